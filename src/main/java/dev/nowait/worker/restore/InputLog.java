package dev.nowait.worker.restore;

import dev.nowait.kafka.Settings;
import dev.nowait.kafka.Topics;
import dev.nowait.worker.lease.Bookmark;
import dev.nowait.worker.lease.OffsetTracker;
import dev.nowait.worker.lease.ReadPosition;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.jspecify.annotations.Nullable;

/** What can be read of one partition of the batches topic: the offsets from {@code start} up to {@code end}. */
record InputLog(Uuid topicId, long start, long end) {
    static Map<TopicPartition, InputLog> describe(
            Admin admin, Consumer<?, ?> reader, Settings settings, Set<TopicPartition> partitions) {
        TopicDescription topic = Topics.named(settings.batchesTopic(), Topics.describe(admin, settings));
        Map<TopicPartition, Long> ends = reader.endOffsets(partitions);
        Map<TopicPartition, InputLog> logs = new HashMap<>();
        reader.beginningOffsets(partitions)
                .forEach((partition, start) -> logs.put(
                        partition, new InputLog(topic.topicId(), start, Objects.requireNonNull(ends.get(partition)))));
        return logs;
    }

    /**
     * A bookmark counts only if it is surely of this log: not if the topic was made anew or has lost its end, nor on a
     * broker whose topics have no ids, unless the group's checkpoint refers to it.
     */
    ReadPosition position(@Nullable OffsetAndMetadata group, Optional<Bookmark> bookmark) {
        boolean isKnownLog = !topicId.equals(Uuid.ZERO_UUID) || OffsetTracker.isSummary(group);
        OffsetAndMetadata marked = bookmark.filter(
                        mark -> isKnownLog && mark.topicId().equals(topicId))
                .map(Bookmark::checkpoint)
                .filter(checkpoint -> checkpoint.offset() <= end)
                .orElse(null);
        return new ReadPosition(topicId, group, marked, start);
    }
}
