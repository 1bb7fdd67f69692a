package dev.nowait.worker.lease;

/** Offsets of a partition that are passed over, from {@code from} up to {@code to}. */
public record OffsetGap(long from, long to) {
    static final OffsetGap NONE = new OffsetGap(0, 0);

    public long width() {
        return to - from;
    }
}
