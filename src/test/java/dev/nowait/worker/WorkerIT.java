package dev.nowait.worker;

import static dev.nowait.harness.Batches.add;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.harness.History.DeadLetter;
import dev.nowait.harness.Plant;
import dev.nowait.kafka.DeadLetterHeaders;
import dev.nowait.kafka.Home;
import dev.nowait.kafka.Topics;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Schedule;
import dev.nowait.local.WorkerProcess;
import dev.nowait.wire.BatchJson;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Header;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** One packaged worker, and the kinds of input that a plant's pipeline gives it. Each test has lines of its own. */
class WorkerIT {
    private static Plant plant;
    private static WorkerProcess worker;
    private static String input;

    @BeforeAll
    static void startOnABacklog() throws InterruptedException {
        plant = Plant.open().set("KAFKA_METADATA_MAX_AGE_MS", "1000").createTopics();
        input = plant.settings().batchesTopic();
        IntStream.range(0, 300)
                .forEach(i -> plant.send(add("backlog-" + i, "backlog", "O" + i).withTimeLimitMs(2_000L)));
        worker = plant.startWorker();
        plant.await("the backlog", () -> {
            assertThat(worker.answers("q/health/live")).isTrue();
            return schedulesOf("backlog").stream()
                    .anyMatch(schedule -> schedule.orders().size() == 300);
        });
    }

    @AfterEach
    void promisesAreKept() {
        plant.assertPromisesKept();
    }

    @AfterAll
    static void stop() {
        plant.close();
    }

    @Test
    void aBacklogFoldsIntoAFewSolves() {
        assertThat(schedulesOf("backlog")).hasSizeLessThan(10);
        plant.await("readiness", worker::isReady);
    }

    @Test
    void eachUnreadableRecordIsADeadLetterAndItsNeighboursArePlanned() {
        byte[] avro = plant.settings().codec().encodeBatch(input, add("lost", "noisy", "X"));
        byte[] unknownSchema = avro.clone();
        unknownSchema[2]++;
        int before = plant.deadLetters().size();

        plant.send(add("before", "noisy", "A"));
        for (byte[] bad : List.of("text\n".getBytes(UTF_8), new byte[0], Arrays.copyOf(avro, 20), unknownSchema)) {
            plant.sendInvalid("noisy", bad);
        }
        plant.send(add("after", "noisy", "B"));

        assertThat(plant.awaitSchedule("after").orders()).hasSize(2);
        assertThat(plant.awaitDeadLetters(before + 4)).hasSize(before + 4);
    }

    @Test
    void aDeadLetterHasRoomForTwentyUnreadableOrders() {
        String orders = String.join(",", Collections.nCopies(21, "{\"orderId\": \"A\", \"due_at\": 1}"));
        int before = plant.deadLetters().size();

        plant.sendInvalid("misspelt", ("{\"orders\": [" + orders + "]}").getBytes(UTF_8));

        assertThat(plant.awaitDeadLetters(before + 1))
                .anyMatch(letter -> letter.reason().matches(".*orders\\[19].*; and 1 more fault"));
    }

    @Test
    void aNullValueIsCountedAndWipesNothing() {
        plant.send(add("kept", "deleted", "A"));
        plant.sendRaw(new ProducerRecord<>(input, "deleted".getBytes(UTF_8), null));
        plant.send(add("later", "deleted", "B"));

        assertThat(plant.awaitSchedule("later").orders()).hasSize(2);
        plant.await("the count", () -> metrics().contains("nowait_records_total{result=\"null\"} 1.0"));
    }

    @Test
    void aRepeatPublishesNothing() {
        plant.send(add("first", "repeated", "A"));
        plant.awaitSchedule("first");
        plant.send(add("first", "repeated", "A"));
        plant.await("the count", () -> metrics().contains("nowait_records_total{result=\"repeat\"} 1.0"));

        assertThat(schedulesOf("repeated")).hasSize(1);
    }

    @Test
    void aLineSpreadOverPartitionsHasOneBookEvenAfterTheTopicHasGrown() {
        assertThat(Home.partition("line-1", 6)).isEqualTo(4);
        try (Admin admin = plant.admin()) {
            Topics.await(admin.createPartitions(Map.of(input, NewPartitions.increaseTo(8)))
                    .all());
        }
        for (int i = 0; i < 5; i++) {
            plant.sendTo(4, "line-1", add("java-" + i, "line-1", "J" + i));
            plant.sendTo(2, "line-1", add("librdkafka-" + i, "line-1", "L" + i));
            plant.sendTo(i, null, add("keyless-" + i, "line-1", "K" + i));
            plant.sendTo(7, "line-1", add("grown-" + i, "line-1", "G" + i));
        }
        plant.assertPromisesKept();

        List<Schedule> schedules = schedulesOf("line-1");
        assertThat(schedules.getLast().orders()).hasSize(20);
        assertThat(plant.records(input))
                .filteredOn(record -> new String(record.value() == null ? new byte[0] : record.value(), UTF_8)
                        .contains("librdkafka-0"))
                .extracting(record -> record.partition())
                .containsExactlyInAnyOrder(2, 4);
    }

