package dev.nowait.worker.monitor;

import dev.nowait.worker.lease.Lease;
import dev.nowait.worker.lease.Leases;
import dev.nowait.worker.runtime.OutageLog;
import dev.nowait.worker.runtime.OutageLog.Kind;
import dev.nowait.worker.runtime.WorkerClock;
import dev.nowait.worker.runtime.WorkerLog;
import dev.nowait.worker.runtime.WorkerThreads;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * The answers for the health probes. A worker is ready if it can plan now. It is alive unless a restart might help,
 * which it does not when Kafka or the registry is down. Thread-safe.
 */
public final class Health {
    private static final Logger LOG = WorkerLog.of(Health.class);
    private static final Duration STALL = Duration.ofMinutes(2);

    private final WorkerThreads threads;
    private final Leases leases;
    private final OutageLog outages;
    private final WorkerClock clock;
    private final Map<String, Long> lastBeatNanos = new ConcurrentHashMap<>();
    private volatile @Nullable String hung;

    public Health(WorkerThreads threads, Leases leases, OutageLog outages, WorkerClock clock) {
        this.threads = threads;
        this.leases = leases;
        this.outages = outages;
        this.clock = clock;
    }

    /** From its first beat on, this activity has to go on beating. */
    public void beat(String activity) {
        lastBeatNanos.put(activity, clock.nanos());
    }

    /** Names a solve that hangs, or null if none does. From one thread. */
    public void noteHung(@Nullable String task) {
        String now = task == null ? null : "Planning " + task + " hangs";
        if (now != null && hung == null) {
            LOG.errorf("%s. The other lines go on, and the liveness check fails.", now);
        }
        hung = now;
    }

    public Optional<String> whyNotReady() {
        if (!threads.isRunning()) {
            return Optional.of("Stopping");
        }
        return outages.lasting(Duration.ZERO, Kind.KAFKA, Kind.RESTORE, Kind.COMMIT)
                .or(() -> reason(leases.membership() == null, "Starting"))
                .or(() -> reason(!leases.all().stream().allMatch(Lease::isRestored), "Restoring lines"));
    }

    public Optional<String> whyNotAlive() {

        return Optional.ofNullable(hung)
                .or(() -> lastBeatNanos.entrySet().stream()
                        .filter(beat -> clock.nanos() - beat.getValue() > STALL.toNanos())
                        .map(beat -> beat.getKey() + " has stalled")
                        .findFirst())
                .or(() -> outages.lasting(STALL, Kind.RESTORE, Kind.COMMIT));
    }

    /** An outage is shown but leaves the worker ready: it hits all replicas alike, and the board should stay up. */
    public Optional<String> registryOutage() {
        return outages.lasting(Duration.ZERO, Kind.REGISTRY_READ, Kind.REGISTRY_WRITE);
    }

    private static Optional<String> reason(boolean applies, String reason) {
        return applies ? Optional.of(reason) : Optional.empty();
    }
}
