package dev.nowait.shop;

/**
 * An operation starts at least and at most so many seconds after an earlier one of its order starts, or ends.
 *
 * @param step the earlier operation
 */
public record Lag(int step, boolean fromEnd, long least, long most) {
    /** The time from which it counts, if the earlier operation has this place. */
    public long origin(PlacedOperation earlier) {
        return fromEnd ? earlier.end() : earlier.start();
    }
}
