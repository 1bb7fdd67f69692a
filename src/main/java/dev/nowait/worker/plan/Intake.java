package dev.nowait.worker.plan;

import dev.nowait.kafka.Home;
import dev.nowait.line.book.BatchCheck;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Phrases;
import dev.nowait.line.event.Refusal;
import dev.nowait.line.event.Text;
import dev.nowait.wire.EventCodec;
import dev.nowait.wire.registry.RegistryUnavailableException;
import dev.nowait.worker.lease.Entry;
import dev.nowait.worker.lease.Lane;
import dev.nowait.worker.lease.Lease;
import dev.nowait.worker.lease.Leases;
import dev.nowait.worker.monitor.Health;
import dev.nowait.worker.publish.SentPosition;
import dev.nowait.worker.publish.SentTime;
import dev.nowait.worker.runtime.OutageLog;
import dev.nowait.worker.runtime.Services;
import dev.nowait.worker.runtime.WorkerLog;
import dev.nowait.worker.runtime.WorkerThreads;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Decodes each delivered record to learn its line, sorts it into a lane, and has each new lane run. */
public final class Intake implements Runnable {
    static final Duration REGISTRY_RETRY = Duration.ofSeconds(1);

    private static final Logger LOG = WorkerLog.of(Intake.class);
    private static final String ACTIVITY = "Decoding";

    private final Services services;
    private final Leases leases;
    private final Health health;
    private final LaneRunner runner;
    private final Semaphore wakeUps = new Semaphore(0);
    private final SchemaFetches fetches;
    private boolean awaitsSchema;

    public Intake(Services services, Leases leases, Health health, LaneRunner runner) {
        this.services = services;
        this.leases = leases;
        this.health = health;
        this.runner = runner;
        this.fetches = new SchemaFetches(services, this::wake);
    }

    public void wake() {
        wakeUps.release();
    }

    @Override
    public void run() {
        while (services.threads().isRunning()) {
            health.beat(ACTIVITY);
            // Lines that arrive together ask together, so that the first does not take all the cores.
            List<LaneRunner.Task> due = new ArrayList<>();
            awaitsSchema = false;
            leases.all().forEach(lease -> sort(lease, due));
            runner.request(due);
            if (!awaitsSchema) {
                services.outages().clear(OutageLog.Kind.REGISTRY_READ);
            }
            try {
                // The timeout is for what wakes nobody: a commit that lets a record pass.
                if (wakeUps.tryAcquire(100, TimeUnit.MILLISECONDS)) {
                    wakeUps.drainPermits();
                }
            } catch (InterruptedException e) {
                throw WorkerThreads.interrupted(e);
            }
        }
    }

    private void sort(Lease lease, List<LaneRunner.Task> due) {
        health.beat(ACTIVITY);

        for (long bytes = 0; bytes < Lane.FOLD_BYTES; ) {
            ConsumerRecord<byte[], byte[]> record = lease.nextToSort();
            if (record == null) {
                return;
            }
            Entry.Fate fate = fate(record);
            // The line of a record that waits for its schema is unknown, so nothing behind it may overtake it.
            awaitsSchema |= fate == null;
            fate = fate == null ? null : withinLineLimit(lease, fate);
            if (fate == null) {
                return;
            }
            Lane opened = lease.sort(fate);
            if (opened != null) {
                due.add(runner.taskFor(lease, opened));
            }
            bytes += Entry.bytes(record);
        }
        wake();
    }

    /** Null if the record has to wait for those before it. */
    private Entry.@Nullable Fate withinLineLimit(Lease lease, Entry.Fate fate) {
        if (!(fate instanceof Entry.Apply batch)) {
            return fate;
        }
        return switch (lease.roomFor(batch.lineId())) {
            case GIVEN -> fate;
            case UNDECIDED -> null;
            case NONE ->
                new Entry.Refuse(
                        ("lineId %s would be a new line, but its partition is at the limit of %s. Check the id, retire a line, or"
                                        + " raise NOWAIT_MAX_LINES_PER_PARTITION")
                                .formatted(
                                        Text.quoted(batch.lineId()),
                                        Phrases.count(services.settings().maxLinesPerPartition(), "line")),
                        false);
        };
    }

    /** Null if the record has to wait for its schema. */
    private Entry.@Nullable Fate fate(ConsumerRecord<byte[], byte[]> record) {
        if (record.value() == null) {
            return new Entry.Skip();
        }
        EventCodec codec = services.settings().codec();
        Optional<EventCodec.Unfetched> unfetched = codec.unfetchedSchema(record.value(), record.headers());
        if (unfetched.isPresent()) {
            return fetches.request(unfetched.get(), SentTime.of(record))
                    .map(reason -> new Entry.Refuse(reason, false))
                    .orElse(null);
        }
        try {
            Batch batch = codec.decodeBatch(record.value(), record.headers());
            BatchCheck.ids(batch);
            BatchCheck.asOfAgainstClock(
                    batch, services.clock().now(), services.settings().maxAhead());
            int home = Home.partition(batch.lineId(), services.homes());
            return home == record.partition() ? Entry.Apply.of(batch) : new Entry.Forward(home);
        } catch (Refusal e) {
            return new Entry.Refuse(String.valueOf(e.getMessage()), false);
        } catch (RegistryUnavailableException _) {
            return null; // The schema was at hand a moment ago, and has made room for others.
        } catch (RuntimeException | StackOverflowError e) {
            LOG.errorf(e, "Decoding %s failed", SentPosition.of(record));
            return new Entry.Refuse("the worker failed to decode the record: " + e, false);
        }
    }
}
