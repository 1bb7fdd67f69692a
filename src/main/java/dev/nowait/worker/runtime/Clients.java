package dev.nowait.worker.runtime;

import dev.nowait.kafka.Settings;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.security.auth.login.LoginException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;

/** The worker's Kafka clients. What is put is essential; what is put if absent gives way to {@code kafka.*}. */
public class Clients {
    private final Settings settings;
    private final String transactionalId;

    public Clients(Settings settings) {
        this.settings = settings;
        transactionalId = settings.groupId() + "-" + UUID.randomUUID();
    }

    public Settings settings() {
        return settings;
    }

    /** For the group's consumer, which SmallRye creates and polls. */
    public Map<String, Object> memberProperties() {
        Map<String, Object> properties = settings.consumerProperties();
        properties.put(ConsumerConfig.GROUP_ID_CONFIG, settings.groupId());

        properties.put(ConsumerConfig.PARTITION_ASSIGNMENT_STRATEGY_CONFIG, CooperativeStickyAssignor.class.getName());
        properties.putIfAbsent(ConsumerConfig.CLIENT_ID_CONFIG, "nowait");
        // How long a dead worker keeps its partitions, and how soon the others learn of a rebalance.
        properties.putIfAbsent(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, "10000");
        properties.putIfAbsent(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, "1000");
        // Fetch limits count compressed bytes, so only a count of records bounds what one poll unpacks.
        properties.putIfAbsent(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, "4");
        properties.putIfAbsent(ConsumerConfig.FETCH_MAX_BYTES_CONFIG, String.valueOf(8 * 1024 * 1024));
        // A partition added to the batches topic is not read until the consumer learns of it.
        properties.putIfAbsent(ConsumerConfig.METADATA_MAX_AGE_CONFIG, "10000");
        return properties;
    }

    /** A consumer that can ask for the group's offsets, but never joins it. */
    public Consumer<byte[], byte[]> reader(IsolationLevel isolation) {
        Map<String, Object> properties = settings.consumerProperties();
        properties.put(ConsumerConfig.GROUP_ID_CONFIG, settings.groupId());
        properties.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, isolation.toString());
        properties.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, "4");
        properties.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, "50");
        properties.putIfAbsent(ConsumerConfig.FETCH_MAX_BYTES_CONFIG, String.valueOf(8 * 1024 * 1024));
        properties.putIfAbsent(ConsumerConfig.RETRY_BACKOFF_MS_CONFIG, "20");
        return create(() -> new KafkaConsumer<>(properties));
    }

    /** Each has the same transactional id, so a new one ends whatever its predecessor left open. */
    public Producer<byte[], byte[]> producer(boolean recordByRecord) {
        Map<String, Object> properties = settings.producerProperties();
        if (recordByRecord) {
            properties.put(ProducerConfig.BATCH_SIZE_CONFIG, "0");
        }
        properties.put(ProducerConfig.TRANSACTIONAL_ID_CONFIG, transactionalId);
        // A dead worker's open transaction holds up its successor for this long, plus up to the 10 s between the
        // broker's scans for such transactions.
        properties.putIfAbsent(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, "7000");
        properties.putIfAbsent(ProducerConfig.MAX_BLOCK_MS_CONFIG, "15000");
        properties.putIfAbsent(ProducerConfig.LINGER_MS_CONFIG, "1");
        properties.putIfAbsent(ProducerConfig.RETRY_BACKOFF_MS_CONFIG, "10");
        return create(() -> new KafkaProducer<>(properties));
    }

    public Admin admin() {
        Map<String, Object> properties = settings.clientProperties();
        // This client watches the broker for the readiness probe, so it must give up quickly.
        properties.put(ConsumerConfig.REQUEST_TIMEOUT_MS_CONFIG, "5000");
        properties.put(ConsumerConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, "5000");
        return create(() -> Admin.create(properties));
    }

    /** A client could not be built from the settings, which waiting is unlikely to mend. */
    public static final class Unbuildable extends KafkaException {
        private static final long serialVersionUID = 1L;

        Unbuildable(KafkaException cause) {
            super(cause);
        }
    }

    private static <T> T create(Supplier<T> constructor) {
        try {
            return constructor.get();
        } catch (KafkaException e) {
            throw mayPass(e) ? e : new Unbuildable(e);
        }
    }

    /** A broker's name often resolves only once it runs, and the server that a login asks for a token may be down. */
    private static boolean mayPass(KafkaException failure) {
        return OutageLog.cause(failure).startsWith("No resolvable bootstrap urls")
                || Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause)
                        .anyMatch(LoginException.class::isInstance);
    }
}
