package dev.nowait.worker.startup;

import dev.nowait.kafka.Settings;
import dev.nowait.kafka.Topics;
import dev.nowait.worker.runtime.Halt;
import dev.nowait.worker.runtime.WorkerLog;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;

/** Keeps a group that has planned before from going on with empty books, unless it is told to. */
final class LostStateCheck {
    private static final Logger LOG = WorkerLog.of(LostStateCheck.class);

    private final Settings settings;
    private final Admin admin;

    LostStateCheck(Settings settings, Admin admin) {
        this.settings = settings;
        this.admin = admin;
    }

    /** To be run before the missing topics are created. */
    void run() {
        if (!isLost()) {
            if (settings.startAfresh()) {
                LOG.warn("NOWAIT_START_AFRESH is set but not needed. Unset it, or a lost state topic would pass.");
            }
            return;
        }
        String finding = "The state topic %s is missing or empty, but the group %s has read batches before"
                .formatted(settings.stateTopic(), settings.groupId());
        if (!settings.startAfresh()) {
            throw new Halt(
                    finding + ", so every line would lose its orders and repeat its revisions. Restore the topic"
                            + " or mend NOWAIT_TOPIC_STATE. To start with empty books on purpose, set NOWAIT_START_AFRESH=true.");
        }
        LOG.warnf("%s. Starting afresh, as told: every line begins with no orders, at revision 1.", finding);
    }

    /**
     * Offsets alone prove nothing, as they may be those of dead letters; an unused schedules topic shows that. The state
     * is looked at last, so that another worker's first commit cannot fall between the looks and raise an alarm.
     */
    private boolean isLost() {
        return hasOffsets()
                && !isUnused(settings.schedulesTopic()).orElse(false)
                && isUnused(settings.stateTopic()).orElse(true);
    }

    private boolean hasOffsets() {
        return Topics.await(admin.listConsumerGroupOffsets(settings.groupId()).partitionsToOffsetAndMetadata())
                .entrySet()
                .stream()
                .anyMatch(offset -> offset.getKey().topic().equals(settings.batchesTopic())
                        && offset.getValue() != null
                        && offset.getValue().offset() > 0);
    }

    /** Whether nothing was ever written to the topic; empty if there is no such topic. */
    private Optional<Boolean> isUnused(String name) {
        return Optional.ofNullable(Topics.describe(admin, settings).get(name)).map(this::isUnused);
    }

    private boolean isUnused(TopicDescription topic) {
        List<TopicPartition> partitions = topic.partitions().stream()
                .map(partition -> new TopicPartition(topic.name(), partition.partition()))
                .toList();
        return Topics.offsets(admin, partitions, OffsetSpec.latest()).values().stream()
                .allMatch(end -> end == 0);
    }
}
