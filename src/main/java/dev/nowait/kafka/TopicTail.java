package dev.nowait.kafka;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;

/**
 * Follows the committed records of a whole topic from its beginning, outside any group. The topic may come into being,
 * or grow, later. For one thread.
 */
public final class TopicTail implements AutoCloseable {
    private static final Duration STEP = Duration.ofMillis(100);
    private static final Duration METADATA_WAIT = Duration.ofSeconds(1);

    private final KafkaConsumer<byte[], byte[]> consumer;
    private final String topic;

    public TopicTail(Settings settings, String topic) {
        Map<String, Object> properties = settings.consumerProperties();
        properties.putIfAbsent(ConsumerConfig.METADATA_MAX_AGE_CONFIG, "10000");
        this.consumer = new KafkaConsumer<>(properties);
        this.topic = topic;
    }

    /** The next records, as soon as there are any; none once the wait is over, also while the broker is away. */
    public List<ConsumerRecord<byte[], byte[]>> poll(Duration wait) throws InterruptedException {
        List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
        try {
            assignAllPartitions(METADATA_WAIT);
        } catch (TimeoutException brokerAway) {
            return records;
        }
        if (consumer.assignment().isEmpty()) {
            Thread.sleep(wait.toMillis());
        } else {
            consumer.poll(wait).forEach(records::add);
        }
        return records;
    }

    /** Hands over every record that was committed before this call, and perhaps some later ones. */
    public void catchUp(Consumer<ConsumerRecord<byte[], byte[]>> reader) {
        assignAllPartitions(Duration.ofMinutes(1));
        Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
        while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
            consumer.poll(STEP).forEach(reader);
        }
    }

    private void assignAllPartitions(Duration wait) {
        List<TopicPartition> partitions = consumer.partitionsFor(topic, wait).stream()
                .map(partition -> new TopicPartition(topic, partition.partition()))
                .toList();
        if (partitions.size() > consumer.assignment().size()) {
            consumer.assign(partitions);
        }
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
}
