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

    /** The placement of an order whose operations have these places. */
    public static Placement of(Order order, List<PlacedOperation> operations) {
        long end = Long.MIN_VALUE;
        for (int step = 0; step < operations.size(); step++) {
            end = Math.max(
                    end,
                    operations.get(step).end() + order.operations().get(step).transferSeconds());
        }
        return new Placement(operations, end);
    }

    /** The order run from {@code start} with no wait, each stage on the machine of its name. */
    public static Placement noWait(Order order, long start, long[] changeovers) {
        List<PlacedOperation> placed = new ArrayList<>(changeovers.length);
        long time = start;
        for (Operation operation : order.operations()) {
            long end = time + operation.seconds();
            placed.add(
                    new PlacedOperation(operation.stage(), operation.stage(), time, end, changeovers[placed.size()]));
            time = end + operation.transferSeconds();
        }
        return new Placement(placed, time);
    }

    public long start() {
        return operations.get(0).start();
    }

    public PlacedOperation get(int step) {
        return operations.get(step);
    }
}
