package dev.nowait.worker.lease;

import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.Uuid;
import org.jspecify.annotations.Nullable;

/**
 * How far a partition had been read when its lease began.
 *
 * @param group the group's checkpoint, at which the consumer starts
 * @param bookmark the state topic's
 * @param logStart the first offset that Kafka still has
 */
public record ReadPosition(
        Uuid topicId,
        @Nullable OffsetAndMetadata group,
        @Nullable OffsetAndMetadata bookmark,
        long logStart) {
    public List<OffsetAndMetadata> checkpoints() {
        return Stream.of(group, bookmark).flatMap(Stream::ofNullable).toList();
    }

    /** Whether the group tells of records done out of turn, and the bookmark that names them is gone. */
    public boolean lacksBitmap() {
        return OffsetTracker.isSummary(group) && (bookmark == null || bookmark.offset() < firstUnread());
    }

    /** The first offset that no worker has dealt with; at the very first start, wherever the log begins. */
    public long firstUnread() {
        return checkpoints().stream().mapToLong(OffsetAndMetadata::offset).max().orElse(logStart);
    }

    /** The offsets that the consumer will read again, because the group's were reset or have expired. */
    public OffsetGap replayed() {
        long from = Math.max(logStart, group == null ? 0 : group.offset());
        return new OffsetGap(from, Math.max(from, firstUnread()));
    }

    public OffsetGap expired() {
        return new OffsetGap(firstUnread(), resumeAt());
    }

    public long resumeAt() {
        return Math.max(firstUnread(), logStart);
    }
}
