package dev.nowait.worker.lease;

import dev.nowait.worker.runtime.WorkerLog;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The partitions that this worker holds. What takes a consumer or its records runs on the polling thread. */
public final class Leases {
    /** Shared evenly by the partitions. One that is past its part is not fetched from. */
    public static final long BACKLOG_BYTES = 32 * 1024 * 1024;

    private static final Logger LOG = WorkerLog.of(Leases.class);

    private final Map<TopicPartition, Lease> leases = new ConcurrentHashMap<>();
    private volatile @Nullable ConsumerGroupMetadata membership;
    private @Nullable Consumer<?, ?> consumer;

    /** Ends every rebalance, also one that brings no partition. Returns the new leases. */
    public List<Lease> grant(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
        this.consumer = consumer;
        List<Lease> granted = partitions.stream().map(Lease::new).toList();
        granted.forEach(lease -> leases.put(lease.partition(), lease));
        membership = consumer.groupMetadata();
        return granted;
    }

    public void revoke(Collection<TopicPartition> partitions) {
        List<Lease> revoked = all().stream()
                .filter(lease -> partitions.contains(lease.partition()))
                .toList();
        for (Lease lease : revoked) {
            lease.revoke();
            leases.remove(lease.partition());
        }
        if (!revoked.isEmpty()) {
            LOG.infof("Gave up partitions %s", numbers(revoked));
        }
    }

    public void revokeAll() {
        revoke(List.copyOf(leases.keySet()));
    }

    public void polled(ConsumerRecords<byte[], byte[]> records) {
        records.nextOffsets().forEach((partition, next) -> {
            Lease lease = leases.get(partition);
            if (lease != null) {
                lease.polled(records.records(partition), next.offset());
            }
        });
        throttle();
    }

    /** From any one thread. */
    public void deliver(ConsumerRecord<byte[], byte[]> record) {
        Lease lease = leases.get(new TopicPartition(record.topic(), record.partition()));
        if (lease != null) {
            lease.deliver(record);
        }
    }

    /** Pauses and resumes partitions by their backlog. */
    public void throttle() {
        if (consumer == null) {
            return;
        }
        List<Lease> all = all();
        // Each partition may overshoot its part by a poll of the largest records, so the sum has a limit of its own.
        boolean overfull = all.stream().mapToLong(Lease::waitingBytes).sum() > 2 * BACKLOG_BYTES;
        for (Lease lease : all) {
            boolean pause = overfull || lease.queuedBytes() > BACKLOG_BYTES / all.size();
            if (lease.setPaused(pause)) {
                if (pause) {
                    consumer.pause(List.of(lease.partition()));
                } else {
                    consumer.resume(List.of(lease.partition()));
                }
            }
        }
    }

    /**
     * Null until the worker has joined its group. Read this before asking whether a lease is held: if the lease then
     * passes to another worker, the broker refuses the generation that was read.
     */
    public @Nullable ConsumerGroupMetadata membership() {
        return membership;
    }

    public List<Lease> all() {
        return List.copyOf(leases.values());
    }

    public static List<Integer> numbers(Collection<Lease> leases) {
        return leases.stream()
                .map(lease -> lease.partition().partition())
                .sorted()
                .toList();
    }
}
