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
        @Nullable Long timeLimitMs,
        List<NamedDowntime> downtimes,
        boolean snapshot,
        boolean retire) {
    public Batch {
        orders = List.copyOf(orders);
        cancelled = List.copyOf(cancelled);
        progress = List.copyOf(progress);
        downtimes = List.copyOf(downtimes);
    }

    public Batch(
            String batchId,
            String lineId,
            @Nullable Instant asOf,
            @Nullable LineSetup line,
            List<Order> orders,
            List<String> cancelled,
            List<Progress> progress,
            @Nullable Long timeLimitMs) {
        this(batchId, lineId, asOf, line, orders, cancelled, progress, timeLimitMs, List.of(), false, false);
    }

    /** The same news under another name, for another line or at another time. */
    public Batch sentAs(String id, String toLine, @Nullable Instant time) {
        return new Batch(id, toLine, time, line, orders, cancelled, progress, timeLimitMs, downtimes, snapshot, retire);
    }

    public Batch withLine(@Nullable LineSetup other) {
        return new Batch(
                batchId, lineId, asOf, other, orders, cancelled, progress, timeLimitMs, downtimes, snapshot, retire);
    }

    public Batch withOrders(List<Order> others) {
        return new Batch(
                batchId, lineId, asOf, line, others, cancelled, progress, timeLimitMs, downtimes, snapshot, retire);
    }

    public Batch withTimeLimitMs(@Nullable Long other) {
        return new Batch(batchId, lineId, asOf, line, orders, cancelled, progress, other, downtimes, snapshot, retire);
    }
}
