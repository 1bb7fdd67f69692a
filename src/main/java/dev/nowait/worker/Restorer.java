package dev.nowait.worker;

import dev.nowait.kafka.Topics;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.jboss.logging.Logger;

/** Fills new leases with their lines, from the same partitions of the state topic. */
final class Restorer {
    private static final Logger LOG = Logger.getLogger(Restorer.class);
    private static final Duration SILENCE = Duration.ofMinutes(1);

    private final Services services;
    private final Admin admin;
    private final Runnable onRestored;

    Restorer(Services services, Admin admin, Runnable onRestored) {
        this.services = services;
        this.admin = admin;
        this.onRestored = onRestored;
    }

    /** Returns once each of these leases is restored or revoked. */
    void restore(List<Lease> granted) {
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
            services.metrics().restored(took);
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
        Map<TopicPartition, OffsetAndMetadata> checkpoints =
                reader.committed(leases.stream().map(Lease::partition).collect(Collectors.toSet()));
        Map<TopicPartition, Reading> readings = new HashMap<>();
        for (Lease lease : leases) {
            int partition = lease.partition().partition();
            if (partition < services.homes()) {
                readings.put(new TopicPartition(services.settings().stateTopic(), partition), new Reading(lease));
            } else {
                finish(new Reading(lease), checkpoints);
            }
        }
        if (readings.isEmpty()) {
            return;
        }
        Map<TopicPartition, Long> ends = uncommittedEnds(List.copyOf(readings.keySet()));
        reader.assign(readings.keySet());
        reader.seekToBeginning(readings.keySet());
        long lastRecordNanos = services.clock().nanos();
        while (true) {
            for (TopicPartition partition : new HashSet<>(readings.keySet())) {
                Reading reading = Objects.requireNonNull(readings.get(partition));
                if (!reading.lease.isHeld()
                        || reader.position(partition) >= Objects.requireNonNull(ends.get(partition))) {
                    reader.pause(List.of(partition));
                    readings.remove(partition);
                    finish(reading, checkpoints);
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
                        .add(record);
            }
        }
    }

    /** A read_committed end offset stops at any open transaction, and could hide committed state behind it. */
    private Map<TopicPartition, Long> uncommittedEnds(List<TopicPartition> partitions) {
        Map<TopicPartition, OffsetSpec> latest = new HashMap<>();
        partitions.forEach(partition -> latest.put(partition, OffsetSpec.latest()));
        Map<TopicPartition, Long> ends = new HashMap<>();
        Topics.await(admin.listOffsets(latest, new ListOffsetsOptions(IsolationLevel.READ_UNCOMMITTED))
                        .all())
                .forEach((partition, info) -> ends.put(partition, info.offset()));
        return ends;
    }

    private void finish(Reading reading, Map<TopicPartition, OffsetAndMetadata> checkpoints) {
        if (reading.lease.isHeld()) {
            Map<String, StoredLine> lines = new HashMap<>();
            reading.latest.forEach((lineId, record) -> lines.put(lineId, StoredLine.read(record)));
            reading.lease.restore(lines, checkpoints.get(reading.lease.partition()));
            onRestored.run();
        }
    }

    /** The last record of each line so far. Only these are ever decoded. */
    private static final class Reading {
        private final Lease lease;
        private final Map<String, ConsumerRecord<byte[], byte[]>> latest = new HashMap<>();

        Reading(Lease lease) {
            this.lease = lease;
        }

        void add(ConsumerRecord<byte[], byte[]> record) {
            if (record.value() == null) {
                latest.remove(StoredLine.lineId(record));
            } else {
                latest.put(StoredLine.lineId(record), record);
            }
        }
    }
}
