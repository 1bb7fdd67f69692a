package dev.nowait.line.event;

import java.time.Duration;
import java.time.Instant;

/** The sizes past which a batch is refused. */
public final class Limits {
    public static final int OPEN_ORDERS = 5_000;
    public static final int STAGES = 100;
    public static final int OPERATIONS = 100_000;
    public static final int OPERATIONS_OF_AN_ORDER = 500;
    public static final int MACHINES = 500;
    public static final int CAPACITY = 100_000;

    /** Entries in the {@code machines} of all operations together. */
    public static final int MACHINE_CHOICES = 300_000;

    public static final int SHIFTS = 5_000;
    public static final int ATTRIBUTES = 20;
    public static final int CHANGEOVERS = 100_000;
    public static final int DOWNTIMES = 10_000;
    public static final long DURATION_SECONDS = Duration.ofDays(366).toSeconds();
    public static final int NAME_LENGTH = 200;
    public static final int RECORD_BYTES = 16 * 1024 * 1024;
    public static final long TIME_LIMIT_MS = Duration.ofMinutes(5).toMillis();
    public static final int WEIGHT = 1_000;
    public static final int REMEMBERED_BATCHES = 1_000;

    /** What was assumed within so long can be taken back. */
    public static final long REVOCABLE_SECONDS = Duration.ofDays(1).toSeconds();

    /** For so long, and up to so many, the ids of closed orders are remembered. */
    public static final long REMEMBERED_SECONDS = Duration.ofDays(30).toSeconds();

    public static final int REMEMBERED_IDS = 10_000;

    /** A reported time further ahead than this is taken for a slip. */
    public static final long REPORT_AHEAD_SECONDS = Duration.ofDays(1).toSeconds();

    /** The faults that one refusal names. */
    public static final int NAMED_FAULTS = 20;

    /** Four-digit years are what every consumer can read, and they keep any weighted total within a long. */
    public static final Instant FIRST_TIME = Instant.parse("0001-01-01T00:00:00Z");

    public static final Instant LAST_TIME = Instant.parse("9999-12-31T23:59:59Z");

    private Limits() {}
}
