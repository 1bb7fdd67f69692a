package dev.nowait.line.event;

import dev.nowait.shop.Order;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The OrderBatch event as it was read, not yet checked against the limits or its line. */
public record Batch(
        String batchId,
        String lineId,
        @Nullable Instant asOf,
        @Nullable LineSetup line,
        List<Order> orders,
        List<String> cancelled,
        List<Progress> progress,
        @Nullable Long timeLimitMs) {
    public Batch {
        orders = List.copyOf(orders);
        cancelled = List.copyOf(cancelled);
        progress = List.copyOf(progress);
    }
}
