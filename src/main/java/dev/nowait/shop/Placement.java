package dev.nowait.shop;

import java.util.ArrayList;
import java.util.List;

/**
 * Where and when one order runs, in epoch seconds. A plan is one placement for each open order.
 *
 * @param end when all operations and their transfers have ended
 */
public record Placement(List<PlacedOperation> operations, long end) {
    public Placement {
        operations = List.copyOf(operations);
    }

    /** The same machines, waits and stretches from another start. */
    public Placement startingAt(long start) {
        long shift = start - start();
        if (shift == 0) {
            return this;
        }
        List<PlacedOperation> moved = new ArrayList<>(operations.size());
        for (PlacedOperation operation : operations) {
            moved.add(operation.at(operation.start() + shift, operation.end() + shift));
        }
        return new Placement(moved, end + shift);
    }

    /** When the first machine is needed, changeovers included. */
    public long firstNeeded() {
        long first = start();
        for (PlacedOperation operation : operations) {
            first = Math.min(first, operation.changeoverStart());
        }
        return first;
    }

    public long start() {
        return operations.get(0).start();
    }

    public PlacedOperation get(int step) {
        return operations.get(step);
    }
}
