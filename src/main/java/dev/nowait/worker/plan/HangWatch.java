package dev.nowait.worker.plan;

import dev.nowait.worker.monitor.Health;
import dev.nowait.worker.runtime.WorkerClock;
import dev.nowait.worker.runtime.WorkerThreads;
import java.time.Duration;

/** Looks for hung solves until the worker stops. */
public final class HangWatch implements Runnable {
    private static final Duration PROCESS_PAUSE = Duration.ofSeconds(5);

    private final SolveScheduler scheduler;
    private final Health health;
    private final WorkerThreads threads;
    private final WorkerClock clock;

    public HangWatch(SolveScheduler scheduler, Health health, WorkerThreads threads, WorkerClock clock) {
        this.scheduler = scheduler;
        this.health = health;
        this.threads = threads;
        this.clock = clock;
    }

    @Override
    public void run() {
        long last = clock.nanos();
        while (threads.rest(Duration.ofMillis(500))) {
            if (clock.nanos() - last > PROCESS_PAUSE.toNanos()) {
                scheduler.excusePause();
            }
            last = clock.nanos();
            health.noteHung(scheduler.evictHung().orElse(null));
        }
    }
}
