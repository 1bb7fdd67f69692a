package dev.nowait.line.state;

import dev.nowait.line.event.Limits;

/**
 * What lets a line tell news from repetition.
 *
 * @param batches for each of the latest batch ids, a digest of its content, or {@link #UNKNOWN_CONTENT}
 * @param completed when completed orders left the bookings
 * @param cancelled the {@code asOf} of the batches that cancelled such orders
 * @param snapshotAt the latest {@code asOf} of any snapshot
 */
public record Memory(IdLog batches, IdLog completed, IdLog cancelled, long snapshotAt) {
    /** A time before any that a batch can name. */
    public static final long LONG_AGO = Limits.FIRST_TIME.getEpochSecond() - 1;

    public static final long UNKNOWN_CONTENT = 0;
    public static final Memory EMPTY = new Memory(IdLog.EMPTY, IdLog.EMPTY, IdLog.EMPTY, LONG_AGO);
}
