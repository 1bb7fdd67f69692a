package dev.nowait.line.state;

import dev.nowait.line.event.Limits;
import dev.nowait.line.event.LineSetup;
import dev.nowait.shop.Seconds;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that a line remembers between two revisions: what it published, and what it was told. What is assumed to have
 * happened is not stored; it follows from these two. Immutable. Plain numbers for times are epoch seconds.
 *
 * @param revision that of the latest schedule, or 0 before the first
 * @param publishedAt when that schedule went out, by a worker's clock; null where no floor was waiting for it
 * @param bookings the open orders, and those that closed in the last day, in sequence
 * @param lastUses how orders that closed before that left each machine
 */
public record LineState(
        String lineId,
        long revision,
        Instant planStart,
        @Nullable Long publishedAt,
        Rules rules,
        List<Booking> bookings,
        List<LastUse> lastUses,
        Memory memory) {

    public LineState {
        bookings = List.copyOf(bookings);
        lastUses = List.copyOf(lastUses);
    }

    /** A line that has had no batch yet. */
    public static LineState empty(String lineId) {
        return new LineState(lineId, 0, Limits.FIRST_TIME, null, Rules.NONE, List.of(), List.of(), Memory.EMPTY);
    }

    /** This state, knowing that nobody can have followed its plan before this time. */
    public LineState publishedAt(Instant time) {
        return new LineState(lineId, revision, planStart, Seconds.ceil(time), rules, bookings, lastUses, memory);
    }

    public LineSetup setup() {
        return rules.setup();
    }

    public int openOrders() {
        int open = 0;
        for (Booking booking : bookings) {
            open += booking.closedAs() == null ? 1 : 0;
        }
        return open;
    }
}
