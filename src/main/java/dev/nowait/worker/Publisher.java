package dev.nowait.worker;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;

/** Commits results: all that have gathered during one transaction share the next, while the lines go on solving. */
final class Publisher implements Runnable {
    private static final Logger LOG = Logger.getLogger(Publisher.class);

    /** A rebalance fails a transaction or two in the ordinary way; only more than that is worth a word. */
    private static final int QUIET_FAILURES = 5;

    private final Services services;
    private final Transactions transactions;
    private final Outbox outbox = new Outbox();
    private final CountDownLatch ended = new CountDownLatch(1);
    private int failures;

    Publisher(Services services, Transactions transactions) {
        this.services = services;
        this.transactions = transactions;
    }

    /** Blocks while too much is waiting to be committed, and meanwhile runs {@code whileWaiting} now and then. */
    void submit(FoldResult result, Runnable whileWaiting) {
        while (!outbox.offer(result)) {
            whileWaiting.run();
            if (!result.lease().isHeld()) {
                result.discard();
                return;
            }
        }
    }

    @Override
    public void run() {
        try (transactions) {
            while (services.threads().isRunning()) {
                publish(outbox.takeAll());
            }
        } finally {
            ended.countDown();
        }
    }

    /** Lets a transaction under way finish, so that the next owner need not wait for it to time out. */
    void awaitEnd() {
        try {
            if (!ended.await(3, TimeUnit.SECONDS)) {
                LOG.debug("Leaving a transaction for the broker to decide");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void publish(List<FoldResult> results) {
        List<FoldResult> unsettled = new ArrayList<>(results);
        while (services.threads().isRunning()) {
            ConsumerGroupMetadata membership = services.leases().membership();
            List<TransactionPart> parts = parts(unsettled);
            if (membership == null || parts.isEmpty()) {
                succeeded();
                return;
            }
            Map<TopicPartition, OffsetAndMetadata> checkpoints = new HashMap<>();
            parts.forEach(part -> checkpoints.put(part.lease().partition(), part.checkpoint()));
            long started = services.clock().nanos();
            Transactions.Failure failure = transactions.commit(records(parts), checkpoints, membership);
            if (failure == null) {
                services.metrics().committed(services.clock().since(started));
                succeeded();
                parts.forEach(part -> part.committed(services.metrics()));
                return;
            }
            services.metrics().commitFailed();
            if (failure.tooLarge() == null) {
                failed(failure.cause());
            }
            for (TransactionPart part : recover(parts, failure)) {
                part.committed(services.metrics());
                unsettled.removeAll(part.results());
            }
            if (failure.tooLarge() != null) {
                // The producer fails other records along with the culprit, so only a transaction of one is proof.
                if (unsettled.size() == 1) {
                    unsettled.get(0).tooLarge(failure.tooLarge());
                } else {
                    unsettled.forEach(result -> publish(List.of(result)));
                }
                return;
            }
        }
    }

    /** Also takes the results of revoked leases out of the list. */
    private List<TransactionPart> parts(List<FoldResult> results) {
        List<FoldResult> revoked =
                results.stream().filter(result -> !result.lease().isHeld()).toList();
        revoked.forEach(FoldResult::discard);
        results.removeAll(new HashSet<>(revoked));
        Map<Lease, List<FoldResult>> byLease =
                results.stream().collect(Collectors.groupingBy(FoldResult::lease, HashMap::new, Collectors.toList()));
        services.leases().all().stream()
                .filter(lease -> lease.isHeld() && lease.needsBareCheckpoint())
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
                failed(e);
            }
        }
        return List.of();
    }

    private List<ProducerRecord<byte[], byte[]>> records(List<TransactionPart> parts) {
        return parts.stream()
                .flatMap(part -> part.records(services.settings().stateTopic(), services.homes()).stream())
                .toList();
    }

    private void succeeded() {
        failures = 0;
        services.outages().clear(OutageLog.Kind.COMMIT);
    }

    private void failed(RuntimeException cause) {
        LOG.debug("A transaction failed", cause);
        failures++;
        if (failures > QUIET_FAILURES) {
            services.outages().report(OutageLog.Kind.COMMIT, "Cannot commit a transaction: " + OutageLog.cause(cause));
        }
        services.threads().rest(Duration.ofMillis(Math.min(1_000, 20L * failures * failures)));
    }
}
