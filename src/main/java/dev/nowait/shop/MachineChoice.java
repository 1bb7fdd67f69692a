package dev.nowait.shop;

import org.jspecify.annotations.Nullable;

/** A machine that may do an operation, with its own time for it if that differs. */
public record MachineChoice(String name, @Nullable Long seconds) {}
