package dev.nowait.line;

import dev.nowait.shop.PlacedOperation;
import java.util.ArrayList;
import java.util.List;

/**
 * A changeover of the latest schedule that began before the plan's start, for an order that has not started.
 *
 * @param end the start of its operation, in seconds after the plan's start
 */
record BegunChangeover(String stage, long end, long seconds) {
    static List<BegunChangeover> of(OpenOrder open, Facts facts) {
        Booking booking = open.booking();
        if (!facts.followsPlan() || open.started() || booking == null) {
            return List.of();
        }
        List<BegunChangeover> begun = new ArrayList<>();
        for (PlacedOperation operation : booking.placement().operations()) {
            if (operation.changeoverStart() < facts.planStart()) {
                begun.add(new BegunChangeover(
                        operation.stage(), operation.start() - facts.planStart(), operation.changeover()));
            }
        }
        return begun;
    }

    boolean is(String otherStage, long otherEnd, long otherSeconds) {
        return stage.equals(otherStage) && end == otherEnd && seconds == otherSeconds;
    }
}
