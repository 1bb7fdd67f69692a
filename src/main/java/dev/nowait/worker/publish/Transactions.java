package dev.nowait.worker.publish;

import dev.nowait.worker.runtime.Clients;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RecordBatchTooLargeException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.jspecify.annotations.Nullable;

/**
 * The transactional producer, for one thread. Every failure is handled alike: the producer is thrown away, and opening
 * the next makes the broker finish or abort what was left. That also covers the failures after which Kafka allows no
 * abort, such as a commit that timed out. SmallRye's own producer cannot be replaced like this, and its transaction
 * helper reports a failed commit as a success.
 */
final class Transactions implements AutoCloseable {
    /**
     * A transaction that was not confirmed.
     *
     * @param inDoubt whether it may have been committed all the same
     * @param tooLarge the first record that failed for its size, or with one that did
     */
    record Failure(
            RuntimeException cause,
            boolean inDoubt,
            @Nullable ProducerRecord<byte[], byte[]> tooLarge) {}

    private final Clients clients;
    private boolean recordByRecord;
    private @Nullable Producer<byte[], byte[]> producer;

    Transactions(Clients clients) {
        this.clients = clients;
    }

    /** Once this returns, no earlier transaction of this worker is undecided. */
    Producer<byte[], byte[]> open() {
        if (producer == null) {
            Producer<byte[], byte[]> fresh = clients.producer(recordByRecord);
            try {
                fresh.initTransactions();
            } catch (KafkaException e) {
                fresh.close(Duration.ZERO);
                throw e;
            }
            producer = fresh;
        }
        return producer;
    }

    /** Returns null on success. */
    @SuppressWarnings("FutureReturnValueIgnored") // The commit fails if any send has.
    @Nullable
    Failure commit(
            List<ProducerRecord<byte[], byte[]>> records,
            Map<TopicPartition, OffsetAndMetadata> checkpoints,
            ConsumerGroupMetadata membership) {
        Producer<byte[], byte[]> current = open();
        AtomicReference<@Nullable ProducerRecord<byte[], byte[]>> tooLarge = new AtomicReference<>();
        boolean inDoubt = false;
        try {
            current.beginTransaction();
            for (ProducerRecord<byte[], byte[]> record : records) {
                current.send(record, (sent, e) -> {
                    if (e instanceof RecordTooLargeException || e instanceof RecordBatchTooLargeException) {
                        tooLarge.compareAndSet(null, record);
                    }
                });
            }
            current.sendOffsetsToTransaction(checkpoints, membership);
            inDoubt = true;
            current.commitTransaction();
            return null;
        } catch (KafkaException | IllegalStateException e) {
            recordByRecord |= hasSplitBatches(current);
            // Closing waits for the producer's thread, and so for the callbacks.
            current.close(Duration.ZERO);
            producer = null;
            return new Failure(e, inDoubt, tooLarge.get());
        }
    }

    /**
     * Where a topic's limit is below {@code batch.size}, the producer splits a refused batch into the same batch, and
     * sends that for ever without naming a record. Only its metrics show it.
     */
    private static boolean hasSplitBatches(Producer<byte[], byte[]> producer) {
        return producer.metrics().values().stream()
                .anyMatch(metric -> metric.metricName().name().equals("batch-split-total")
                        && metric.metricValue() instanceof Double splits
                        && splits > 0);
    }

    /** The group's checkpoints, once no transaction on them is open. They tell whether one in doubt was committed. */
    Map<TopicPartition, OffsetAndMetadata> committed(Set<TopicPartition> partitions) {
        try (Consumer<byte[], byte[]> reader = clients.reader(IsolationLevel.READ_COMMITTED)) {
            return reader.committed(partitions, Duration.ofSeconds(10));
        }
    }

    @Override
    public void close() {
        if (producer != null) {
            producer.close(Duration.ofSeconds(1));
        }
    }
}
