package dev.nowait.shop;

import org.jspecify.annotations.Nullable;

/**
 * One operation's time on its machine, with what is known of the changeover before it.
 *
 * @param order its order's place in the plan's sequence, which also decides between uses of no length at one instant
 * @param family what it leaves on the machine
 * @param started whether its order has, so that it pauses for a downtime and runs on past a shift's end
 * @param reported a changeover that the floor reported on this machine
 * @param published the one that the last plan had on this machine, if the floor is taken to act on that
 * @param vouched whether the changeover that it is placed with will do, whatever comes before it
 */
public record Use(
        int order,
        int step,
        @Nullable String family,
        PlacedOperation placed,
        boolean started,
        @Nullable Begun reported,
        @Nullable Begun published,
        boolean vouched) {

    /** The order of a use that a line remembers, though it has forgotten the order. */
    public static final int FORGOTTEN = -1;

    /** A changeover that may have begun at {@code from}, with the length that it had then. */
    public record Begun(long from, long seconds) {
        /** The length of a report that is new: whatever is needed. */
        public static final long UNSETTLED = Long.MAX_VALUE;
    }

    /** With nothing but its place. */
    public static Use of(int order, int step, PlacedOperation placed) {
        return new Use(order, step, null, placed, true, null, null, false);
    }

    public static Use forgotten(@Nullable String family, String machine, long start, long end) {
        return new Use(FORGOTTEN, 0, family, new PlacedOperation("", machine, start, end, 0), true, null, null, false);
    }

    public long start() {
        return placed.start();
    }

    public long end() {
        return placed.end();
    }

    /** Of two uses that clash, the one that leaves last leaves its family, so that one counts as the later. */
    public boolean isBefore(Use other) {
        if (end() != other.end() || start() != other.start()) {
            return end() != other.end() ? end() < other.end() : start() < other.start();
        }
        return order != other.order ? order < other.order : step < other.step;
    }
}
