package dev.nowait.worker.publish;

import dev.nowait.worker.lease.Bookmark;
import dev.nowait.worker.lease.Lease;
import dev.nowait.worker.lease.OffsetTracker;
import dev.nowait.worker.lease.StoredLine;
import dev.nowait.worker.monitor.Metrics;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * One lease's part in a transaction.
 *
 * @param offsets those of the records that the results deal with
 * @param progress the whole checkpoint, with its bitmap
 * @param erasedLines retired lines that the state topic is to forget
 */
record TransactionPart(
        Lease lease, List<FoldResult> results, Set<Long> offsets, OffsetAndMetadata progress, Set<String> erasedLines) {
    static TransactionPart of(Lease lease, List<FoldResult> results) {
        Set<Long> offsets = results.stream()
                .flatMap(result -> result.fold().entries().stream())
                .map(entry -> entry.record().offset())
                .collect(Collectors.toSet());
        return new TransactionPart(lease, results, offsets, lease.checkpoint(offsets), lease.forgottenLines());
    }

    /** What the group is to store. */
    OffsetAndMetadata checkpoint() {
        return OffsetTracker.summary(progress);
    }

    /** A part that only passes transaction markers needs no bookmark. */
    List<ProducerRecord<byte[], byte[]>> records(String stateTopic, int homes) {
        List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
        erasedLines.forEach(lineId -> records.add(StoredLine.tombstone(stateTopic, lineId, homes)));
        results.forEach(result -> records.addAll(result.records()));
        return results.isEmpty() && progress.metadata().isEmpty()
                ? records
                : new Bookmark(lease.topicId(), lease.partition().partition(), progress)
                        .addedTo(records, stateTopic, homes);
    }

    void committed(Metrics metrics) {
        lease.committed(progress, offsets, erasedLines);
        results.forEach(result -> result.committed(metrics));
    }
}
