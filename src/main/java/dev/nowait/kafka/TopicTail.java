package dev.nowait.kafka;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;

/** Follows the committed records of a topic, outside any group. It may come into being, or grow, later. For one thread. */
public final class TopicTail implements AutoCloseable {
    public static final long WHOLE_TOPIC = Long.MAX_VALUE;

    private static final Duration STEP = Duration.ofMillis(100);
    private static final Duration METADATA_WAIT = Duration.ofSeconds(1);
    private static final Duration CATCH_UP_WAIT = Duration.ofMinutes(1);

    private final KafkaConsumer<byte[], byte[]> consumer;
    private final String topic;
    private final long offsetsBack;

    public TopicTail(Settings settings, String topic) {
        this(settings.consumerProperties(), topic, WHOLE_TOPIC);
    }

    /** Each partition is read from {@code offsetsBack} before its end. */
    public TopicTail(Map<String, Object> consumerProperties, String topic, long offsetsBack) {
        Map<String, Object> properties = new HashMap<>(consumerProperties);
        properties.putIfAbsent(ConsumerConfig.METADATA_MAX_AGE_CONFIG, "10000");
        this.consumer = new KafkaConsumer<>(properties);
        this.topic = topic;
        this.offsetsBack = offsetsBack;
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
        Map<TopicPartition, Long> ends = ends(CATCH_UP_WAIT);
        while (isBehind(ends, CATCH_UP_WAIT)) {
            consumer.poll(STEP).forEach(reader);
        }
    }

    /** Where each partition ends now; empty if there is no such topic. Unlike a poll, it fails if the broker is away. */
    public Map<TopicPartition, Long> ends(Duration wait) {
        return consumer.endOffsets(assignAllPartitions(wait), wait);
    }

    public boolean isBehind(Map<TopicPartition, Long> ends, Duration wait) {
        return ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey(), wait) < end.getValue());
    }

    private Set<TopicPartition> assignAllPartitions(Duration wait) {
        Set<TopicPartition> partitions = consumer.partitionsFor(topic, wait).stream()
                .map(partition -> new TopicPartition(topic, partition.partition()))
                .collect(Collectors.toSet());
        Set<TopicPartition> known = consumer.assignment();
        if (!partitions.isEmpty() && !partitions.equals(known)) {
            Map<TopicPartition, Long> ends =
                    offsetsBack == WHOLE_TOPIC ? Map.of() : consumer.endOffsets(partitions, wait);
            consumer.assign(partitions);
            ends.forEach((partition, end) -> {
                if (!known.contains(partition) && end > offsetsBack) {
                    consumer.seek(partition, end - offsetsBack);
                }
            });
        }
        return partitions;
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
}
