package dev.nowait.worker;

import dev.nowait.kafka.Settings;
import dev.nowait.kafka.Topics;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jboss.logging.Logger;

/** Halts the worker on topics that would lose or split a line's state. */
final class TopicCheck {
    private static final Logger LOG = Logger.getLogger(TopicCheck.class);

    private final Settings settings;
    private final Clients clients;
    private final Admin admin;

    TopicCheck(Settings settings, Clients clients, Admin admin) {
        this.settings = settings;
        this.clients = clients;
        this.admin = admin;
    }

    /** Creates the missing topics, and returns the number of homes: the state topic's partition count. */
    int atStart() {
        Topics.createMissing(admin, settings);
        Map<String, Integer> counts = Topics.partitionCounts(admin, settings);
        int homes = count(counts, settings.stateTopic());
        requireUnchangedSinceLastRun(homes);
        requireCompaction();
        int inputs = count(counts, settings.batchesTopic());
        if (inputs < homes) {
            throw new Halt("The topic %s has %d partitions, and needs at least the %d of the state topic %s."
                    .formatted(settings.batchesTopic(), inputs, homes, settings.stateTopic()));
        }
        return homes;
    }

    void whileRunning(int homes) {
        int now = count(Topics.partitionCounts(admin, settings), settings.stateTopic());
        if (now != homes) {
            throw changedCount(settings.stateTopic(), String.valueOf(homes), now);
        }
    }

    static Halt changedCount(String topic, String before, int now) {
        return new Halt(("The partition count of the state topic %s has changed from %s to %d, so lines would lose"
                        + " their orders. docs/operations.md explains how to move them to a new state topic.")
                .formatted(topic, before, now));
    }

    private static int count(Map<String, Integer> counts, String topic) {
        Integer count = counts.get(topic);
        if (count == null) {
            throw new UnknownTopicOrPartitionException("The topic " + topic + " does not exist.");
        }
        return count;
    }

    private void requireCompaction() {
        ConfigResource topic = new ConfigResource(ConfigResource.Type.TOPIC, settings.stateTopic());
        try {
            String policy = Objects.requireNonNull(
                            Topics.await(admin.describeConfigs(List.of(topic)).all())
                                    .get(topic))
                    .get(TopicConfig.CLEANUP_POLICY_CONFIG)
                    .value();
            if (!policy.equals(TopicConfig.CLEANUP_POLICY_COMPACT)) {
                throw new Halt(("The state topic %s has cleanup.policy=%s, so Kafka would delete a quiet line's"
                                + " orders. Set cleanup.policy=compact.")
                        .formatted(settings.stateTopic(), policy));
            }
        } catch (AuthorizationException e) {
            LOG.warnf("Without the right DescribeConfigs on %s, it is taken to be compacted", settings.stateTopic());
        }
    }

    /** Looks at all partitions, since this worker may be given only new, empty ones. One record tells the old count. */
    private void requireUnchangedSinceLastRun(int homes) {
        List<TopicPartition> partitions = IntStream.range(0, homes)
                .mapToObj(partition -> new TopicPartition(settings.stateTopic(), partition))
                .toList();
        try (Consumer<byte[], byte[]> reader = clients.reader(IsolationLevel.READ_UNCOMMITTED)) {
            reader.assign(partitions);
            reader.seekToBeginning(partitions);
            Map<TopicPartition, Long> ends = reader.endOffsets(partitions);
            while (ends.entrySet().stream().anyMatch(end -> reader.position(end.getKey()) < end.getValue())) {
                for (ConsumerRecord<byte[], byte[]> record : reader.poll(Duration.ofMillis(100))) {
                    StoredLine.requireAtHome(record, homes);
                    if (record.headers().lastHeader(StoredLine.HOMES_HEADER) != null) {
                        return;
                    }
                }
            }
        }
    }
}
