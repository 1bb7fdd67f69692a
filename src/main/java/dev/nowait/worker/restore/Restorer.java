package dev.nowait.worker.restore;

import dev.nowait.kafka.Topics;
import dev.nowait.line.event.Limits;
import dev.nowait.line.event.Phrases;
import dev.nowait.worker.lease.Bookmark;
import dev.nowait.worker.lease.HeldLines;
import dev.nowait.worker.lease.Lease;
import dev.nowait.worker.lease.Leases;
import dev.nowait.worker.lease.OffsetGap;
import dev.nowait.worker.lease.ReadPosition;
import dev.nowait.worker.lease.StoredLine;
import dev.nowait.worker.monitor.Metrics;
import dev.nowait.worker.runtime.OutageLog;
import dev.nowait.worker.runtime.Services;
import dev.nowait.worker.runtime.WorkerLog;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.jboss.logging.Logger;

/** Fills new leases from the state topic: with their lines, and with how far their partitions have been read. */
public final class Restorer {
    private static final Logger LOG = WorkerLog.of(Restorer.class);
    private static final Duration SILENCE = Duration.ofMinutes(1);
    private static final Duration BACKLOG_WAIT = Duration.ofMillis(10);
    private static final int BACKLOG_WAITS = 100;

    private final Services services;
    private final Metrics metrics;
    private final Admin admin;
    private final ExpiredBatches expired;
    private final Runnable onRestored;

    public Restorer(Services services, Metrics metrics, Admin admin, ExpiredBatches expired, Runnable onRestored) {
        this.services = services;
        this.metrics = metrics;
        this.admin = admin;
        this.expired = expired;
        this.onRestored = onRestored;
    }

    /** Returns once each of these leases is restored or revoked. */
    public void restore(List<Lease> granted) {
        long started = services.clock().nanos();
        while (granted.stream().anyMatch(Restorer::isPending)) {
            try (Consumer<byte[], byte[]> reader = services.clients().reader(IsolationLevel.READ_COMMITTED)) {
                read(reader, granted.stream().filter(Restorer::isPending).toList());
            } catch (KafkaException e) {
                services.outages().report(OutageLog.Kind.RESTORE, "Cannot restore lines: " + OutageLog.cause(e));
                if (!services.threads().rest(Duration.ofSeconds(1))) {
                    return;
                }
            }
        }
        services.outages().clear(OutageLog.Kind.RESTORE);
        List<Lease> restored = granted.stream().filter(Lease::isRestored).toList();
        if (!restored.isEmpty()) {
            Duration took = services.clock().since(started);
            metrics.restored(took);
            LOG.infof(
                    "Restored %d lines from partitions %s in %d ms",
                    restored.stream().mapToInt(Lease::lineCount).sum(), Leases.numbers(restored), took.toMillis());
        }
    }

    private static boolean isPending(Lease lease) {
        return lease.isHeld() && !lease.isRestored();
    }

    private void read(Consumer<byte[], byte[]> reader, List<Lease> leases) {
        // The order matters. The broker answers this only once the last owner's transaction has ended, and it refuses
        // any later one, so the end offsets that are read next cover all that the last owner committed.
        Set<TopicPartition> inputs = leases.stream().map(Lease::partition).collect(Collectors.toSet());
        Map<TopicPartition, OffsetAndMetadata> checkpoints = reader.committed(inputs);
        Map<TopicPartition, InputLog> logs = InputLog.describe(admin, reader, services.settings(), inputs);

        Map<TopicPartition, Reading> readings = new HashMap<>();
        for (Lease lease : leases) {
            int home = Bookmark.home(lease.partition().partition(), services.homes());
            readings.computeIfAbsent(new TopicPartition(services.settings().stateTopic(), home), first -> new Reading())
                    .leases
                    .add(lease);
        }
        readToEnd(reader, readings, (lease, state) -> {
            TopicPartition input = lease.partition();
            InputLog log = Objects.requireNonNull(logs.get(input));
            ReadPosition position = log.position(checkpoints.get(input), state.bookmark(input.partition()));
            if (position.resumeAt() < log.end()) {
                awaitBacklog(lease, log.end());
            }
            finish(lease, state, position);
        });
    }

