package dev.nowait.line.event;

import dev.nowait.shop.Objective;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The Schedule event: a line's whole current plan. {@code schemas/Schedule.avsc} explains each field. */
public record Schedule(
        String lineId,
        long revision,
        List<String> batchIds,
        Instant planStart,
        List<String> stages,
        Objective objective,
        long objectiveValue,
        @Nullable Long lowerBound,
        boolean optimal,
        long arrivalOrderValue,
        long totalFlowtimeSeconds,
        long makespanSeconds,
        long totalTardinessSeconds,
        List<PlannedOrder> orders,
        List<ClosedOrder> closed,
        List<PlannedDowntime> downtimes,
        List<String> warnings,
        Search search) {
    public Schedule {
        batchIds = List.copyOf(batchIds);
        stages = List.copyOf(stages);
        orders = List.copyOf(orders);
        closed = List.copyOf(closed);
        downtimes = List.copyOf(downtimes);
        warnings = List.copyOf(warnings);
    }

    public enum OrderState {
        PLANNED,
        FROZEN,
        STARTED
    }

    public enum CloseReason {
        COMPLETED,
        ASSUMED_COMPLETED,
        CANCELLED
    }

    public record PlannedOrder(
            String orderId,
            @Nullable String family,
            OrderState state,
            Instant start,
            Instant end,
            @Nullable Instant dueAt,
            long lateSeconds,
            List<PlannedOperation> operations) {
        public PlannedOrder {
            operations = List.copyOf(operations);
        }
    }

    /** An operation; its changeover runs directly before {@code start}. */
    public record PlannedOperation(String stage, Instant start, Instant end, long changeoverSeconds) {}

    public record ClosedOrder(String orderId, CloseReason reason) {}

    /** A downtime within the plan's span, so that a chart can be drawn from the schedule alone. */
    public record PlannedDowntime(@Nullable String stage, Instant start, Instant end) {}

    /** How the sequence was found; {@code algorithm} is {@code memetic} or {@code paper}. */
    public record Search(String algorithm, long seed, int threads, long generations, long elapsedMs) {}
}
