package dev.nowait.shop;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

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
            if (!order.follows(step + 1)) {
                end = Math.max(
                        end,
                        operations.get(step).end()
                                + order.operations().get(step).transferSeconds());
            }
        }
        return new Placement(operations, end);
    }

    /** The order run from {@code start} on these machines, with no wait, stretch or changeover. */
    public static Placement unhindered(Order order, long start, IntFunction<String> machines) {
        List<PlacedOperation> placed = new ArrayList<>(order.operations().size());
        long time = start;
        for (Operation operation : order.operations()) {
            String machine = machines.apply(placed.size());
            time = operation.offsetSeconds() == null ? time : start + operation.offsetSeconds();
            placed.add(new PlacedOperation(operation.stage(), machine, time, time + operation.secondsOn(machine), 0));
            time += operation.secondsOn(machine) + operation.transferSeconds();
        }
        return of(order, placed);
    }

    /** The order run from {@code start} on a flow line. */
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

    public Placement withChangeover(int step, long seconds) {
        if (get(step).changeover() == seconds) {
            return this;
        }
        List<PlacedOperation> changed = new ArrayList<>(operations);
        changed.set(step, get(step).withChangeover(seconds));
        return new Placement(changed, end);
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
