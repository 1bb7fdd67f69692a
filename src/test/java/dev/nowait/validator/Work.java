package dev.nowait.validator;

import dev.nowait.line.event.Schedule.PlannedOperation;
import dev.nowait.line.event.Schedule.PlannedOrder;
import java.util.ArrayList;
import java.util.List;

/** A planned operation, in epoch seconds. Its changeover runs from {@code from} to {@code start}. */
record Work(String orderId, int step, String stage, String machine, long from, long start, long end) {
    static List<Work> of(PlannedOrder order) {
        List<Work> all = new ArrayList<>();
        for (PlannedOperation operation : order.operations()) {
            long start = operation.start().getEpochSecond();
            all.add(new Work(
                    order.orderId(),
                    all.size(),
                    operation.stage(),
                    operation.machine() == null ? operation.stage() : operation.machine(),
                    start - operation.changeoverSeconds(),
                    start,
                    operation.end().getEpochSecond()));
        }
        return all;
    }

    long lastSecond() {
        return Math.max(start, end - 1);
    }

    long changeover() {
        return start - from;
    }

    Work moved(long startBy, long endBy) {
        return new Work(orderId, step, stage, machine, from + startBy, start + startBy, end + endBy);
    }

    boolean coincidesWith(Work other) {
        return machine.equals(other.machine) && start == other.start && end == other.end;
    }
}
