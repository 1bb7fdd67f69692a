package dev.nowait.kafka;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** The product's four topics. Failures are Kafka's own unchecked exceptions. */
public final class Topics {
    private Topics() {}

    public static void createMissing(Settings settings) {
        try (Admin admin = Admin.create(settings.clientProperties())) {
            createMissing(admin, settings);
        }
    }

    /** Needs no right to create topics where all four exist. Logs each setting that the broker made it give up. */
    public static void createMissing(Admin admin, Settings settings) {
        new TopicCreator(admin, settings).createMissing();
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
        admin.describeTopics(Stream.of(TopicRole.values())
                        .map(role -> role.topic(settings))
                        .toList())
                .topicNameValues()
                .forEach((name, description) -> {
                    try {
                        topics.put(name, await(description));
                    } catch (UnknownTopicOrPartitionException missing) {
                        // Left out.
                    } catch (TopicAuthorizationException _) {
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
}
