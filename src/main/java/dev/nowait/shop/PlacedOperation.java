package dev.nowait.shop;

/**
 * An operation on a machine, in epoch seconds.
 *
 * @param changeover the seconds of changeover that end at {@code start}
 */
public record PlacedOperation(String stage, String machine, long start, long end, long changeover) {
    /** When the machine is first needed. */
    public long changeoverStart() {
        return start - changeover;
    }
}
