package dev.nowait.worker;

import dev.nowait.kafka.Settings;
import dev.nowait.line.event.Refusal;
import dev.nowait.worker.lease.Lease;
import dev.nowait.worker.lease.Leases;
import dev.nowait.worker.monitor.Health;
import dev.nowait.worker.monitor.Metrics;
import dev.nowait.worker.monitor.Tracing;
import dev.nowait.worker.plan.DraftPlanner;
import dev.nowait.worker.plan.HangWatch;
import dev.nowait.worker.plan.Intake;
import dev.nowait.worker.plan.LaneRunner;
import dev.nowait.worker.plan.SchemaWaits;
import dev.nowait.worker.plan.SolveScheduler;
import dev.nowait.worker.publish.Publisher;
import dev.nowait.worker.restore.ExpiredBatches;
import dev.nowait.worker.restore.Restorer;
import dev.nowait.worker.runtime.Clients;
import dev.nowait.worker.runtime.OutageLog;
import dev.nowait.worker.runtime.Services;
import dev.nowait.worker.runtime.WorkerClock;
import dev.nowait.worker.runtime.WorkerLog;
import dev.nowait.worker.runtime.WorkerThreads;
import dev.nowait.worker.startup.TopicCheck;
import dev.nowait.worker.startup.WarmUp;
import io.micrometer.core.instrument.MeterRegistry;
import io.opentelemetry.api.OpenTelemetry;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The whole worker but for the group's consumer, whose events {@link BatchChannel} passes in. Thread-safe. */
final class Worker {
    private static final Logger LOG = WorkerLog.of(Worker.class);
    private static final Duration RETRY = Duration.ofMillis(500);
    private static final Duration WATCH_INTERVAL = Duration.ofSeconds(2);

    private final Settings settings;
    private final WorkerClock clock;
    private final DraftPlanner planner;
    private final WorkerThreads threads;
    private final Clients clients;
    private final Leases leases = new Leases();
    private final OutageLog outages;
    private final Metrics metrics;
    private final Tracing tracing;
    private final SolveScheduler scheduler;
    private final Health health;
    private volatile @Nullable Pipeline pipeline;

    /** A solve that shows no life for as long as {@code patience} fails the liveness check. */
    Worker(
            Clients clients,
            DraftPlanner planner,
            Duration patience,
            WorkerClock clock,
            WorkerThreads threads,
            MeterRegistry meters,
            OpenTelemetry otel) {
        this.clients = clients;
        this.settings = clients.settings();
        this.planner = planner;
        this.threads = threads;
        this.clock = clock;
        outages = new OutageLog(clock);

        tracing = new Tracing(otel);
        scheduler = new SolveScheduler(
                settings.threads(), Runtime.getRuntime().maxMemory() / 5 * 3, patience, clock, threads);
        health = new Health(threads, leases, outages, clock);
        metrics = new Metrics(meters, leases, health, clock);
    }

    Map<String, Object> memberProperties() {
        Map<String, Object> properties = clients.memberProperties();
        PollInterceptor.addTo(properties, this);
        return properties;
    }

    Health health() {
        return health;
    }

    /** Returns at once. {@code joinGroup} is run when the worker is fit to be given partitions, however late that is. */
    void start(Runnable joinGroup) {
        CompletableFuture<Void> warm = CompletableFuture.runAsync(WarmUp::once, threads);
        threads.execute(() -> untilKafkaAnswers(clients::admin).ifPresent(admin -> {
            try {
                TopicCheck topics = new TopicCheck(settings, clients, admin);
                untilKafkaAnswers(() -> assemble(admin, topics.atStart())).ifPresent(state -> {
                    warm.join();
                    LOG.infof(
                            "Planning from %s to %s at %s, in group %s, on %d threads",
                            settings.batchesTopic(),
                            settings.schedulesTopic(),
                            settings.bootstrapServers(),
                            settings.groupId(),
                            settings.threads());
                    joinGroup.run();
                    watch(topics, state);
                });
            } finally {
                admin.close(Duration.ZERO);
            }
        }));
        threads.execute(new HangWatch(scheduler, health, threads, clock));
    }

    /** Ends all solves unpublished: their batches stay uncommitted, and get their whole time box from the next owner. */
    void stop() {
        threads.stop();
        leases.revokeAll();
        Pipeline started = pipeline;
        if (started != null) {
            started.publisher().awaitEnd();
        }
    }

    void assigned(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
        List<Lease> granted = leases.grant(consumer, threads.isRunning() ? partitions : List.of());
        if (!granted.isEmpty()) {
            threads.execute(() -> pipeline().restorer().restore(granted));
        }
    }

    void revoked(Collection<TopicPartition> partitions) {
        leases.revoke(partitions);
    }

    void polled(ConsumerRecords<byte[], byte[]> records) {
        // Kafka only logs what an interceptor throws.
        threads.guard(() -> leases.polled(records));
    }

    void deliver(Iterable<ConsumerRecord<byte[], byte[]>> records) {
        records.forEach(leases::deliver);
        pipeline().intake().wake();
    }

    /** To be called on the polling thread several times a second. */
    void betweenPolls() {
        leases.throttle();
        health.beat("Polling");
    }

    private Pipeline pipeline() {
        return Objects.requireNonNull(pipeline);
    }

    private TopicDescription assemble(Admin admin, TopicDescription state) {
        int homes = state.partitions().size();
        Services services = new Services(settings, homes, clock, clients, threads, outages);
        Publisher publisher = Publisher.open(services, leases, metrics);
        SchemaWaits schemaWaits = new SchemaWaits(services, scheduler);
        LaneRunner runner = new LaneRunner(services, metrics, tracing, scheduler, planner, publisher, schemaWaits);
        Intake intake = new Intake(services, leases, health, runner);
        List.of(publisher, schemaWaits, intake).forEach(threads::execute);
        ExpiredBatches expired = new ExpiredBatches(leases, metrics, admin);
        Restorer restorer = new Restorer(services, metrics, admin, expired, intake::wake);
        pipeline = new Pipeline(restorer, expired, intake, publisher);
        return state;
    }

    private void watch(TopicCheck topics, TopicDescription state) {
        while (threads.rest(WATCH_INTERVAL)) {
            untilKafkaAnswers(() -> {
                topics.whileRunning(state);
                pipeline().expired().checkGaps();
                return state;
            });
        }
    }

    /** Empty if the worker stops first. */
    private <T> Optional<T> untilKafkaAnswers(Supplier<T> call) {
        int attempts = 0;
        do {
            try {
                T result = call.get();
                outages.clear(OutageLog.Kind.KAFKA);
                return Optional.of(result);
            } catch (Clients.Unbuildable e) {
                throw new Refusal("The kafka.* settings cannot be used: " + OutageLog.cause(e));
            } catch (KafkaException e) {
                // A topic that was just created takes a moment to be known everywhere.
                if (threads.isRunning() && (++attempts > 2 || e instanceof TimeoutException)) {
                    String cause = e instanceof TimeoutException ? "it does not answer" : OutageLog.cause(e);
                    outages.report(
                            OutageLog.Kind.KAFKA, "Cannot use Kafka at " + settings.bootstrapServers() + ": " + cause);
                }
            }
        } while (threads.rest(RETRY));
        return Optional.empty();
    }
}
