package dev.nowait.worker;

import static dev.nowait.harness.Batches.add;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.harness.Plant;
import dev.nowait.harness.RegistryStandIn;
import dev.nowait.line.event.Batch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** An outage is not bad data, whether the registry is needed for reading or for writing. */
class RegistryOutageIT {
    private final RegistryStandIn registry = RegistryStandIn.start();
    private final Plant plant = Plant.open()
            .set("NOWAIT_REGISTRY_URL", registry.url())
            .set("NOWAIT_PARTITIONS", "1")
            .createTopics();

    @AfterEach
    void close() {
        plant.close();
        registry.close();
    }

    @Test
    void aBatchWaitsForItsSchemaAndNothingOvertakesIt() {
        String input = plant.settings().batchesTopic();
        Batch framed = add("framed", "line", "A");
        plant.sendRaw(new ProducerRecord<>(
                input, "line".getBytes(UTF_8), plant.settings().codec().encodeBatch(input, framed)));
        plant.expect(framed, 0);
        plant.send(add("json", "line", "B"));

        waitsOutAnOutage();
    }

    @Test
    void aScheduleWaitsForItsSchemasId() {
        plant.send(add("json", "line", "A"));

        waitsOutAnOutage();
    }

    @Test
    void aLineThatNeedsAnUnregisteredVersionHoldsUpNoOther() throws IOException {
        String subject = plant.settings().schedulesTopic() + "-value";
        registry.register(subject, Files.readString(Path.of("schemas/released/Schedule-1.avsc")));
        plant.send(Books.retirement("needs version 2", "old"));

        try (var worker = new InProcessWorker(
                plant.set("NOWAIT_REGISTRY_AUTO_REGISTER", "false").set("NOWAIT_THREADS", "1"))) {
            plant.await("the outage", () -> worker.health().registryOutage().isPresent());
            plant.send(add("plain", "line", "A"));
            plant.awaitSchedule("plain");
            assertThat(worker.health().registryOutage().orElseThrow())
                    .contains("register schemas/released/Schedule-2.avsc");

            registry.register(subject, Files.readString(Path.of("schemas/Schedule.avsc")));
            assertThat(plant.awaitSchedule("needs version 2").retired()).isTrue();
        }
    }

    private void waitsOutAnOutage() {
        registry.failWith(503);
        int before = registry.requests().size();
        try (var worker = new InProcessWorker(plant)) {
            plant.await("three tries", () -> registry.requests().size() >= before + 3);

            assertThat(plant.records(plant.settings().schedulesTopic())).isEmpty();
            assertThat(worker.health().whyNotAlive()).isEmpty();
            assertThat(worker.health().registryOutage().orElseThrow()).contains("503");

            registry.recover();
            plant.assertPromisesKept();
            plant.await(
                    "the outage to end", () -> worker.health().registryOutage().isEmpty());
        }
    }
}
