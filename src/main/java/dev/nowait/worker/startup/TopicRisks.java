package dev.nowait.worker.startup;

import dev.nowait.kafka.TopicRole;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.config.TopicConfig;

/**
 * The ways in which a topic's set-up can lose records. A plant may have chosen them, so they are only warned of.
 *
 * @param config empty if this user may not see it
 * @param brokers how many the cluster has
 */
record TopicRisks(TopicRole role, TopicDescription topic, Config config, int brokers) {
    private static final Duration SHORT_RETENTION = Duration.ofDays(1);

    /** One sentence for each risk, and one for its cure. */
    List<String> warnings() {
        List<String> risks = new ArrayList<>();
        int replicas = topic.partitions().getFirst().replicas().size();
        if (replicas == 1 && brokers > 1) {
            risks.add("has one replica, so its records are lost with one broker's disk. Give it three.");
        }
        if (replicas > 1 && is(TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG, "1"::equals)) {
            risks.add("has min.insync.replicas=1, so Kafka may confirm a record that only one broker has. Set it to 2,"
                    + " with three replicas.");
        }
        if (is(TopicConfig.UNCLEAN_LEADER_ELECTION_ENABLE_CONFIG, Boolean::parseBoolean)) {
            risks.add("has unclean.leader.election.enable=true, so confirmed records can vanish. Set it to false.");
        }
        if (role == TopicRole.BATCHES) {
            if (hasPolicy(TopicConfig.CLEANUP_POLICY_COMPACT)) {
                risks.add("is compacted, so Kafka may drop an unread batch when a later one has the same key. Set"
                        + " cleanup.policy=delete.");
            }
            if (hasPolicy(TopicConfig.CLEANUP_POLICY_DELETE)
                    && is(TopicConfig.RETENTION_MS_CONFIG, TopicRisks::isShort)) {
                risks.add(
                        "keeps records for less than a day, so batches expire in a longer outage. Raise retention.ms.");
            }
        }
        return risks.stream()
                .map(risk -> "The topic " + topic.name() + " " + risk)
                .toList();
    }

    private static boolean isShort(String retentionMs) {
        long millis = Long.parseLong(retentionMs);
        return millis >= 0 && millis < SHORT_RETENTION.toMillis();
    }

    private boolean hasPolicy(String policy) {
        return is(TopicConfig.CLEANUP_POLICY_CONFIG, policies -> policies.contains(policy));
    }

    private boolean is(String name, Predicate<String> test) {
        return Optional.ofNullable(config.get(name))
                .map(ConfigEntry::value)
                .filter(test)
                .isPresent();
    }
}