    /** Hands each lease that is still held its partition of the state topic, as soon as that has been read. */
    private void readToEnd(
            Consumer<byte[], byte[]> reader,
            Map<TopicPartition, Reading> readings,
            BiConsumer<Lease, StatePartition> onRead) {
        // A read_committed end offset stops at any open transaction, and could hide committed state behind it.
        Map<TopicPartition, Long> ends = Topics.offsets(admin, readings.keySet(), OffsetSpec.latest());
        reader.assign(readings.keySet());
        reader.seekToBeginning(readings.keySet());
        long lastRecordNanos = services.clock().nanos();
        while (true) {
            for (TopicPartition partition : new HashSet<>(readings.keySet())) {
                Reading reading = Objects.requireNonNull(readings.get(partition));
                reading.leases.removeIf(lease -> !lease.isHeld());
                if (reading.leases.isEmpty()
                        || reader.position(partition) >= Objects.requireNonNull(ends.get(partition))) {
                    reader.pause(List.of(partition));
                    readings.remove(partition);
                    reading.leases.forEach(lease -> onRead.accept(lease, reading.state));
                }
            }
            if (readings.isEmpty()) {
                return;
            }
            if (services.clock().nanos() - lastRecordNanos > SILENCE.toNanos()) {
                throw new TimeoutException(
                        "nothing can be read from " + readings.keySet() + "; a transaction may hang there");
            }
            for (ConsumerRecord<byte[], byte[]> record : reader.poll(Duration.ofMillis(100))) {
                lastRecordNanos = services.clock().nanos();
                StoredLine.requireAtHome(record, services.homes());
                Objects.requireNonNull(readings.get(new TopicPartition(record.topic(), record.partition())))
                        .state
                        .add(record);
            }
        }
    }

    /**
     * Gives the backlog a moment to arrive, so that each line's first fold has all of its part. After an outage that fold
     * moves the line to the present, and a cancellation that came in the next one would be too late.
     */
    private void awaitBacklog(Lease lease, long end) {
        for (int waits = 0; waits < BACKLOG_WAITS && lease.isStillFetching(end); waits++) {
            services.threads().rest(BACKLOG_WAIT);
        }
    }

    private void finish(Lease lease, StatePartition state, ReadPosition position) {
        HeldLines lines = new HeldLines(services.settings().maxLinesPerPartition());
        if (lease.partition().partition() < services.homes()) {
            state.copyLinesTo(lines);
        }
        OffsetGap replayed = position.replayed();
        if (replayed.width() > 0) {
            LOG.warnf(
                    "The group's offset for %s was reset or has expired. Skipping offsets %d to %d, which have been read before.",
                    lease.partition(), replayed.from(), replayed.to() - 1);
        } else if (position.checkpoints().isEmpty() && lines.count() > 0) {
            LOG.warnf(
                    "Neither the group nor the state says how far %s has been read, so it is read from its start. Only"
                            + " each line's last %s batches are known as repeats.",
                    lease.partition(), Phrases.number(Limits.REMEMBERED_BATCHES));
        } else if (position.lacksBitmap()) {
            LOG.warnf(
                    "The state no longer says which records of %s after offset %d are done, so they are read again.",
                    lease.partition(), position.firstUnread());
        }
        expired.report(lease.partition(), position.expired());
        lease.restore(lines, position);
        onRestored.run();
    }

    /** One partition of the state topic, and the leases that wait for it. */
    private static final class Reading {
        private final List<Lease> leases = new ArrayList<>();
        private final StatePartition state = new StatePartition();
    }
}
