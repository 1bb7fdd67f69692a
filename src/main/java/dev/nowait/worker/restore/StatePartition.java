package dev.nowait.worker.restore;

import dev.nowait.worker.lease.Bookmark;
import dev.nowait.worker.lease.HeldLines;
import dev.nowait.worker.lease.StoredLine;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** What one partition of the state topic has said so far. Only the last record of each line is ever decoded. */
final class StatePartition {
    private final Map<String, ConsumerRecord<byte[], byte[]>> latest = new LinkedHashMap<>();
    private final Map<Integer, Bookmark> bookmarks = new HashMap<>();

    void add(ConsumerRecord<byte[], byte[]> record) {
        Bookmark.on(record).ifPresent(bookmark -> bookmarks.put(bookmark.partition(), bookmark));
        String key = StoredLine.lineId(record);
        latest.remove(key);
        if (record.value() != null && !Bookmark.isCarrier(key)) {
            latest.put(key, record);
        }
    }

    /** In the order in which they were last written. */
    void copyLinesTo(HeldLines lines) {
        latest.forEach((lineId, record) -> lines.put(lineId, StoredLine.read(record)));
    }

    Optional<Bookmark> bookmark(int inputPartition) {
        return Optional.ofNullable(bookmarks.get(inputPartition));
    }
}
