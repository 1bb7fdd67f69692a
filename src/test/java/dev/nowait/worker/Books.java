package dev.nowait.worker;

import dev.nowait.harness.Batches;
import dev.nowait.harness.Plant;
import dev.nowait.kafka.Home;
import dev.nowait.kafka.Topics;
import dev.nowait.line.event.Batch;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import dev.nowait.wire.BatchJson;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.config.ConfigResource;

/** Order books of a given size, lines with a given home, and topics with a given set-up. */
final class Books {
    private Books() {}

    static Batch random(String batchId, String lineId, int orders, int stages, long timeLimitMs) {
        Random random = new Random(batchId.hashCode());
        List<Order> book = IntStream.range(0, orders)
                .mapToObj(order -> Order.plain(
                        batchId + "-" + order,
                        IntStream.range(0, stages)
                                .mapToObj(stage -> new Operation("s" + stage, 1 + random.nextInt(99), 0))
                                .toList()))
                .toList();
        return new Batch(batchId, lineId, Batches.START, null, book, List.of(), List.of(), timeLimitMs);
    }

    /** The id of a line that is at home in this one of six partitions. */
    static String lineAt(int home, String prefix) {
        return IntStream.iterate(0, n -> n + 1)
                .mapToObj(n -> prefix + n)
                .filter(lineId -> Home.partition(lineId, 6) == home)
                .findFirst()
                .orElseThrow();
    }

    /** Returns once the broker has the new value. */
    static void configure(Plant plant, String topic, String name, String value) {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        try (Admin admin = plant.admin()) {
            Topics.await(admin.incrementalAlterConfigs(Map.of(
                            resource,
                            List.of(new AlterConfigOp(new ConfigEntry(name, value), AlterConfigOp.OpType.SET))))
                    .all());
            plant.await(
                    name + " to change",
                    () -> Topics.await(admin.describeConfigs(List.of(resource)).all())
                            .get(resource)
                            .get(name)
                            .value()
                            .equals(value));
        }
    }

    /** Sends a batch of which the checkers hear nothing, to any partition and with any timestamp. */
    static void sendAt(Plant plant, int partition, Instant timestamp, Batch batch) {
        plant.sendRaw(new ProducerRecord<>(
                plant.settings().batchesTopic(), partition, timestamp.toEpochMilli(), null, BatchJson.write(batch)));
    }

    static Batch retirement(String batchId, String lineId) {
        return new Batch(
                batchId, lineId, Batches.START, null, List.of(), List.of(), List.of(), 20L, List.of(), false, true);
    }

    /** Returns once the broker has forgotten the topic. */
    static void delete(Plant plant, String topic) {
        try (Admin admin = plant.admin()) {
            Topics.await(admin.deleteTopics(List.of(topic)).all());
            plant.await(
                    "the deletion",
                    () -> !Topics.describe(admin, plant.settings()).containsKey(topic));
        }
    }
}
