package dev.nowait.shop;

/**
 * An order's visit to one stage.
 *
 * @param transferSeconds a fixed time after the operation in which the order holds no stage
 */
public record Operation(String stage, long seconds, long transferSeconds) {}
