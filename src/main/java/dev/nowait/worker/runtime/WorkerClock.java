package dev.nowait.worker.runtime;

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
public record WorkerClock(InstantSource wall, LongSupplier ticker) {
    public static final WorkerClock SYSTEM = new WorkerClock(InstantSource.system(), System::nanoTime);

    public Instant now() {
        return wall.instant();
    }

    public long nanos() {
        return ticker.getAsLong();
    }

    public Duration since(long nanos) {
        return Duration.ofNanos(nanos() - nanos);
    }
}
