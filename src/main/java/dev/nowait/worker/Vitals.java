package dev.nowait.worker;

import dev.nowait.worker.Troubles.Kind;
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
final class Vitals {
    private static final Logger LOG = Logger.getLogger(Vitals.class);
    private static final Duration STALL = Duration.ofMinutes(2);
    private static final Duration PROCESS_PAUSE = Duration.ofSeconds(5);

    private final Crew crew;
    private final Leases leases;
    private final Troubles troubles;
    private final Cores cores;
    private final Map<String, Long> lastBeatNanos = new ConcurrentHashMap<>();
    private volatile @Nullable String hung;

    Vitals(Crew crew, Leases leases, Troubles troubles, Cores cores) {
        this.crew = crew;
        this.leases = leases;
        this.troubles = troubles;
        this.cores = cores;
    }

    /** From its first beat on, this activity has to go on beating. */
    void beat(String activity) {
        lastBeatNanos.put(activity, System.nanoTime());
    }

    /** Looks for hung solves until the worker stops. */
    void watch() {
        long last = System.nanoTime();
        while (crew.rest(Duration.ofMillis(500))) {
            if (System.nanoTime() - last > PROCESS_PAUSE.toNanos()) {
                cores.excusePause();
            }
            last = System.nanoTime();
            String now =
                    cores.evictHung().map(job -> "Planning " + job + " hangs").orElse(null);
            if (now != null && hung == null) {
                LOG.errorf("%s. The other lines go on, and the liveness check fails.", now);
            }
            hung = now;
        }
    }

    Optional<String> whyNotReady() {
        if (!crew.isRunning()) {
            return Optional.of("Stopping");
        }
        return troubles.lasting(Duration.ZERO, Kind.KAFKA, Kind.RESTORE, Kind.COMMIT)
                .or(() -> reason(leases.membership() == null, "Starting"))
                .or(() -> reason(!leases.all().stream().allMatch(Lease::isRestored), "Restoring lines"));
    }

    Optional<String> whyNotAlive() {

        return Optional.ofNullable(hung)
                .or(() -> lastBeatNanos.entrySet().stream()
                        .filter(beat -> System.nanoTime() - beat.getValue() > STALL.toNanos())
                        .map(beat -> beat.getKey() + " has stalled")
                        .findFirst())
                .or(() -> troubles.lasting(STALL, Kind.RESTORE, Kind.COMMIT));
    }

    /** An outage is shown but leaves the worker ready: it hits all replicas alike, and the board should stay up. */
    Optional<String> registryOutage() {
        return troubles.lasting(Duration.ZERO, Kind.REGISTRY_READ, Kind.REGISTRY_WRITE);
    }

    private static Optional<String> reason(boolean applies, String reason) {
        return applies ? Optional.of(reason) : Optional.empty();
    }
}
