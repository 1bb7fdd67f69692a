package dev.nowait.worker;

import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** What one fold came to: records that are committed together, and what follows once they are, or cannot be. */
final class FoldResult {
    private static final Logger LOG = Logger.getLogger(FoldResult.class);

    private record Refused(SentPosition position, Entry.Refuse refusal) {}

    private final LaneRunner.Task task;
    private final Fold fold;
    private final List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
    private final List<Metrics.Result> results = new ArrayList<>();
    private final List<Refused> refused = new ArrayList<>();
    private @Nullable StoredLine after;
    private Tracing.@Nullable Trace trace;

    FoldResult(LaneRunner.Task task, Fold fold) {
        this.task = task;
        this.fold = fold;
    }

    Lease lease() {
        return task.lease();
    }

    Fold fold() {
        return fold;
    }

    List<ProducerRecord<byte[], byte[]>> records() {
        return records;
    }

    long bytes() {
        return records.stream()
                .mapToLong(record -> Entry.length(record.value()))
                .sum();
    }

    void count(Metrics.Result result) {
        results.add(result);
    }

    void forward(ConsumerRecord<byte[], byte[]> stray, int home) {
        records.add(RecordCopies.forwarded(stray, home));
        count(Metrics.Result.FORWARDED);
    }

    void refuse(String topic, ConsumerRecord<byte[], byte[]> record, Entry.Refuse refusal) {
        records.add(RecordCopies.deadLetter(topic, record, refusal));
        refused.add(new Refused(SentPosition.of(record), refusal));
        count(Metrics.Result.REFUSED);
    }

    void trace(Tracing.Trace trace) {
        this.trace = trace;
    }

    void plan(StoredLine after, ProducerRecord<byte[], byte[]> state, ProducerRecord<byte[], byte[]> schedule) {
        this.after = after;
        records.add(state);
        records.add(schedule);
    }

    void committed(Metrics metrics) {
        results.forEach(metrics::count);
        refused.forEach(
                one -> LOG.warnf("Dead letter for %s: %s", one.position(), RecordCopies.briefReason(one.refusal())));
        if (after != null) {
            metrics.published();
            LOG.debugf("Published a schedule of %d orders for %s", after.openOrders(), task);
        }
        if (trace != null) {
            trace.end(true);
        }
        task.committed(fold, after);
    }

    void discard() {
        if (trace != null) {
            trace.end(false);
        }
    }

    /** The broker will never take one of the records, so each retry asks for less. */
    void tooLarge(ProducerRecord<byte[], byte[]> record) {
        discard();
        if (fold.entries().size() == 1 && !refused.isEmpty()) {
            Entry.Refuse refusal = refused.get(0).refusal();
            if (refusal.bare()) {
                throw new Halt("The topic " + record.topic() + " has no room even for a dead letter's reason."
                        + " Raise its max.message.bytes.");
            }
            task.retry(fold, new Entry.Refuse(refusal.reason(), true));
        } else {
            String reason = ("the batch would need a record of %d bytes in the topic %s, past its record size limit"
                            + " (the topic's max.message.bytes, or the worker's kafka.max.request.size)")
                    .formatted(Entry.length(record.value()), record.topic());
            task.retry(fold, new Entry.Refuse(reason, false));
        }
    }
}
