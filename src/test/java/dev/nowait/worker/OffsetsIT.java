package dev.nowait.worker;

import static dev.nowait.harness.Batches.add;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.harness.Plant;
import dev.nowait.kafka.BatchSender;
import dev.nowait.kafka.Topics;
import dev.nowait.line.Revision;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Limits;
import dev.nowait.wire.BatchJson;
import dev.nowait.worker.plan.DraftPlanner;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Offsets that are reset, gone or overtaken by Kafka's retention. */
class OffsetsIT {

    @AutoClose
    private final Plant plant = Plant.open().set("NOWAIT_PARTITIONS", "1").createTopics();

    @AutoClose
    private final Admin admin = plant.admin();

    private final String group = plant.settings().groupId();
    private final TopicPartition input = new TopicPartition(plant.settings().batchesTopic(), 0);

    @Test
    void afterAResetNothingIsPlannedForwardedOrRefusedAgain() {
        Topics.await(admin.createPartitions(Map.of(input.topic(), NewPartitions.increaseTo(2)))
                .all());
        plant.sendTo(0, "line", add("first", "line", "A"));
        plant.sendTo(1, "line", add("stray", "line", "B"));
        try (var _ = new InProcessWorker(plant)) {
            plant.awaitSchedule("stray");
            IntStream.range(0, Limits.REMEMBERED_BATCHES)
                    .forEach(tick -> plant.sendTo(0, "line", add("tick-" + tick, "line")));
            plant.awaitSchedule("tick-999");
            plant.sendInvalidTo(0, "line", "text".getBytes(UTF_8));
            plant.awaitDeadLetters(1);
        }
        Topics.await(admin.deleteConsumerGroups(List.of(group)).all());
        Topics.await(admin.alterConsumerGroupOffsets(group, Map.of(input, new OffsetAndMetadata(0)))
                .all());

        try (var worker = new InProcessWorker(plant)) {
            plant.sendTo(0, "line", add("new", "line", "C"));
            plant.sendTo(1, "line", add("new stray", "line", "D"));

            plant.assertPromisesKept();
            assertThat(worker.log())
                    .contains(
                            input + " was reset or has expired. Skipping offsets 0 to 100",
                            input.topic() + "-1 was reset");
            assertThat(worker.count("nowait.expired.offsets")).isZero();
        }
    }

    @Test
    void whatOvertookAnUnfinishedLineIsSkippedAndThatLineIsNot() {
        plant.send(add("slow", "slow", "A"), add("quick", "quick", "A"));
        plant.sendInvalid("quick", "text".getBytes(UTF_8));
        AtomicBoolean hasEnded = new AtomicBoolean();
        DraftPlanner neverTheSlowOne = (draft, options) -> {
            Revision revision = draft.replan(options);
            while (revision.schedule().lineId().equals("slow") && !hasEnded.get()) {
                LockSupport.parkNanos(2_000_000);
            }
            return revision;
        };
        try (var _ = new InProcessWorker(plant.set("NOWAIT_THREADS", "3"), neverTheSlowOne)) {
            plant.awaitSchedule("quick");
            plant.awaitDeadLetters(1);
        } finally {
            hasEnded.set(true);
        }
        Topics.await(admin.deleteConsumerGroups(List.of(group)).all());

        try (var _ = new InProcessWorker(plant)) {
            plant.sendInvalid("quick", "more text".getBytes(UTF_8));
            plant.await(
                    "the last letter",
                    () -> plant.deadLetters().stream()
                            .anyMatch(letter -> letter.headers().containsValue("3")));
            plant.assertPromisesKept();
        }
    }

    @Test
    void aBatchesTopicThatWasMadeAnewIsReadFromItsStart() throws Exception {
        plan(add("old", "line", "A"));
        Books.delete(plant, input.topic());
        try (BatchSender sender = new BatchSender(plant.createTopics().settings())) {
            sender.post(add("new-0", "line", "B")).get();
            sender.post(add("new-1", "line", "C")).get();
        }

        try (var _ = new InProcessWorker(plant)) {
            assertThat(plant.awaitSchedule("new-1").orders()).hasSize(3);
        }
    }

    @Test
    void batchesThatExpiredWhileNoWorkerRanAreNamedAndCountedOnce() {
        plan(add("read", "line", "A"));
        plant.send(add("lost-1", "line", "B"), add("lost-2", "line", "C"));
        expireBefore(3);

        try (var worker = new InProcessWorker(plant)) {
            plant.await(
                    "the commit",
                    () -> Topics.await(admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata())
                                    .get(input)
                                    .offset()
                            == 3);
            assertThat(worker.log()).containsOnlyOnce("Offsets 1 to 2 of " + input + " expired before they were read");
            assertThat(worker.count("nowait.expired.offsets")).isEqualTo(2);
        }
    }

    /** An open transaction keeps the worker from reading what lies behind it. */
    @Test
    void soAreThoseThatExpireUnderARunningWorker() throws Exception {
        Map<String, Object> properties = plant.settings().producerProperties();
        properties.put("transactional.id", input.topic());
        try (var worker = new InProcessWorker(plant);
                KafkaProducer<byte[], byte[]> erp = new KafkaProducer<>(properties)) {
            plant.send(add("read", "line", "A"));
            plant.awaitSchedule("read");
            erp.initTransactions();
            erp.beginTransaction();
            erp.send(new ProducerRecord<>(input.topic(), BatchJson.write(add("lost-1", "line", "B"))))
                    .get();
            plant.send(add("lost-2", "line", "C"), add("kept", "line", "D"));
            expireBefore(3);
            erp.commitTransaction();

            assertThat(plant.awaitSchedule("kept").orders()).hasSize(2);
            plant.await("the count", () -> worker.count("nowait.expired.offsets") == 2);
            plant.await("the log line", () -> worker.log().contains("Offsets 1 to 2 of " + input + " expired"));
        }
    }

    private void plan(Batch batch) {
        plant.send(batch);
        try (var _ = new InProcessWorker(plant)) {
            plant.awaitSchedule(batch.batchId());
        }
    }

    private void expireBefore(long offset) {
        Topics.await(admin.deleteRecords(Map.of(input, RecordsToDelete.beforeOffset(offset)))
                .all());
    }
}
