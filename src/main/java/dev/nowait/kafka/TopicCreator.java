package dev.nowait.kafka;

import dev.nowait.kafka.TopicRole.Preference;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.CreateTopicsOptions;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidPartitionsException;
import org.apache.kafka.common.errors.InvalidRequestException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jboss.logging.Logger;

/**
 * Creates the missing topics with the best settings that the broker allows. Services word their refusals differently, so
 * it does not read them, but asks about one value after another.
 */
final class TopicCreator {
    private static final Logger LOG = Logger.getLogger(TopicCreator.class);

    private final Admin admin;
    private final Settings settings;
    private final TopicSettings wanted;

    TopicCreator(Admin admin, Settings settings) {
        this.admin = admin;
        this.settings = settings;
        this.wanted = settings.topicSettings();
    }

    void createMissing() {
        Map<String, Integer> existing = Topics.partitionCounts(admin, settings);
        List<TopicRole> missing = Stream.of(TopicRole.values())
                .filter(role -> !existing.containsKey(role.topic(settings)))
                .toList();
        if (missing.isEmpty()) {
            return;
        }
        if (!wanted.create()) {
            throw new UnknownTopicOrPartitionException("The topic %s is missing, and NOWAIT_TOPIC_CREATE is false."
                    .formatted(missing.getFirst().topic(settings)));
        }
        int homes = homes(existing);
        Map<TopicRole, NewTopic> best = new EnumMap<>(TopicRole.class);
        for (TopicRole role : missing) {
            Map<String, String> config = fixed(role);
            preferences(role)
                    .forEach(each -> config.put(each.name(), each.values().getFirst()));
            boolean isHome = role == TopicRole.BATCHES || role == TopicRole.STATE;
            best.put(role, topic(role, isHome ? homes : settings.partitions(), config));
        }
        Map<String, KafkaFuture<Void>> answers =
                admin.createTopics(best.values()).values();
        best.forEach((role, topic) -> {
            if (refusal(topic, Objects.requireNonNull(answers.get(topic.name())))
                    .isPresent()) {
                createWithinLimits(role, topic.numPartitions());
            }
        });
    }

    /** With equal counts in the batches and state topics, a Java producer's records are at home from the start. */
    private int homes(Map<String, Integer> existing) {
        Integer homes = existing.get(settings.stateTopic());
        if (homes != null) {
            return homes;
        }
        int inputs = existing.getOrDefault(settings.batchesTopic(), settings.partitions());
        if (wanted.partitions() != null && inputs < settings.partitions()) {
            growBatches(inputs);
            return settings.partitions();
        }
        return inputs;
    }

    /** A sender may have made the topic in passing, with one partition. The state topic would keep that count for good. */
    private void growBatches(int inputs) {
        String name = settings.batchesTopic();
        try {
            Topics.await(admin.createPartitions(Map.of(name, NewPartitions.increaseTo(settings.partitions())))
                    .all());
            LOG.warn("Raised the partition count of %s from %d to the %d of NOWAIT_PARTITIONS."
                    .formatted(name, inputs, settings.partitions()));
        } catch (InvalidPartitionsException _) {
            // Another worker was quicker.
        } catch (TopicAuthorizationException | PolicyViolationException | InvalidRequestException _) {
            throw new KafkaException(("The partition count of %s is %d, and this user may not raise it to the %d of"
                            + " NOWAIT_PARTITIONS. Add partitions, or set NOWAIT_PARTITIONS=%d.")
                    .formatted(name, inputs, settings.partitions(), inputs));
        }
    }

    private void createWithinLimits(TopicRole role, int partitions) {
        Map<String, String> config = fixed(role);
        List<String> concessions = new ArrayList<>();
        for (Preference preference : preferences(role)) {
            Optional<String> allowed = preference.values().stream()
                    .filter(value -> allows(role, partitions, config, preference.name(), value))
                    .findFirst();
            allowed.ifPresent(value -> config.put(preference.name(), value));
            String best = preference.values().getFirst();
            if (!allowed.equals(Optional.of(best))) {
                concessions.add("Kafka refuses %s=%s for %s, which has %s instead: %s."
                        .formatted(
                                preference.name(),
                                best,
                                role.topic(settings),
                                allowed.orElse("the broker's default"),
                                preference.otherwise()));
            }
        }
        NewTopic topic = topic(role, partitions, config);
        refusal(topic, admin.createTopics(List.of(topic)).all()).ifPresent(reason -> {
            throw new KafkaException(("Kafka refuses to create the topic %s (%s). Create it yourself, or change"
                            + " NOWAIT_PARTITIONS, NOWAIT_REPLICATION_FACTOR or NOWAIT_TOPIC_CONFIG.")
                    .formatted(topic.name(), reason));
        });
        concessions.forEach(LOG::warn);
    }

    private boolean allows(TopicRole role, int partitions, Map<String, String> config, String name, String value) {
        Map<String, String> tried = new HashMap<>(config);
        tried.put(name, value);
        NewTopic topic = topic(role, partitions, tried);
        CreateTopicsOptions onlyAsk = new CreateTopicsOptions().validateOnly(true);
        return refusal(topic, admin.createTopics(List.of(topic), onlyAsk).all()).isEmpty();
    }

    /** The broker's objection to the topic's settings, if it has one. */
    private static Optional<String> refusal(NewTopic topic, KafkaFuture<Void> answer) {
        try {
            Topics.await(answer);
        } catch (TopicExistsException _) {
            // Another worker was quicker.
        } catch (TopicAuthorizationException _) {
            throw new TopicAuthorizationException(
                    "The topic " + topic.name() + " is missing, and this user may not create it.");
        } catch (PolicyViolationException | InvalidConfigurationException | InvalidRequestException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
        return Optional.empty();
    }

    private Map<String, String> fixed(TopicRole role) {
        Map<String, String> config = new HashMap<>(wanted.fixed(role));
        config.values().removeIf(String::isEmpty);
        return config;
    }

    private List<Preference> preferences(TopicRole role) {
        return role.preferences().stream()
                .filter(preference -> !wanted.fixed(role).containsKey(preference.name()))
                .toList();
    }

    private NewTopic topic(TopicRole role, int partitions, Map<String, String> config) {
        return new NewTopic(role.topic(settings), Optional.of(partitions), Optional.ofNullable(wanted.replication()))
                .configs(config);
    }
}
