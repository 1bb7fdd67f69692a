package dev.nowait.worker;

import static dev.nowait.harness.Batches.add;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.harness.Plant;
import dev.nowait.kafka.TopicTail;
import dev.nowait.kafka.Topics;
import dev.nowait.local.WorkerProcess;
import dev.nowait.worker.lease.StoredLine;
import dev.nowait.worker.runtime.Halt;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** What a new owner finds in the state topic. */
class RestoreIT {
    private final Plant plant = Plant.open().set("NOWAIT_PARTITIONS", "1");
    private final String stateTopic = plant.settings().stateTopic();

    @AfterEach
    void close() {
        plant.close();
    }

    @Test
    void linesAreWholeAfterCompaction() {
        plant.createTopics();
        Books.configure(plant, stateTopic, "segment.ms", "1");
        Books.configure(plant, stateTopic, "min.cleanable.dirty.ratio", "0.0");
        try (var _ = new InProcessWorker(plant)) {
            plant.send(add("once", "quiet", "A"));
            for (int i = 0; i < 6; i++) {
                plant.send(add("b" + i, "busy", "A" + i));
                plant.awaitSchedule("b" + i);
            }
        }
        plant.await("compaction", () -> stateKeys().size() <= 3);

        try (var _ = new InProcessWorker(plant)) {
            plant.send(add("b0", "busy", "A0"), add("more", "busy", "B"), add("again", "quiet", "B"));

            assertThat(plant.awaitSchedule("more").orders()).hasSize(7);
            assertThat(plant.awaitSchedule("again").revision()).isEqualTo(2);
            plant.assertPromisesKept();
        }
    }

    @Test
    void aTombstoneErasesALine() {
        planOneLine();
        plant.sendRaw(new ProducerRecord<>(stateTopic, "line".getBytes(UTF_8), null));

        try (var _ = new InProcessWorker(plant)) {
            plant.send(add("2", "line", "B"));

            assertThat(plant.awaitSchedule("2").orders()).hasSize(1);
        }
    }

    @Test
    void aNewerFormatStopsTheWorkerAndIsNeverOverwritten() throws InterruptedException {
        byte[] version99 = {'N', 'W', 'L', 'S', (byte) 0xC6, 1, 42};
        plant.createTopics().sendRaw(new ProducerRecord<>(stateTopic, "line".getBytes(UTF_8), version99));
        plant.send(add("1", "line", "A"));

        WorkerProcess worker = plant.launchWorker();

        assertThat(worker.awaitExit(Plant.PATIENCE)).isEqualTo(1);
        assertThat(worker.log())
                .contains("Cannot restore line line", "format version 99")
                .doesNotContain("\tat ");
        assertThat(plant.records(stateTopic)).hasSize(1);
        assertThat(plant.schedules()).isEmpty();
        assertThat(plant.deadLetters()).isEmpty();
    }

    @Test
    void aChangedStatePartitionCountIsRefusedWhileRunningAndAtStart() {
        // At home in partition 0 by either count, so that only the record's header tells.
        String line = Books.lineAt(0, "line");
        try (var running = new InProcessWorker(plant.createTopics());
                Admin admin = plant.admin()) {
            plant.send(add("1", line, "A"));
            plant.awaitSchedule("1");
            NewPartitions two = NewPartitions.increaseTo(2);
            Topics.await(admin.createPartitions(
                            Map.of(stateTopic, two, plant.settings().batchesTopic(), two))
                    .all());

            assertThat(running.awaitFailure()).hasMessageContaining("changed from 1 to 2");
        }
        assertHaltsAtStart("changed from 1 to 2");
    }

    @Test
    void aStateTopicThatKafkaWouldDeleteFromIsRefused() {
        Books.configure(plant.createTopics(), stateTopic, "cleanup.policy", "compact,delete");

        assertHaltsAtStart("Set cleanup.policy=compact");
    }

    @Test
    void aCompactedDeadLetterTopicIsRefused() {
        Books.configure(plant.createTopics(), plant.settings().rejectedTopic(), "cleanup.policy", "compact");

        assertHaltsAtStart("Set cleanup.policy=delete");
    }

    @Test
    void aBatchesTopicWithoutEveryHomeIsRefused() {
        try (Admin admin = plant.admin()) {
            Topics.await(admin.createTopics(List.of(
                            new NewTopic(plant.settings().batchesTopic(), 1, (short) 1),
                            new NewTopic(stateTopic, 2, (short) 1).configs(Map.of("cleanup.policy", "compact"))))
                    .all());
        }

        assertHaltsAtStart("needs at least the 2");
    }

    @Test
    void aLostStateTopicIsRefusedUntilTheWorkerIsToldToStartAfresh() {
        try (var running = new InProcessWorker(plant.createTopics())) {
            plant.send(add("1", "line", "A"));
            plant.awaitSchedule("1");
            Books.delete(plant, stateTopic);
            assertHaltsAtStart("NOWAIT_START_AFRESH=true");
            plant.createTopics();
            assertThat(running.awaitFailure()).hasMessageContaining("deleted and made anew");
        }
        assertHaltsAtStart("NOWAIT_START_AFRESH=true");

        try (var worker = new InProcessWorker(plant.set("NOWAIT_START_AFRESH", "true"))) {
            plant.send(add("2", "line", "B"));
            assertThat(plant.awaitSchedule("2").batchIds()).containsExactly("2");
            assertThat(plant.awaitSchedule("2").revision()).isEqualTo(1);
            assertThat(worker.log()).contains("Starting afresh");
        }
    }

    @Test
    void offsetsOfDeadLettersAloneRaiseNoAlarm() {
        try (var _ = new InProcessWorker(plant.createTopics())) {
            plant.sendInvalid("line", "text".getBytes(UTF_8));
            plant.awaitDeadLetters(1);
        }
        Books.delete(plant, stateTopic);

        try (var _ = new InProcessWorker(plant)) {
            plant.send(add("1", "line", "A"));
            plant.assertPromisesKept();
        }
    }

    private void assertHaltsAtStart(String reason) {
        try (var worker = new InProcessWorker(plant)) {
            assertThat(worker.awaitFailure()).isInstanceOf(Halt.class).hasMessageContaining(reason);
        }
    }

    private void planOneLine() {
        try (var _ = new InProcessWorker(plant.createTopics())) {
            plant.send(add("1", "line", "A"));
            plant.awaitSchedule("1");
        }
    }

    private List<String> stateKeys() {
        List<String> keys = new ArrayList<>();
        try (TopicTail tail = new TopicTail(plant.settings(), stateTopic)) {
            tail.catchUp(record -> keys.add(StoredLine.lineId(record)));
        }
        return keys;
    }
}
