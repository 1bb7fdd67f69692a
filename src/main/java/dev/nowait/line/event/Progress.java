package dev.nowait.line.event;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A report from the floor. Its times are the whole order's, unless a stage, a machine or an index names one operation.
 *
 * @param operation counts from 0, for an order that visits a stage more than once
 * @param notStarted the order is waiting, whatever was assumed or reported before
 */
public record Progress(
        String orderId,
        @Nullable Instant startedAt,
        @Nullable Instant completedAt,
        @Nullable String stage,
        @Nullable String machine,
        @Nullable Integer operation,
        @Nullable Instant changeoverStartedAt,
        boolean notStarted) {

    public Progress(String orderId, @Nullable Instant startedAt, @Nullable Instant completedAt) {
        this(orderId, startedAt, completedAt, null, null, null, null, false);
    }

    public boolean isOfOneOperation() {
        return stage != null || machine != null || operation != null;
    }
}