    @Test
    void aForwardedBatchThatIsRefusedKeepsItsSendersKeyHeadersAndPosition() {
        String line = Books.lineAt(1, "far");
        plant.send(add("set-up", line, "A"));
        plant.awaitSchedule("set-up");
        byte[] unfit = BatchJson.write(Books.random("unfit", line, 1, 2, 20));
        var stray = new ProducerRecord<>(input, 3, "not the line".getBytes(UTF_8), unfit);
        stray.headers().add("erp", "42".getBytes(UTF_8));

        RecordMetadata sent = plant.sendInvalid(stray);
        plant.assertPromisesKept();

        DeadLetter letter = plant.deadLetters().stream()
                .filter(one -> one.headers().containsKey("erp"))
                .findFirst()
                .orElseThrow();
        assertThat(letter.headers())
                .isEqualTo(Map.of(
                        "erp",
                        "42",
                        DeadLetterHeaders.REASON,
                        letter.reason(),
                        DeadLetterHeaders.TOPIC,
                        input,
                        DeadLetterHeaders.PARTITION,
                        "3",
                        DeadLetterHeaders.OFFSET,
                        String.valueOf(sent.offset())));
        assertThat(letter.reason()).contains("unfit-0", "s0");
    }

    @Test
    void abortedBatchesNeverAppearAndLagReachesZeroPastMarkers() throws Exception {
        String line = Books.lineAt(5, "outbox");
        Map<String, Object> properties = plant.settings().producerProperties();
        properties.put("transactional.id", input);
        try (KafkaProducer<byte[], byte[]> erp = new KafkaProducer<>(properties)) {
            erp.initTransactions();
            for (String id : List.of("aborted-1", "committed", "aborted-2")) {
                Batch batch = add(id, line, id);
                erp.beginTransaction();
                erp.send(new ProducerRecord<>(input, line.getBytes(UTF_8), BatchJson.write(batch)))
                        .get();
                if (id.equals("committed")) {
                    erp.commitTransaction();
                    plant.expect(batch, 5);
                    plant.awaitSchedule(id);
                } else {
                    erp.abortTransaction();
                }
            }
        }
        try (Admin admin = plant.admin()) {
            plant.await("no lag", () -> lag(admin, new TopicPartition(input, 5)) == 0);
        }
        assertThat(schedulesOf(line))
                .singleElement()
                .satisfies(only -> assertThat(only.orders()).hasSize(1));
    }

    @Test
    void aScheduleIsKeyedByLineAndIsACloudEventWithoutATraceByDefault() {
        var traced = new ProducerRecord<>(input, "oven".getBytes(UTF_8), BatchJson.write(add("event", "oven", "A")));
        traced.headers().add("traceparent", ("00-" + "a".repeat(32) + "-" + "b".repeat(16) + "-01").getBytes(UTF_8));
        plant.expect(add("event", "oven", "A"), plant.sendRaw(traced).partition());
        plant.awaitSchedule("event");

        assertThat(plant.records(plant.settings().schedulesTopic()))
                .filteredOn(record -> Arrays.equals(record.key(), traced.key()))
                .singleElement()
                .satisfies(record -> {
                    assertThat(record.headers().lastHeader("ce_id").value())
                            .asString(UTF_8)
                            .isEqualTo("oven:1");
                    assertThat(record.headers()).extracting(Header::key).doesNotContain("traceparent");
                });
    }

    @Test
    void theLogIsQuietAndUsersTextCannotForgeALine() {
        plant.sendInvalid("x", "{\"batchId\":\"b\",\"lineId\":\"x\",\"\\nforged\\u001b[2J\":1}".getBytes(UTF_8));
        plant.await("the log line", () -> worker.log().contains("forged"));

        assertThat(worker.log().lines())
                .filteredOn(line -> !line.contains(" Kafka ")) // a loaded machine may look like an outage
                .allMatch(line -> line.matches(
                        "[-\\d]+ [:.\\d]+ (INFO  (Listening|Planning|Restored)|WARN  Dead letter) \\P{Cc}*"));
    }

    private static long lag(Admin admin, TopicPartition partition) {
        OffsetAndMetadata committed = Topics.await(
                        admin.listConsumerGroupOffsets(plant.settings().groupId())
                                .partitionsToOffsetAndMetadata())
                .get(partition);
        long end = Topics.await(admin.listOffsets(Map.of(partition, OffsetSpec.latest()))
                        .partitionResult(partition))
                .offset();
        return end - (committed == null ? 0 : committed.offset());
    }

    private static List<Schedule> schedulesOf(String lineId) {
        return plant.schedules().stream()
                .filter(schedule -> schedule.lineId().equals(lineId))
                .toList();
    }

    private static String metrics() {
        try {
            return worker.get("q/metrics").body();
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
