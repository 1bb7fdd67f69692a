package dev.nowait.line;

import dev.nowait.line.event.Limits;
import dev.nowait.line.event.LineSetup;
import java.time.Instant;
import java.util.List;

/**
 * All that a line remembers between two revisions. Immutable; a {@link Draft} leads to the next state.
 *
 * @param revision that of the latest schedule, or 0 before the first
 * @param setup has no stages until a batch has given some
 * @param bookings the open orders, in sequence
 * @param batchDigests digests of the latest batch ids, oldest first
 */
public record LineState(
        String lineId,
        long revision,
        Instant planStart,
        LineSetup setup,
        List<Booking> bookings,
        List<LastRun> lastRuns,
        Longs batchDigests) {
    public LineState {
        bookings = List.copyOf(bookings);
        lastRuns = List.copyOf(lastRuns);
    }

    /** A line that has had no batch yet. */
    public static LineState empty(String lineId) {
        return new LineState(lineId, 0, Limits.FIRST_TIME, LineSetup.of(List.of()), List.of(), List.of(), Longs.EMPTY);
    }

    public int openOrders() {
        return bookings.size();
    }
}
