package dev.nowait.line;

import dev.nowait.shop.Operation;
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
        if (!facts.followsPlan()
                || open.started()
                || booking == null
                || booking.changeovers().size() == 0) {
            return List.of();
        }
        List<BegunChangeover> begun = new ArrayList<>();
        long entry = booking.start() - facts.planStart();
        int step = 0;
        for (Operation operation : booking.order().operations()) {
            long seconds = booking.changeover(step++);
            if (seconds > entry) {
                begun.add(new BegunChangeover(operation.stage(), entry, seconds));
            }
            entry += operation.seconds() + operation.transferSeconds();
        }
        return begun;
    }

    boolean is(String otherStage, long otherEnd, long otherSeconds) {
        return stage.equals(otherStage) && end == otherEnd && seconds == otherSeconds;
    }
}
