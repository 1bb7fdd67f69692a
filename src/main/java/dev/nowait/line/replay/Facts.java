package dev.nowait.line.replay;

import dev.nowait.line.event.Tracking;
import dev.nowait.line.state.Booking;
import dev.nowait.line.state.LastUse;
import dev.nowait.line.state.LineState;
import dev.nowait.line.state.Rules;
import dev.nowait.shop.Equipment;
import java.util.List;

/**
 * All that is known of a line: what it last published, and what it has been told since.
 *
 * @param published the line as the latest schedule left it
 * @param bookings in that schedule's sequence, and then the new ones by arrival
 */
public record Facts(
        LineState published,
        Rules rules,
        Equipment equipment,
        List<Booking> bookings,
        List<LastUse> lastUses,
        PlantClock clock) {

    /** What a line knows at the moment of its own schedule. */
    public static Facts of(LineState state) {
        return new Facts(
                state,
                state.rules(),
                state.setup().equipment(),
                state.bookings(),
                state.lastUses(),
                PlantClock.of(state));
    }

    /** Whether the changeovers of waiting orders are assumed to begin as planned. */
    boolean followsPlan() {
        return clock.followedUntil() == clock.now() && rules.setup().tracking() == Tracking.PLAN;
    }

    /** A set-up that is sent again unchanged stays the same object. */
    @SuppressWarnings("ReferenceEquality")
    boolean hasNewSetup() {
        return rules.setup() != published.setup();
    }
}
