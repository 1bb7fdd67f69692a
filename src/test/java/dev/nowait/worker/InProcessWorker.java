package dev.nowait.worker;

import dev.nowait.harness.Plant;
import dev.nowait.line.Draft;
import dev.nowait.worker.monitor.Health;
import dev.nowait.worker.plan.DraftPlanner;
import dev.nowait.worker.runtime.Clients;
import dev.nowait.worker.runtime.WorkerClock;
import dev.nowait.worker.runtime.WorkerThreads;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.opentelemetry.api.OpenTelemetry;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;

/** The worker in the test's own JVM, polled without SmallRye, so that a test can replace its planner, clients or clock. */
final class InProcessWorker implements AutoCloseable {
    private final CompletableFuture<Throwable> failure = new CompletableFuture<>();
    private final WorkerThreads threads = new WorkerThreads(failure::complete);
    private final SimpleMeterRegistry meters = new SimpleMeterRegistry();
    private final LoggedLines log = new LoggedLines();
    private final Worker worker;
    private final Thread polling;

    InProcessWorker(Plant plant) {
        this(plant, Draft::replan);
    }

    InProcessWorker(Plant plant, DraftPlanner planner) {
        this(new Clients(plant.settings()), planner, Plant.PATIENCE);
    }

    InProcessWorker(Plant plant, InstantSource date) {
        this(new Clients(plant.settings()), Draft::replan, Plant.PATIENCE, new WorkerClock(date, System::nanoTime));
    }

    InProcessWorker(Clients clients, DraftPlanner planner, Duration patience) {
        this(clients, planner, patience, WorkerClock.SYSTEM);
    }

    InProcessWorker(Clients clients, DraftPlanner planner, Duration patience, WorkerClock clock) {
        worker = new Worker(clients, planner, patience, clock, threads, meters, OpenTelemetry.noop());
        polling = new Thread(() -> threads.guard(() -> poll(clients.settings().batchesTopic())));
        worker.start(polling::start);
    }

    Health health() {
        return worker.health();
    }

    boolean isReady() {
        return health().whyNotReady().isEmpty();
    }

    double gauge(String name) {
        return meters.get(name).gauge().value();
    }

    double count(String name) {
        return meters.get(name).counter().count();
    }

    /** What this test's workers have logged since this one began. */
    String log() {
        return log.toString();
    }

    /** What ended the worker. */
    Throwable awaitFailure() {
        return failure.orTimeout(Plant.PATIENCE.toSeconds(), TimeUnit.SECONDS).join();
    }

    private void poll(String topic) {
        Map<String, Object> properties = worker.memberProperties();
        properties.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 50); // closing waits for the last fetch
        try (KafkaConsumer<byte[], byte[]> consumer = new KafkaConsumer<>(properties)) {
            consumer.subscribe(List.of(topic), new ConsumerRebalanceListener() {
                @Override
                public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
                    worker.assigned(consumer, partitions);
                }

                @Override
                public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
                    worker.revoked(partitions);
                }
            });
            while (threads.isRunning()) {
                worker.deliver(consumer.poll(Duration.ofMillis(50)));
                worker.betweenPolls();
            }
        }
    }

    @Override
    public void close() {
        worker.stop();
        try {
            polling.join();
        } catch (InterruptedException e) {
            throw WorkerThreads.interrupted(e);
        } finally {
            log.close();
        }
    }
}
