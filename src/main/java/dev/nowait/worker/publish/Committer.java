package dev.nowait.worker.publish;

import dev.nowait.worker.lease.Lease;
import dev.nowait.worker.lease.Leases;
import dev.nowait.worker.monitor.Metrics;
import dev.nowait.worker.runtime.Services;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Makes one transaction of results and their checkpoints, and sees it decided. For one thread. */
final class Committer {
    private final Services services;
    private final Leases leases;
    private final Metrics metrics;
    private final Transactions transactions;
    private final Consumer<KafkaException> whileUndecided;

    /** {@code whileUndecided} hears of each failure to learn a transaction's end, and should wait a little. */
    Committer(
            Services services,
            Leases leases,
            Metrics metrics,
            Transactions transactions,
            Consumer<KafkaException> whileUndecided) {
        this.services = services;
        this.leases = leases;
        this.metrics = metrics;
        this.transactions = transactions;
        this.whileUndecided = whileUndecided;
    }

    /**
     * Null on success, or if there is nothing to commit. Either way the list is left with the results that are still to
     * be committed, so without those of revoked leases.
     */
    Transactions.@Nullable Failure commit(List<FoldResult> unsettled) {
        return commit(unsettled, Lease::needsBareCheckpoint);
    }

    /** Whether a transaction of this lease's offsets alone succeeds. If so, Kafka works, and the group is at rest. */
    boolean commitsWithoutResults(Lease lease) {
        return commit(new ArrayList<>(), lease::equals) == null;
    }

    private Transactions.@Nullable Failure commit(List<FoldResult> unsettled, Predicate<Lease> evenWithoutResults) {
        ConsumerGroupMetadata membership = leases.membership();
        List<TransactionPart> parts = parts(unsettled, evenWithoutResults);
        if (membership == null || parts.isEmpty()) {
            return null;
        }
        Map<TopicPartition, OffsetAndMetadata> checkpoints = new HashMap<>();
        parts.forEach(part -> checkpoints.put(part.lease().partition(), part.checkpoint()));
        long started = services.clock().nanos();
        Transactions.Failure failure = transactions.commit(records(parts), checkpoints, membership);
        if (failure == null) {
            metrics.committed(services.clock().since(started));
        } else {
            metrics.commitFailed();
        }
        for (TransactionPart part : failure == null ? parts : recover(parts, failure)) {
            part.committed(metrics);
            unsettled.removeAll(new HashSet<>(part.results()));
        }
        return failure;
    }

    /** Also takes the results of revoked leases out of the list. */
    private List<TransactionPart> parts(List<FoldResult> results, Predicate<Lease> evenWithoutResults) {
        List<FoldResult> revoked =
                results.stream().filter(result -> !result.lease().isHeld()).toList();
        revoked.forEach(FoldResult::discard);
        results.removeAll(new HashSet<>(revoked));
        Map<Lease, List<FoldResult>> byLease =
                results.stream().collect(Collectors.groupingBy(FoldResult::lease, HashMap::new, Collectors.toList()));
        leases.all().stream()
                .filter(lease -> lease.isHeld() && evenWithoutResults.test(lease))
                .forEach(lease -> byLease.putIfAbsent(lease, List.of()));
        return byLease.entrySet().stream()
                .map(entry -> TransactionPart.of(entry.getKey(), entry.getValue()))
                .toList();
    }

    /** Has the failed transaction decided, and returns the parts that turn out to be committed after all. */
    private List<TransactionPart> recover(List<TransactionPart> parts, Transactions.Failure failure) {
        while (services.threads().isRunning()) {
            try {
                transactions.open();
                List<TransactionPart> inDoubt = parts.stream()
                        .filter(part -> failure.inDoubt() && part.lease().isHeld())
                        .toList();
                if (inDoubt.isEmpty()) {
                    break;
                }
                Map<TopicPartition, OffsetAndMetadata> committed = transactions.committed(
                        inDoubt.stream().map(part -> part.lease().partition()).collect(Collectors.toSet()));
                return inDoubt.stream()
                        .filter(part -> part.checkpoint()
                                .equals(committed.get(part.lease().partition())))
                        .toList();
            } catch (KafkaException e) {
                whileUndecided.accept(e);
            }
        }
        return List.of();
    }

    private List<ProducerRecord<byte[], byte[]>> records(List<TransactionPart> parts) {
        return parts.stream()
                .flatMap(part -> part.records(services.settings().stateTopic(), services.homes()).stream())
                .toList();
    }
}
