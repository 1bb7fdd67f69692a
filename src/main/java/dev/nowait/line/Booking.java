package dev.nowait.line;

import dev.nowait.shop.Order;
import dev.nowait.shop.PlacedOperation;
import dev.nowait.shop.Placement;
import org.jspecify.annotations.Nullable;

/**
 * An open order as the state keeps it: what was published, and apart from that, what was reported.
 *
 * @param arrival rises with the time at which the line first accepted the order
 * @param rank rises along the sequence; started orders keep theirs, so it compares them with closed ones too
 * @param placement its place in the latest schedule
 * @param reportedStart in epoch seconds
 */
public record Booking(
        Order order,
        long arrival,
        long rank,
        Placement placement,
        @Nullable Long reportedStart) {
    long start() {
        return placement.start();
    }

    /** The changeover that was planned on a machine, or 0. */
    long changeoverOn(String machine) {
        for (PlacedOperation operation : placement.operations()) {
            if (operation.machine().equals(machine)) {
                return operation.changeover();
            }
        }
        return 0;
    }
}
