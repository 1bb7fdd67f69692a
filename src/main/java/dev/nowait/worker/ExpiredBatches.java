package dev.nowait.worker;

import dev.nowait.kafka.Topics;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;

/** Tells of the records that Kafka deleted before any worker had read them. Thread-safe. */
final class ExpiredBatches {
    private static final Logger LOG = Logger.getLogger(ExpiredBatches.class);

    private final Services services;
    private final Admin admin;

    ExpiredBatches(Services services, Admin admin) {
        this.services = services;
        this.admin = admin;
    }

    /** A consumer whose next record has expired jumps to the log's start without a word; this finds such jumps. */
    void checkGaps() {
        Map<TopicPartition, OffsetGap> gaps = new HashMap<>();
        services.leases()
                .all()
                .forEach(lease -> lease.takeWidestGap().ifPresent(gap -> gaps.put(lease.partition(), gap)));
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
            services.metrics().expired(expired.width());
            LOG.errorf(
                    "Offsets %d to %d of %s expired before they were read, so the batches there are lost. Have their"
                            + " senders send a snapshot, and raise the topic's retention.",
                    expired.from(), expired.to() - 1, partition);
        }
    }
}
