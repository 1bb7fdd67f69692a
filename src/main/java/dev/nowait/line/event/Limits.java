package dev.nowait.line.event;

import java.time.Duration;
import java.time.Instant;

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
    public static final int REMEMBERED_BATCHES = 1_000;
    public static final Duration AS_OF_AHEAD = Duration.ofDays(1);

    /** Four-digit years are what every consumer can read, and they keep any weighted total within a long. */
    public static final Instant FIRST_TIME = Instant.parse("0001-01-01T00:00:00Z");

    public static final Instant LAST_TIME = Instant.parse("9999-12-31T23:59:59Z");

    private Limits() {}
}
