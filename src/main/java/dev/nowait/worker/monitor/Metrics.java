package dev.nowait.worker.monitor;

import dev.nowait.line.event.Schedule;
import dev.nowait.worker.lease.Lease;
import dev.nowait.worker.lease.Leases;
import dev.nowait.worker.runtime.WorkerClock;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.DistributionSummary;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToLongFunction;
import java.util.stream.LongStream;

/** The worker's meters. None is labelled by line or order, as those have no bound. Thread-safe. */
public final class Metrics {
    /** What became of an input record. */
    public enum Result {
        PLANNED,
        REPEAT,
        REFUSED,
        FORWARDED,
        NULL
    }

    private final Map<Result, Counter> records = new EnumMap<>(Result.class);
    private final Counter schedules;
    private final Counter deadLetters;
    private final Counter commitFailures;
    private final Counter searchFailures;
    private final Counter rejectedPlans;
    private final Counter replayFailures;
    private final Counter expiredOffsets;
    private final Timer solves;
    private final Timer commits;
    private final Timer restores;
    private final DistributionSummary gaps;

    public Metrics(MeterRegistry registry, Leases leases, Health health, WorkerClock clock) {
        for (Result result : Result.values()) {
            records.put(
                    result,
                    Counter.builder("nowait.records")
                            .description("Input records that are committed, by what became of them")
                            .tag("result", result.name().toLowerCase(Locale.ROOT))
                            .register(registry));
        }
        schedules = counter(registry, "nowait.schedules.published", "Schedules committed");
        deadLetters = counter(registry, "nowait.dead.letters", "Dead letters committed");
        commitFailures = counter(registry, "nowait.transaction.failures", "Transactions that failed");
        searchFailures = counter(registry, "nowait.search.failures", "Searches that threw, and left the previous plan");
        rejectedPlans = counter(
                registry, "nowait.check.failures", "Plans of the search that broke a rule, and left the previous plan");
        replayFailures = counter(
                registry, "nowait.replay.failures", "Replays that threw, and left the started work as published");
        expiredOffsets =
                counter(registry, "nowait.expired.offsets", "Offsets of the batches topic that expired unread");
        solves = timer(registry, "nowait.solve.duration", "Replans, from the instance to the schedule");
        commits = timer(registry, "nowait.transaction.duration", "Committed transactions");
        restores = timer(registry, "nowait.restore.duration", "From being given partitions to having their lines");
        gaps = DistributionSummary.builder("nowait.certified.gap.ratio")
                .description("A schedule's value less its lower bound, as a part of the value")
                .serviceLevelObjectives(0.0001, 0.001, 0.005, 0.01, 0.02, 0.05, 0.1, 0.25)
                .register(registry);
        sum(registry, "nowait.partitions", "Input partitions held", leases, lease -> 1);
        sum(registry, "nowait.lines", "Lines held, without the retired ones", leases, Lease::lineCount);
        sum(registry, "nowait.busy.lines", "Lines that are being planned or wait to be", leases, Lease::busyLines);
        sum(registry, "nowait.open.orders", "Open orders on the lines held", leases, Lease::openOrders);
        sum(registry, "nowait.backlog.bytes", "Fetched records that are not committed", leases, Lease::waitingBytes);
        Gauge.builder("nowait.ready", () -> health.whyNotReady().isEmpty() ? 1 : 0)
                .description("1 while the readiness probe passes")
                .register(registry);
        Gauge.builder(
                        "nowait.oldest.unplanned.batch.age.seconds",
                        () -> oldestAgeSeconds(leases, clock.now().toEpochMilli()))
                .description("Age, by its Kafka timestamp, of the oldest fetched record that is not committed")
                .register(registry);
    }

    public void count(Result result) {
        Objects.requireNonNull(records.get(result)).increment();
        if (result == Result.REFUSED) {
            deadLetters.increment();
        }
    }

    public void solved(Duration took, Schedule schedule) {
        solves.record(took);
        Long bound = schedule.lowerBound();
        if (bound != null) {
            gaps.record((double) (schedule.objectiveValue() - bound) / Math.max(1, schedule.objectiveValue()));
        }
    }

    public void searchFailed() {
        searchFailures.increment();
    }

    public void checkFailed() {
        rejectedPlans.increment();
    }

    public void replayFailed() {
        replayFailures.increment();
    }

    public void expired(long offsets) {
        expiredOffsets.increment((double) offsets);
    }

    public void published() {
        schedules.increment();
    }

    public void committed(Duration took) {
        commits.record(took);
    }

    public void commitFailed() {
        commitFailures.increment();
    }

    public void restored(Duration took) {
        restores.record(took);
    }

    private static double oldestAgeSeconds(Leases leases, long now) {
        long oldest = leases.all().stream()
                .flatMapToLong(lease -> lease.oldestTimestamp().stream())
                .filter(timestamp -> timestamp >= 0)
                .reduce(now, Math::min);
        return (now - oldest) / 1000.0;
    }

    private static Counter counter(MeterRegistry registry, String name, String description) {
        return Counter.builder(name).description(description).register(registry);
    }

    private static Timer timer(MeterRegistry registry, String name, String description) {
        return Timer.builder(name)
                .description(description)
                .serviceLevelObjectives(LongStream.of(5, 25, 100, 500, 1_100, 2_500, 10_500, 60_500)
                        .mapToObj(Duration::ofMillis)
                        .toArray(Duration[]::new))
                .register(registry);
    }

    private static void sum(
            MeterRegistry registry, String name, String description, Leases leases, ToLongFunction<Lease> figure) {
        Gauge.builder(name, () -> leases.all().stream().mapToLong(figure).sum())
                .description(description)
                .register(registry);
    }
}
