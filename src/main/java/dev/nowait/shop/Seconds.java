package dev.nowait.shop;

import java.time.Instant;

/** Plans are made in whole seconds since the epoch; a finer time is rounded to the side that keeps a plan safe. */
public final class Seconds {
    public static final long DAY = 86_400;
    public static final long WEEK = 7 * DAY;

    private Seconds() {}

    public static long floor(Instant time) {
        return time.getEpochSecond();
    }

    public static long ceil(Instant time) {
        return time.getEpochSecond() + (time.getNano() > 0 ? 1 : 0);
    }
}
