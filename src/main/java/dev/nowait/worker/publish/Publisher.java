package dev.nowait.worker.publish;

import dev.nowait.worker.lease.Leases;
import dev.nowait.worker.monitor.Metrics;
import dev.nowait.worker.runtime.OutageLog;
import dev.nowait.worker.runtime.Services;
import dev.nowait.worker.runtime.WorkerLog;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;

/**
 * Commits results: all that have gathered during one transaction share the next, while the lines go on solving. If that
 * keeps failing although Kafka works, they are tried one by one, and only those that fail by themselves wait.
 */
public final class Publisher implements Runnable {
    private static final Logger LOG = WorkerLog.of(Publisher.class);

    /** A rebalance fails a transaction or two in the ordinary way; only more than that is worth a word. */
    private static final int QUIET_FAILURES = 5;

    /** After so many in a row, the fault may lie with a record. */
    private static final int FAILURES_BEFORE_PARTING = 2;

    private final Services services;
    private final Transactions transactions;
    private final Committer committer;
    private final HeldResults held;
    private final Outbox outbox = new Outbox();
    private final CountDownLatch ended = new CountDownLatch(1);
    private int failures;

    private Publisher(Services services, Leases leases, Metrics metrics, Transactions transactions) {
        this.services = services;
        this.transactions = transactions;
        this.committer = new Committer(services, leases, metrics, transactions, this::waitAfter);
        this.held = new HeldResults(services);
    }

    /** Throws if Kafka gives it no transactional producer. */
    public static Publisher open(Services services, Leases leases, Metrics metrics) {
        Transactions transactions = new Transactions(services.clients());
        transactions.open();
        return new Publisher(services, leases, metrics, transactions);
    }

    /** Blocks while too much is waiting to be committed, and meanwhile runs {@code whileWaiting} now and then. */
    public void submit(FoldResult result, Runnable whileWaiting) {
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
                Optional<FoldResult> due = held.takeDue();
                due.ifPresent(this::publishAlone);
                if (held.isFull()) {
                    services.threads().rest(due.isPresent() ? Duration.ZERO : Outbox.WAIT);
                } else {
                    publish(held.holdSuspects(outbox.takeAll(due.isEmpty())));
                }
            }
        } finally {
            ended.countDown();
        }
    }

    /** Lets a transaction under way finish, so that the next owner need not wait for it to time out. */
    public void awaitEnd() {
        try {
            if (!ended.await(3, TimeUnit.SECONDS)) {
                LOG.debug("Leaving a transaction for the broker to decide");
            }
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }

    private void publish(List<FoldResult> results) {
        List<FoldResult> unsettled = new ArrayList<>(results);
        for (int attempt = 1; services.threads().isRunning(); attempt++) {
            Transactions.Failure failure = committer.commit(unsettled);
            if (failure == null) {
                // While no schedule can be written, a transaction without any shows nothing.
                if (!results.isEmpty() || !held.holdsPlainPlan()) {
                    succeeded();
                }
                return;
            }
            if (failure.tooLarge() != null) {
                // The producer fails other records along with the culprit, so only a transaction of one is proof.
                if (unsettled.size() == 1) {
                    unsettled.getFirst().tooLarge(failure.tooLarge());
                } else {
                    unsettled.forEach(result -> publish(List.of(result)));
                }
                return;
            }
            waitAfter(failure.cause());
            if (attempt >= FAILURES_BEFORE_PARTING
                    && !unsettled.isEmpty()
                    && committer.commitsWithoutResults(unsettled.getFirst().lease())) {
                unsettled.forEach(result -> held.holdSuspects(List.of(result)).forEach(this::publishAlone));
                return;
            }
        }
    }

    /** One try, after which a result that has failed is held. */
    private void publishAlone(FoldResult result) {
        List<FoldResult> unsettled = new ArrayList<>(List.of(result));
        long started = services.clock().nanos();
        Transactions.Failure failure = committer.commit(unsettled);
        if (failure == null || unsettled.isEmpty()) {
            succeeded();
        } else if (failure.tooLarge() != null) {
            result.tooLarge(failure.tooLarge());
        } else {
            held.hold(result, failure.cause(), services.clock().since(started));
            if (held.isPlainPlan(result)) {
                failed(failure.cause());
            }
        }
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
    }

    private void waitAfter(RuntimeException cause) {
        failed(cause);
        services.threads().rest(Duration.ofMillis(Math.min(1_000, 20L * failures * failures)));
    }
}
