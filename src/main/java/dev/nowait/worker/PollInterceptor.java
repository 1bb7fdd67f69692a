package dev.nowait.worker;

import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerInterceptor;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Shows the worker each poll on the polling thread, before SmallRye queues it for delivery. Only there is it certain
 * which lease a record belongs to, how far the consumer has read past transaction markers, and that a pause takes
 * effect before the next poll. Public because Kafka creates it.
 */
public final class PollInterceptor implements ConsumerInterceptor<byte[], byte[]> {
    /** The consumer property whose value is the {@link Worker}. */
    private static final String WORKER = "nowait.worker";

    private @Nullable Worker worker;

    /** Behind any interceptors that the user has set. */
    static void addTo(Map<String, Object> properties, Worker worker) {
        properties.merge(
                ConsumerConfig.INTERCEPTOR_CLASSES_CONFIG,
                PollInterceptor.class.getName(),
                (theirs, ours) -> theirs + "," + ours);
        properties.put(WORKER, worker);
    }

    @Override
    public void configure(Map<String, ?> properties) {
        worker = (Worker) properties.get(WORKER);
    }

    @Override
    public ConsumerRecords<byte[], byte[]> onConsume(ConsumerRecords<byte[], byte[]> records) {
        Objects.requireNonNull(worker).polled(records);
        return records;
    }

    @Override
    public void onCommit(Map<TopicPartition, OffsetAndMetadata> offsets) {}

    @Override
    public void close() {}
}
