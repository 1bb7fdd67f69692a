package dev.nowait.kafka;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.HOURS;

import dev.nowait.line.event.Limits;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** The product's four topics. Failures are Kafka's own unchecked exceptions. */
public final class Topics {
    /** Room for the largest batch with its key and headers, and for a dead letter's headers on top. */
    private static final int BATCH_BYTES = Limits.RECORD_BYTES + (1 << 20);

    private static final int OUTPUT_BYTES = 2 * Limits.RECORD_BYTES;

    /** Compaction keeps a quiet line's last record. A week of history stays too: each lists the orders that closed. */
    private static final Map<String, String> SCHEDULES = Map.of(
            TopicConfig.CLEANUP_POLICY_CONFIG,
            TopicConfig.CLEANUP_POLICY_COMPACT,
            TopicConfig.MIN_COMPACTION_LAG_MS_CONFIG,
            String.valueOf(DAYS.toMillis(7)));

    /** No history, and small segments, since a new owner reads all of it. */
    private static final Map<String, String> STATE = Map.of(
            TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT,
            TopicConfig.SEGMENT_BYTES_CONFIG, String.valueOf(OUTPUT_BYTES),
            TopicConfig.SEGMENT_MS_CONFIG, String.valueOf(HOURS.toMillis(1)));

    private Topics() {}

    public static void createMissing(Settings settings) {
        try (Admin admin = Admin.create(settings.clientProperties())) {
            createMissing(admin, settings);
        }
    }

    /** Needs no right to create topics where all four exist. */
    public static void createMissing(Admin admin, Settings settings) {
        Map<String, Integer> existing = partitionCounts(admin, settings);
        // With equal counts, a Java producer's records are at home from the start.
        int homes = existing.getOrDefault(
                settings.stateTopic(), existing.getOrDefault(settings.batchesTopic(), settings.partitions()));
        List<NewTopic> missing = List.of(
                        topic(settings.batchesTopic(), homes, BATCH_BYTES, Map.of()),
                        topic(settings.rejectedTopic(), settings.partitions(), OUTPUT_BYTES, Map.of()),
                        topic(settings.schedulesTopic(), settings.partitions(), OUTPUT_BYTES, SCHEDULES),
                        topic(settings.stateTopic(), homes, OUTPUT_BYTES, STATE))
                .stream()
                .filter(topic -> !existing.containsKey(topic.name()))
                .toList();
        if (!missing.isEmpty()) {
            admin.createTopics(missing).values().forEach(Topics::awaitCreation);
        }
    }

    /** By name, for those of the four topics that exist. */
    public static Map<String, Integer> partitionCounts(Admin admin, Settings settings) {
        Map<String, Integer> counts = new HashMap<>();
        describe(admin, settings)
                .forEach((name, topic) -> counts.put(name, topic.partitions().size()));
        return counts;
    }

    /** By name, those of the four topics that exist. */
    public static Map<String, TopicDescription> describe(Admin admin, Settings settings) {
        Map<String, TopicDescription> topics = new HashMap<>();
        admin.describeTopics(List.of(
                        settings.batchesTopic(),
                        settings.schedulesTopic(),
                        settings.rejectedTopic(),
                        settings.stateTopic()))
                .topicNameValues()
                .forEach((name, description) -> {
                    try {
                        topics.put(name, await(description));
                    } catch (UnknownTopicOrPartitionException missing) {
                        // Left out.
                    } catch (TopicAuthorizationException e) {
                        throw new TopicAuthorizationException("This user may not describe the topic " + name + ".");
                    }
                });
        return topics;
    }

    /** One of the described topics, which has to exist. */
    public static TopicDescription named(String name, Map<String, TopicDescription> described) {
        TopicDescription topic = described.get(name);
        if (topic == null) {
            throw new UnknownTopicOrPartitionException("The topic " + name + " does not exist.");
        }
        return topic;
    }

    /** The first or the end offset of each partition. An end lies behind any open transaction. */
    public static Map<TopicPartition, Long> offsets(
            Admin admin, Collection<TopicPartition> partitions, OffsetSpec which) {
        Map<TopicPartition, OffsetSpec> asked = new HashMap<>();
        partitions.forEach(partition -> asked.put(partition, which));
        Map<TopicPartition, Long> offsets = new HashMap<>();
        await(admin.listOffsets(asked, new ListOffsetsOptions(IsolationLevel.READ_UNCOMMITTED))
                        .all())
                .forEach((partition, info) -> offsets.put(partition, info.offset()));
        return offsets;
    }

    /** The result of an admin call, or its failure unwrapped. */
    public static <T> T await(KafkaFuture<T> future) {
        try {
            return future.get();
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof KafkaException cause ? cause : new KafkaException(e.getCause());
        }
    }

    private static void awaitCreation(String name, KafkaFuture<Void> creation) {
        try {
            await(creation);
        } catch (TopicExistsException e) {
            // Another worker was quicker.
        } catch (TopicAuthorizationException e) {
            throw new TopicAuthorizationException(
                    "The topic " + name + " is missing, and this user may not create it.");
        }
    }

    private static NewTopic topic(String name, int partitions, int recordBytes, Map<String, String> more) {
        Map<String, String> config = new HashMap<>(more);
        config.put(TopicConfig.MAX_MESSAGE_BYTES_CONFIG, String.valueOf(recordBytes));
        return new NewTopic(name, Optional.of(partitions), Optional.empty()).configs(config);
    }
}
