package dev.nowait.worker;

/** Offsets of a partition that are passed over, from {@code from} up to {@code to}. */
record OffsetGap(long from, long to) {
    static final OffsetGap NONE = new OffsetGap(0, 0);

    long width() {
        return to - from;
    }
}
