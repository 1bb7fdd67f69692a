package dev.nowait.worker.publish;

import dev.nowait.worker.lease.Entry;
import dev.nowait.worker.lease.Fold;
import dev.nowait.worker.lease.Lease;
import dev.nowait.worker.lease.StoredLine;
import dev.nowait.worker.monitor.Metrics;
import dev.nowait.worker.monitor.Tracing;
import dev.nowait.worker.runtime.Halt;
import dev.nowait.worker.runtime.WorkerLog;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** What one fold came to: records that are committed together, and what follows once they are, or cannot be. */
public final class FoldResult {
    private static final Logger LOG = WorkerLog.of(FoldResult.class);

    /** The lane that a fold came from, which goes on once it hears how the fold has ended. */
    public interface Origin {
        Lease lease();

        void committed(Fold fold, @Nullable StoredLine after);

        /** The fold's results cannot be had. The refusal applies only if the fold is down to one record. */
        void retry(Fold fold, Entry.Refuse refusal);
    }

    private record Refused(SentPosition position, Entry.Refuse refusal) {}

    private final Origin origin;
    private final Fold fold;
    private final List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
    private final List<Metrics.Result> results = new ArrayList<>();
    private final List<Refused> refused = new ArrayList<>();
    private @Nullable StoredLine after;
    private Tracing.@Nullable Trace trace;

    public FoldResult(Origin origin, Fold fold) {
        this.origin = origin;
        this.fold = fold;
    }

    Lease lease() {
        return origin.lease();
    }

    public Fold fold() {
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

    public void count(Metrics.Result result) {
        results.add(result);
    }

    public void forward(ConsumerRecord<byte[], byte[]> stray, int home) {
        records.add(RecordCopies.forwarded(stray, home));
        count(Metrics.Result.FORWARDED);
    }

    public void refuse(String topic, ConsumerRecord<byte[], byte[]> record, Entry.Refuse refusal) {
        records.add(RecordCopies.deadLetter(topic, record, refusal));
        refused.add(new Refused(SentPosition.of(record), refusal));
        count(Metrics.Result.REFUSED);
    }

    public void trace(Tracing.Trace trace) {
        this.trace = trace;
    }

    public void plan(StoredLine after, ProducerRecord<byte[], byte[]> state, ProducerRecord<byte[], byte[]> schedule) {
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
            LOG.debugf("Published a schedule of %d orders for %s", after.openOrders(), origin);
        }
        if (trace != null) {
            trace.end(true);
        }
        origin.committed(fold, after);
    }

    public void discard() {
        if (trace != null) {
            trace.end(false);
        }
    }

    /** The broker will never take one of the records, so each retry asks for less. */
    void tooLarge(ProducerRecord<byte[], byte[]> record) {
        discard();
        if (fold.entries().size() == 1 && !refused.isEmpty()) {
            Entry.Refuse refusal = refused.getFirst().refusal();
            if (refusal.bare()) {
                throw new Halt("The topic " + record.topic() + " has no room even for a dead letter's reason."
                        + " Raise its max.message.bytes.");
            }
            origin.retry(fold, new Entry.Refuse(refusal.reason(), true));
        } else {
            String reason = ("the batch would need a record of %d bytes in the topic %s, past its record size limit"
                            + " (the topic's max.message.bytes, or the worker's kafka.max.request.size)")
                    .formatted(Entry.length(record.value()), record.topic());
            origin.retry(fold, new Entry.Refuse(reason, false));
        }
    }
}
