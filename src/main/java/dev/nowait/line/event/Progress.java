package dev.nowait.line.event;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A report from the floor that an order has started, has been completed, or both. */
public record Progress(
        String orderId,
        @Nullable Instant startedAt,
        @Nullable Instant completedAt) {}
