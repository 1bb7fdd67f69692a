package dev.nowait.line.event;

import dev.nowait.shop.Machine;
import dev.nowait.shop.Objective;
import java.time.Instant;
import java.util.List;
import java.util.Map;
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
        Search search,
        List<Machine> machines,
        List<Disruption> disruptions,
        boolean retired) {
    public Schedule {
        batchIds = List.copyOf(batchIds);
        stages = List.copyOf(stages);
        orders = List.copyOf(orders);
        closed = List.copyOf(closed);
        downtimes = List.copyOf(downtimes);
        warnings = List.copyOf(warnings);
        machines = List.copyOf(machines);
        disruptions = List.copyOf(disruptions);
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
            List<PlannedOperation> operations,
            Map<String, String> attributes) {
        public PlannedOrder {
            operations = List.copyOf(operations);
        }
    }

    /** An operation. Its changeover, and its order's wait, end at {@code start}; its stretch ends at {@code end}. */
    public record PlannedOperation(
            String stage,
            Instant start,
            Instant end,
            long changeoverSeconds,
            @Nullable String machine,
            long waitSeconds,
            long stretchSeconds) {}

    public record ClosedOrder(String orderId, CloseReason reason) {}

    /** A downtime within the plan's span, so that a chart can be drawn from the schedule alone. */
    public record PlannedDowntime(
            @Nullable String stage,
            Instant start,
            Instant end,
            @Nullable String machine,
            boolean offShift) {}

    /** A time in which a started order does not run as its operations say. {@code operation} counts from 0. */
    public record Disruption(String orderId, int operation, Kind kind, Instant start, Instant end) {
        public enum Kind {
            /** The operation stands still in a downtime. */
            PAUSE,
            /** The order waits for the operation for longer than it may. */
            FORCED_WAIT,
            /** The operation takes longer than it should. */
            OVERRUN
        }
    }

    /** How the sequence was found; {@code algorithm} is {@code memetic} or {@code paper}. */
    public record Search(String algorithm, long seed, int threads, long generations, long elapsedMs) {}
}
