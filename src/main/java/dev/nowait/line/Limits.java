package dev.nowait.line;

import java.time.Duration;

/** The sizes past which a batch is refused. */
public final class Limits {
    public static final int OPEN_ORDERS = 5_000;
    public static final int STAGES = 100;
    public static final int OPERATIONS = 100_000;
    public static final int CHANGEOVERS = 100_000;
    public static final int DOWNTIMES = 10_000;
    public static final long DURATION_SECONDS = Duration.ofDays(366).toSeconds();
    public static final int NAME_LENGTH = 200;
    public static final int RECORD_BYTES = 16 * 1024 * 1024;
    public static final long TIME_LIMIT_MS = Duration.ofMinutes(5).toMillis();
    public static final int WEIGHT = 1_000;

    private Limits() {}
}
