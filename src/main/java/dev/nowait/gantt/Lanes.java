package dev.nowait.gantt;

import dev.nowait.line.event.Schedule.PlannedOperation;
import java.util.BitSet;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.PriorityQueue;

/** Spreads a machine's operations over as few lanes as keep them apart. Each takes the first that is free. */
public final class Lanes {
    private final IdentityHashMap<PlannedOperation, Integer> lanes = new IdentityHashMap<>();
    private int count;

    public Lanes(List<PlannedOperation> operations) {
        PriorityQueue<PlannedOperation> running = new PriorityQueue<>(Comparator.comparing(PlannedOperation::end));
        BitSet taken = new BitSet();
        for (PlannedOperation operation : operations.stream()
                .filter(each -> each.end().isAfter(each.start()))
                .sorted(Comparator.comparing(PlannedOperation::start))
                .toList()) {
            while (!running.isEmpty() && !running.element().end().isAfter(operation.start())) {
                taken.clear(of(running.remove()));
            }
            int lane = taken.nextClearBit(0);
            taken.set(lane);
            lanes.put(operation, lane);
            running.add(operation);
            count = Math.max(count, lane + 1);
        }
    }

    /** The most operations at a time. */
    public int count() {
        return count;
    }

    /** An operation of no length takes no place, and is drawn in the first lane. */
    int of(PlannedOperation operation) {
        return lanes.getOrDefault(operation, 0);
    }
}
