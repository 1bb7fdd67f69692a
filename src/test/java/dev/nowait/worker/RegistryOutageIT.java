package dev.nowait.worker;

import static dev.nowait.harness.Batches.add;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.harness.Apicurio;
import dev.nowait.harness.Plant;
import dev.nowait.line.event.Batch;
import java.io.IOException;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.ResourceLock;

/** A worker and Apicurio. An outage is not bad data, whether the registry is needed for reading or for writing. */
@ResourceLock(Apicurio.LOCK)
class RegistryOutageIT {
    private static final String TIMEOUT = "NOWAIT_REGISTRY_HTTP_READ_TIMEOUT_MS";

    private final Apicurio registry = Apicurio.shared();

    @AutoClose
    private final Plant plant =
            Plant.open().set("NOWAIT_REGISTRY_URL", registry.url()).createTopics();

    @Test
    void aRegistryThatHangsHoldsUpOnlyThePartitionThatNeedsASchema() throws Exception {
        String waiting = Books.lineAt(0, "line");
        String other = Books.lineAt(1, "line");
        try (var worker = new InProcessWorker(plant.set(TIMEOUT, "25000"))) {
            plant.send(add("first", other, "A"));
            plant.awaitSchedule("first");
            Batch framed = add("framed", waiting, "A");
            var record = framed(framed);
            try (var _ = registry.freeze()) {
                plant.expect(framed, plant.sendRaw(record).partition());
                plant.send(add("behind", waiting, "B"));
                plant.await("the batch to be fetched", () -> worker.gauge("nowait.backlog.bytes") > 0);
                plant.send(add("elsewhere", other, "B"));
                plant.await("its schedule", () -> undecodedSchedules().size() > 1);

                assertThat(undecodedSchedules())
                        .extracting(schedule -> new String(schedule.key(), UTF_8))
                        .containsOnly(other);
                assertThat(worker.health().registryOutage())
                        .as("the first call is still under way")
                        .isEmpty();
            }
            plant.assertPromisesKept();
        }
    }

    @Test
    void batchesAndSchedulesOfBothVersionsWaitOutAnOutage() throws Exception {
        for (Batch batch : List.of(
                add("version 1", Books.lineAt(0, "line"), "A"),
                Books.retirement("version 2", Books.lineAt(1, "line")))) {
            plant.expect(batch, plant.sendRaw(framed(batch)).partition());
        }
        plant.send(add("json", Books.lineAt(2, "line"), "A"));
        AutoCloseable frozen = registry.freeze();
        try (frozen;
                var worker = new InProcessWorker(plant.set(TIMEOUT, "500"))) {
            plant.await(
                    "both to fail",
                    () -> worker.log().contains("cannot fetch schema id")
                            && worker.log().contains("cannot register"));
            assertThat(worker.health().registryOutage().orElseThrow()).contains("no answer in 500 ms");
            assertThat(worker.health().whyNotAlive()).isEmpty();
            assertThat(undecodedSchedules()).isEmpty();

            plant.set(TIMEOUT, "25000");
            frozen.close();
            plant.assertPromisesKept();
            plant.await(
                    "the outage to end", () -> worker.health().registryOutage().isEmpty());
            assertThat(registry.ids(plant.settings().schedulesTopic() + "-value"))
                    .hasSize(2);
        }
    }

    @Test
    void aLineThatNeedsAnUnregisteredVersionHoldsUpNoOther() throws IOException {
        String subject = plant.settings().schedulesTopic() + "-value";
        int first = registry.registerReleased(subject, "Schedule-1");
        plant.send(Books.retirement("needs version 2", "old"));
        try (var worker = new InProcessWorker(
                plant.set("NOWAIT_REGISTRY_AUTO_REGISTER", "false").set("NOWAIT_THREADS", "1"))) {
            plant.await("the outage", () -> worker.health().registryOutage().isPresent());
            plant.send(add("plain", "line", "A"));
            plant.awaitSchedule("plain");
            assertThat(worker.health().registryOutage().orElseThrow())
                    .contains("register schemas/released/Schedule-2.avsc");

            int second = registry.registerReleased(subject, "Schedule-2");
            assertThat(plant.awaitSchedule("needs version 2").retired()).isTrue();
            assertThat(registry.ids(subject)).containsExactly(first, second);
        }
    }

    /** Decoding them would need the registry. */
    private List<ConsumerRecord<byte[], byte[]>> undecodedSchedules() {
        return plant.records(plant.settings().schedulesTopic());
    }

    private ProducerRecord<byte[], byte[]> framed(Batch batch) {
        String topic = plant.settings().batchesTopic();
        return new ProducerRecord<>(
                topic, batch.lineId().getBytes(UTF_8), plant.settings().codec().encodeBatch(topic, batch));
    }
}
