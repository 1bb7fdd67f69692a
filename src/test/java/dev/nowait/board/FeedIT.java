package dev.nowait.board;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.harness.Plant;
import dev.nowait.harness.TestKafka;
import dev.nowait.kafka.TopicTail;
import dev.nowait.local.LocalBroker;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FeedIT {
    private final List<String> read = new CopyOnWriteArrayList<>();
    private Feed feed;

    @AfterEach
    void stop() {
        feed.stop();
    }

    @Test
    void outlastsAMissingTopicAndAnOutageAndReadsEachRecordOnce(@TempDir Path dir) {
        try (LocalBroker broker = TestKafka.own(dir, Map.of()).start();
                Plant plant = Plant.on(broker.bootstrapServers())) {
            follow(plant, TopicTail.WHOLE_TOPIC);
            plant.await("no topic", () -> feed.state() == Feed.State.NO_TOPIC);

            plant.createTopics().sendRaw(record(plant, "before"));
            plant.await("the topic", () -> feed.state() == Feed.State.LIVE && !read.isEmpty());

            broker.close();
            plant.await("the outage", () -> feed.state() == Feed.State.NO_BROKER);

            broker.start();
            plant.sendRaw(record(plant, "after"));
            plant.await("the recovery", () -> feed.state() == Feed.State.LIVE && read.contains("after"));
            assertThat(read).containsExactly("before", "after");
        }
    }

    @Test
    void startsNearTheEndIfAskedAndSkipsAbortedRecords() {
        try (Plant plant = Plant.open().createTopics()) {
            plant.sendRaw(record(plant, "old"));
            plant.sendRaw(record(plant, "recent"));
            Map<String, Object> properties = plant.settings().producerProperties();
            properties.put("transactional.id", plant.settings().groupId());
            try (KafkaProducer<byte[], byte[]> producer = new KafkaProducer<>(properties)) {
                producer.initTransactions();
                producer.beginTransaction();
                var _ = producer.send(record(plant, "aborted"));
                producer.flush();
                producer.abortTransaction();
                // Waits until the abort's marker is written.
                producer.beginTransaction();
                var _ = producer.send(new ProducerRecord<>(plant.settings().rejectedTopic(), new byte[0]));
                producer.commitTransaction();
            }

            follow(plant, 3);

            plant.await("the end", () -> feed.state() == Feed.State.LIVE);
            assertThat(read).containsExactly("recent");
        }
    }

    private void follow(Plant plant, long offsetsBack) {
        feed = new Feed(
                plant.settings(),
                plant.settings().schedulesTopic(),
                offsetsBack,
                records -> records.forEach(record -> read.add(new String(record.value(), UTF_8))));
        feed.start();
    }

    private static ProducerRecord<byte[], byte[]> record(Plant plant, String value) {
        return new ProducerRecord<>(plant.settings().schedulesTopic(), 0, new byte[1], value.getBytes(UTF_8));
    }
}
