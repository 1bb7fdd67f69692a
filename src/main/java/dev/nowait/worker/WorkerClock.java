package dev.nowait.worker;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.function.LongSupplier;

/**
 * The worker's only source of time.
 *
 * @param wall the date, which may jump
 * @param ticker nanoseconds from any origin, which never go back
 */
record WorkerClock(InstantSource wall, LongSupplier ticker) {
    static final WorkerClock SYSTEM = new WorkerClock(InstantSource.system(), System::nanoTime);

    Instant now() {
        return wall.instant();
    }

    long nanos() {
        return ticker.getAsLong();
    }

    Duration since(long nanos) {
        return Duration.ofNanos(nanos() - nanos);
    }
}
