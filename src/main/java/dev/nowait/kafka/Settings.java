package dev.nowait.kafka;

import dev.nowait.line.event.Limits;
import dev.nowait.line.event.Refusal;
import dev.nowait.wire.EventCodec;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.config.SaslConfigs;
import org.apache.kafka.common.config.types.Password;
import org.apache.kafka.common.security.JaasContext;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/** The {@code nowait.*} and {@code kafka.*} settings, checked. Immutable, and usable with or without Quarkus. */
public final class Settings {
    /** Before compression. The largest line's schedule fits, unless its names are near their limit too. */
    private static final int LARGEST_REQUEST_BYTES = 48 * 1024 * 1024;

    private final SettingValues values;
    private final String batchesTopic;
    private final String schedulesTopic;
    private final String rejectedTopic;
    private final String stateTopic;
    private final int partitions;
    private final int threads;
    private final Duration timeLimit;
    private final @Nullable Long generations;
    private final EventCodec codec;
    private final boolean boardEnabled;

    private Settings(SettingValues values) {
        this.values = values;
        batchesTopic = topic(values, Setting.TOPIC_BATCHES, "order-batches");
        schedulesTopic = topic(values, Setting.TOPIC_SCHEDULES, "schedules");
        rejectedTopic = topic(values, Setting.TOPIC_REJECTED, "order-batches.dlq");
        stateTopic = topic(values, Setting.TOPIC_STATE, "nowait.line-state");
        List<String> topics = List.of(batchesTopic, schedulesTopic, rejectedTopic, stateTopic);
        if (new HashSet<>(topics).size() < topics.size()) {
            throw new Refusal("The four NOWAIT_TOPIC_* settings must name four different topics, not " + topics + ".");
        }
        partitions = values.number(Setting.PARTITIONS, 1, 10_000).orElse(6L).intValue();
        threads = values.number(Setting.THREADS, 1, 1_024)
                .map(Long::intValue)
                .orElse(Runtime.getRuntime().availableProcessors());
        timeLimit = Duration.ofMillis(
                values.number(Setting.TIME_LIMIT_MS, 1, Limits.TIME_LIMIT_MS).orElse(1_000L));
        generations = values.number(Setting.GENERATIONS, 1, Integer.MAX_VALUE).orElse(null);
        codec = CodecSettings.codec(values);
        boardEnabled = values.choice(Setting.BOARD_ENABLED, "true", "false").equals("true");
        if (boardEnabled && values.isEmpty(Setting.BOARD_PASSWORD)) {
            throw new Refusal("NOWAIT_BOARD_PASSWORD is empty. Give it a value, or unset it for a board open to all.");
        }
        values.choice(Setting.LOG_FORMAT, "text", "json"); // only checked here: Quarkus's logging reads it
        requireReadableLogin(values.kafka().getOrDefault(SaslConfigs.SASL_JAAS_CONFIG, ""));
    }

    /**
     * From the configuration files, the environment and the system properties, in rising precedence.
     *
     * @throws Refusal naming a setting that is unknown or has a bad value
     */
    public static Settings load() {
        return new Settings(new SettingValues(SettingSources.ofThisProcess()));
    }

    /** From this map alone, whose names are in property or environment form. */
    public static Settings of(Map<String, String> settings) {
        return new Settings(new SettingValues(List.of(settings)));
    }

    private static String topic(SettingValues values, Setting setting, String otherwise) {
        String name = values.text(setting).orElse(otherwise);
        if (!name.matches("[\\w.-]{1,249}")) {
            throw values.invalid(setting, "a topic name of up to 249 letters, digits, dots, hyphens and underscores");
        }
        return name;
    }

    /** Kafka's own complaint quotes the word that it stumbled on, which may be the password. */
    private static void requireReadableLogin(String jaas) {
        try {
            if (!jaas.isEmpty()) {
                JaasContext.loadClientContext(Map.of(SaslConfigs.SASL_JAAS_CONFIG, new Password(jaas)));
            }
        } catch (RuntimeException e) {
            throw new Refusal("KAFKA_SASL_JAAS_CONFIG (kafka.sasl.jaas.config) must name one permitted login module,"
                    + " in the form: MODULE required username=\"NAME\" password=\"PASSWORD\";");
        }
    }

    public String batchesTopic() {
        return batchesTopic;
    }

    public String schedulesTopic() {
        return schedulesTopic;
    }

    public String rejectedTopic() {
        return rejectedTopic;
    }

    public String stateTopic() {
        return stateTopic;
    }

    public String groupId() {
        return values.text(Setting.GROUP_ID).orElse("nowait");
    }

    /** For topics that have to be created. */
    public int partitions() {
        return partitions;
    }

    public int threads() {
        return threads;
    }

    /** The time box for batches that name none. */
    public Duration timeLimit() {
        return timeLimit;
    }

    /** A fixed amount of search in place of every time box, or null. */
    public @Nullable Long generations() {
        return generations;
    }

    /** The one codec of these settings, so that its users share the schemas that it has fetched. */
    public EventCodec codec() {
        return codec;
    }

    public boolean boardEnabled() {
        return boardEnabled;
    }

    public @Nullable String boardPassword() {
        return values.secret(Setting.BOARD_PASSWORD).orElse(null);
    }

    public String bootstrapServers() {
        return values.kafka().getOrDefault(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, "localhost:9092");
    }

    /** A new map of the {@code kafka.*} settings, for any Kafka client. It may hold secrets: never log it. */
    public Map<String, Object> clientProperties() {
        Map<String, Object> properties = new HashMap<>(values.kafka());
        properties.put(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, bootstrapServers());
        return properties;
    }

    /** A new map for a consumer of committed bytes that belongs to no group. */
    public Map<String, Object> consumerProperties() {
        Map<String, Object> properties = clientProperties();
        properties.remove(ConsumerConfig.GROUP_ID_CONFIG);
        properties.remove(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG);
        properties.put(ConsumerConfig.KEY_DESERIALIZER_CLASS_CONFIG, ByteArrayDeserializer.class.getName());
        properties.put(ConsumerConfig.VALUE_DESERIALIZER_CLASS_CONFIG, ByteArrayDeserializer.class.getName());
        properties.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        properties.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, "false");
        properties.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        // The broker would create a topic with its own defaults: one partition, small records, no compaction.
        properties.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, "false");
        return properties;
    }

    /** A new map for a producer of bytes, without transactions, that can send the largest records. */
    public Map<String, Object> producerProperties() {
        Map<String, Object> properties = clientProperties();
        properties.remove(ProducerConfig.TRANSACTIONAL_ID_CONFIG);
        properties.put(ProducerConfig.KEY_SERIALIZER_CLASS_CONFIG, ByteArraySerializer.class.getName());
        properties.put(ProducerConfig.VALUE_SERIALIZER_CLASS_CONFIG, ByteArraySerializer.class.getName());
        properties.put(ProducerConfig.ACKS_CONFIG, "all");
        properties.put(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, "true");
        properties.putIfAbsent(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, String.valueOf(LARGEST_REQUEST_BYTES));
        properties.putIfAbsent(ProducerConfig.BUFFER_MEMORY_CONFIG, String.valueOf(LARGEST_REQUEST_BYTES));
        // Unlike snappy and zstd, lz4 runs without unpacking a native library, as a read-only container must.
        properties.putIfAbsent(ProducerConfig.COMPRESSION_TYPE_CONFIG, "lz4");
        return properties;
    }
}
