package dev.nowait.shop;

/**
 * An operation on a machine, in epoch seconds.
 *
 * @param changeover the seconds of changeover that end at {@code start}
 */
public record PlacedOperation(String stage, String machine, long start, long end, long changeover) {
    public PlacedOperation withChangeover(long seconds) {
        return seconds == changeover ? this : new PlacedOperation(stage, machine, start, end, seconds);
    }

    public PlacedOperation at(long otherStart, long otherEnd) {
        return new PlacedOperation(stage, machine, otherStart, otherEnd, changeover);
    }

    /** Work of no length at that very time is still to come. */
    public boolean hasEndedBy(long time) {
        return start < time && end <= time;
    }

    public long seconds() {
        return end - start;
    }

    /** When the machine is first needed. */
    public long changeoverStart() {
        return start - changeover;
    }
}
