package dev.nowait.worker;

import static dev.nowait.harness.Batches.add;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.harness.Plant;
import dev.nowait.harness.RegistryStandIn;
import dev.nowait.line.Draft;
import dev.nowait.line.event.Batch;
import dev.nowait.wire.Codecs;
import dev.nowait.worker.runtime.Clients;
import dev.nowait.worker.runtime.WorkerClock;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** A registry that says "not found", and a worker whose clock the test can put forward. */
class MissingSchemaIT {
    private static final Duration WAIT = Duration.ofSeconds(100);

    @AutoClose
    private final RegistryStandIn registry = RegistryStandIn.start();

    @AutoClose
    private final Plant plant = Plant.open()
            .set("NOWAIT_REGISTRY_URL", registry.url())
            .set("NOWAIT_REGISTRY_MISSING_ID_WAIT_SECONDS", String.valueOf(WAIT.toSeconds()))
            .set("NOWAIT_PARTITIONS", "1")
            .createTopics();

    private final AtomicLong skippedNanos = new AtomicLong();
    private final WorkerClock clock = new WorkerClock(
            () -> Instant.now().plusNanos(skippedNanos.get()), () -> System.nanoTime() + skippedNanos.get());

    @Test
    void aBatchWaitsForASchemaThatIsHiddenForAWhileAndNothingOvertakesIt() {
        Batch framed = add("framed", "line", "A");
        // An old record waits too: it may have lain in a backlog.
        plant.expect(
                framed,
                plant.sendRaw(new ProducerRecord<>(
                                plant.settings().batchesTopic(),
                                0,
                                Instant.now().minus(Duration.ofHours(1)).toEpochMilli(),
                                "line".getBytes(UTF_8),
                                encoded(framed)))
                        .partition());
        Batch bare = add("id in a header", "line", "C");
        byte[] value = encoded(bare);
        plant.expect(
                bare,
                plant.sendRaw(new ProducerRecord<>(
                                plant.settings().batchesTopic(),
                                0,
                                "line".getBytes(UTF_8),
                                Arrays.copyOfRange(value, 5, value.length),
                                Codecs.guidHeader(RegistryStandIn.guidOf(1))))
                        .partition());
        plant.send(add("json", "line", "B"));
        registry.hideSchemas();
        try (var worker = start()) {
            plant.await("a second try", () -> fetches() >= 2);
            assertThat(worker.health().registryOutage().orElseThrow())
                    .contains("up to 100 seconds", "schema id 1", "does not let this user read");

            registry.recover();
            plant.assertPromisesKept();
        }
    }

    @Test
    void recordsWithUnknownIdsShareOneWaitAndFewCallsAndThenAreDeadLetters() {
        for (int i = 0; i < 100; i++) {
            plant.sendInvalid("line", new byte[] {0, 0, 0, 0, (byte) (70 + i % 3), (byte) i});
        }
        plant.send(add("after", "line", "A"));
        try (var worker = start()) {
            plant.await("the wait", () -> worker.health().registryOutage().isPresent());
            assertThat(plant.deadLetters()).isEmpty();
            long before = fetches();
            skippedNanos.set(WAIT.dividedBy(2).toNanos());
            plant.await("another try", () -> fetches() > before + 1);
            skippedNanos.set(WAIT.toNanos());

            plant.assertPromisesKept();
            assertThat(plant.deadLetters().getFirst().reason())
                    .contains("schema id 70, which the registry does not have");
            assertThat(fetches()).isLessThan(50);
        }
    }

    private long fetches() {
        return registry.requests().stream()
                .filter(request -> request.startsWith("GET"))
                .count();
    }

    private byte[] encoded(Batch batch) {
        return plant.settings().codec().encodeBatch(plant.settings().batchesTopic(), batch);
    }

    private InProcessWorker start() {
        return new InProcessWorker(new Clients(plant.settings()), Draft::replan, Plant.PATIENCE, clock);
    }
}
