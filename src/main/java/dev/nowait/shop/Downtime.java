package dev.nowait.shop;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A stage, or with none the whole line, is out of use from {@code start} up to {@code end}. */
public record Downtime(@Nullable String stage, Instant start, Instant end) {}
