package dev.nowait.worker.restore;

import dev.nowait.kafka.Topics;
import dev.nowait.worker.lease.Leases;
import dev.nowait.worker.lease.OffsetGap;
import dev.nowait.worker.monitor.Metrics;
import dev.nowait.worker.runtime.WorkerLog;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;

/** Tells of the records that Kafka deleted before any worker had read them. Thread-safe. */
public final class ExpiredBatches {
    private static final Logger LOG = WorkerLog.of(ExpiredBatches.class);

    private final Leases leases;
    private final Metrics metrics;
    private final Admin admin;

    public ExpiredBatches(Leases leases, Metrics metrics, Admin admin) {

        this.leases = leases;
        this.metrics = metrics;
        this.admin = admin;
    }

    /** A consumer whose next record has expired jumps to the log's start without a word; this finds such jumps. */
    public void checkGaps() {
        Map<TopicPartition, OffsetGap> gaps = new HashMap<>();
        leases.all().forEach(lease -> lease.takeWidestGap().ifPresent(gap -> gaps.put(lease.partition(), gap)));
        if (!gaps.isEmpty()) {
            Topics.offsets(admin, gaps.keySet(), OffsetSpec.earliest()).forEach((partition, logStart) -> {
                OffsetGap gap = Objects.requireNonNull(gaps.get(partition));
                if (logStart <= gap.to()) {
                    report(partition, new OffsetGap(gap.from(), logStart));
                }
            });
        }
    }

    void report(TopicPartition partition, OffsetGap expired) {
        if (expired.width() > 0) {
            metrics.expired(expired.width());
            LOG.errorf(
                    "Offsets %d to %d of %s expired before they were read, so the batches there are lost. Have their"
                            + " senders send a snapshot, and raise the topic's retention.",
                    expired.from(), expired.to() - 1, partition);
        }
    }
}
