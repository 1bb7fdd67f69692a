package dev.nowait.worker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.nowait.harness.Plant;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Schedule;
import dev.nowait.wire.BatchJson;
import dev.nowait.worker.publish.RecordCopies;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/**
 * Carries on from the state topic that a worker of release 1 wrote in mid-shift. Of its two lines, one is on PLAN and one
 * on REPORTS. Each has closed, started and frozen orders, and is half way through a changeover. That worker then got the
 * next batches, one at a time, and proved each plan optimal. The files in {@code release-1} are never written anew.
 */
class UpgradeIT {
    private static final Path FILES = Path.of("src/test/resources/release-1");

    @AutoClose
    private final Plant plant = Plant.open().set("NOWAIT_PARTITIONS", "2").createTopics();

    @Test
    void theNextBatchesGetTheSchedulesThatRelease1GaveThem() throws IOException {
        for (String line : Files.readAllLines(FILES.resolve("state.jsonl"))) {
            plant.sendRaw(stateRecord(new ObjectMapper().readTree(line)));
        }
        Map<String, byte[]> expected = new HashMap<>();
        for (String line : Files.readAllLines(FILES.resolve("next-schedules.base64"))) {
            byte[] record = Base64.getDecoder().decode(line);
            expected.put(decode(record).batchIds().getFirst(), record);
        }

        try (var worker = new InProcessWorker(plant)) {
            for (Batch batch : BatchJson.readAll(Files.readString(FILES.resolve("next-batches.jsonl")))) {
                plant.send(batch);
                byte[] release1 = expected.get(batch.batchId());
                if (release1 != null) { // The others are repeats of batches from before the upgrade.
                    assertThat(plant.awaitSchedule(batch.batchId()))
                            .usingRecursiveComparison()
                            .ignoringFields("search")
                            .isEqualTo(decode(release1));
                    assertThat(plant.settings().codec().encodeSchedule("", decode(release1)))
                            .isEqualTo(release1);
                }
            }
            assertThat(worker.log()).contains("Neither the group nor the state says how far");
        }
        byte[] version1 = Arrays.copyOf(expected.get("plan-4"), 10);
        assertThat(plant.records(plant.settings().schedulesTopic()))
                .hasSize(8)
                .allSatisfy(record -> assertThat(record.value()).startsWith(version1));
        assertThat(plant.deadLetters()).isEmpty();
    }

    private Schedule decode(byte[] record) {
        return plant.settings().codec().decodeSchedule(record);
    }

    private ProducerRecord<byte[], byte[]> stateRecord(JsonNode dumped) throws IOException {
        var record = new ProducerRecord<>(
                plant.settings().stateTopic(),
                dumped.get("partition").asInt(),
                dumped.get("key").asText().getBytes(UTF_8),
                dumped.get("value").binaryValue());
        dumped.get("headers").forEachEntry((name, value) -> RecordCopies.add(record.headers(), name, value.asText()));
        return record;
    }
}
