package dev.nowait.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Limits;
import dev.nowait.line.event.Refusal;
import dev.nowait.wire.EventCodec;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;

/** Publishes batches, keyed by line. Thread-safe. */
public final class BatchSender implements AutoCloseable {
    private final String topic;
    private final EventCodec codec;
    private final KafkaProducer<byte[], byte[]> producer;

    public BatchSender(Settings settings) {
        Map<String, Object> properties = settings.producerProperties();
        properties.putIfAbsent(ProducerConfig.LINGER_MS_CONFIG, "0");
        this.topic = settings.batchesTopic();
        this.codec = settings.codec();
        this.producer = new KafkaProducer<>(properties);
    }

    /**
     * Returns once Kafka has them all. Nothing is sent unless each can be encoded, and nothing after one that fails,
     * since a later batch may build on it.
     */
    public void send(List<Batch> batches) throws InterruptedException {
        List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
        batches.forEach(batch -> records.add(record(batch)));
        for (int sent = 0; sent < records.size(); sent++) {
            try {
                producer.send(records.get(sent)).get();
            } catch (ExecutionException e) {
                String cause =
                        e.getCause() == null ? e.toString() : e.getCause().getMessage();
                throw new IllegalStateException(
                        "Kafka did not confirm batch %s (%d of %d; those before it were sent): %s"
                                .formatted(batches.get(sent).batchId(), sent + 1, batches.size(), cause),
                        e);
            }
        }
    }

    /** Does not wait. */
    public Future<RecordMetadata> post(Batch batch) {
        return producer.send(record(batch));
    }

    private ProducerRecord<byte[], byte[]> record(Batch batch) {
        byte[] value = codec.encodeBatch(topic, batch);
        if (value.length > Limits.RECORD_BYTES) {
            throw new Refusal("Batch %s takes %d bytes, past the limit of 16 MB for a record."
                    .formatted(batch.batchId(), value.length));
        }
        return new ProducerRecord<>(topic, batch.lineId().getBytes(UTF_8), value);
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }
}
