package dev.nowait.worker.startup;

import dev.nowait.kafka.Settings;
import dev.nowait.kafka.TopicRole;
import dev.nowait.kafka.Topics;
import dev.nowait.worker.lease.StoredLine;
import dev.nowait.worker.runtime.Clients;
import dev.nowait.worker.runtime.Halt;
import dev.nowait.worker.runtime.WorkerLog;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.AuthorizationException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Halts the worker on topics that would lose or split a line's state, and warns of those that may lose records. */
public final class TopicCheck {
    private static final Logger LOG = WorkerLog.of(TopicCheck.class);

    private final Settings settings;
    private final Clients clients;
    private final Admin admin;

    public TopicCheck(Settings settings, Clients clients, Admin admin) {
        this.settings = settings;
        this.clients = clients;
        this.admin = admin;
    }

    /** Creates the missing topics, and returns the state topic. Its partition count is the number of homes. */
    public TopicDescription atStart() {
        new LostStateCheck(settings, admin).run();
        Topics.createMissing(admin, settings);
        Map<String, TopicDescription> topics = Topics.describe(admin, settings);
        TopicDescription state = Topics.named(settings.stateTopic(), topics);
        int homes = state.partitions().size();
        requireUnchangedSinceLastRun(homes);
        Map<TopicRole, Config> configs = configs();
        requireCleanupPolicies(configs);
        int inputs = Topics.named(settings.batchesTopic(), topics).partitions().size();
        if (inputs < homes) {
            throw new Halt("The topic %s has %d partitions, and needs at least the %d of the state topic %s."
                    .formatted(settings.batchesTopic(), inputs, homes, settings.stateTopic()));
        }
        warn(topics, configs, homes);
        return state;
    }

    public void whileRunning(TopicDescription before) {
        TopicDescription now = Topics.named(settings.stateTopic(), Topics.describe(admin, settings));
        if (!now.topicId().equals(before.topicId())) {
            throw new Halt("The state topic %s was deleted and made anew, so it has lost the lines' orders."
                    .formatted(now.name()));
        }
        if (now.partitions().size() != before.partitions().size()) {
            throw StoredLine.changedCount(
                    now.name(),
                    String.valueOf(before.partitions().size()),
                    now.partitions().size());
        }
    }

    private void requireCleanupPolicies(Map<TopicRole, Config> configs) {
        String state = cleanupPolicy(configs.get(TopicRole.STATE)).orElse(TopicConfig.CLEANUP_POLICY_COMPACT);
        if (!state.equals(TopicConfig.CLEANUP_POLICY_COMPACT)) {
            throw new Halt(("The state topic %s has cleanup.policy=%s, so Kafka would delete a quiet line's"
                            + " orders. Set cleanup.policy=compact.")
                    .formatted(settings.stateTopic(), state));
        }
        String rejected = cleanupPolicy(configs.get(TopicRole.REJECTED)).orElse(TopicConfig.CLEANUP_POLICY_DELETE);
        if (rejected.contains(TopicConfig.CLEANUP_POLICY_COMPACT)) {
            throw new Halt(("The dead-letter topic %s is compacted, so Kafka would drop letters with the same key and"
                            + " refuse those with none. Set cleanup.policy=delete.")
                    .formatted(settings.rejectedTopic()));
        }
    }

    private static Optional<String> cleanupPolicy(@Nullable Config config) {
        return Optional.ofNullable(config)
                .map(known -> known.get(TopicConfig.CLEANUP_POLICY_CONFIG))
                .map(ConfigEntry::value);
    }

    /** Those that this user may see. */
    private Map<TopicRole, Config> configs() {
        Map<TopicRole, Config> configs = new EnumMap<>(TopicRole.class);
        for (TopicRole role : TopicRole.values()) {
            ConfigResource topic = new ConfigResource(ConfigResource.Type.TOPIC, role.topic(settings));
            try {
                Topics.await(admin.describeConfigs(List.of(topic)).all())
                        .forEach((same, config) -> configs.put(role, config));
            } catch (AuthorizationException _) {
                LOG.warnf("Without the right DescribeConfigs on %s, its settings are not checked", topic.name());
            }
        }
        return configs;
    }

    private void warn(Map<String, TopicDescription> topics, Map<TopicRole, Config> configs, int homes) {
        int brokers = Topics.await(admin.describeCluster().nodes()).size();
        for (TopicRole role : TopicRole.values()) {
            Config config = configs.getOrDefault(role, new Config(List.of()));
            new TopicRisks(role, Topics.named(role.topic(settings), topics), config, brokers)
                    .warnings()
                    .forEach(LOG::warn);
        }
        if (homes < settings.partitions()) {
            LOG.warnf(
                    "The partition count of the state topic %s is %d, so no more workers than that can plan at once."
                            + " docs/operations.md explains how to change it. If it is enough, set NOWAIT_PARTITIONS=%d.",
                    settings.stateTopic(), homes, homes);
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
