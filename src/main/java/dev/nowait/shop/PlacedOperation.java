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

    /** Whether both are on one machine at the same times, whatever their changeovers. */
    public boolean coincidesWith(PlacedOperation other) {
        return start == other.start && end == other.end && machine.equals(other.machine);
    }

    /** When the machine is first needed. */
    public long changeoverStart() {
        return start - changeover;
    }
}
