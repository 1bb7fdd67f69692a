package dev.nowait.worker.lease;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.MockConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class LeasesTest {
    private static final TopicPartition BUSY = new TopicPartition("batches", 0);
    private static final TopicPartition QUIET = new TopicPartition("batches", 1);
    private static final ReadPosition UNREAD = new ReadPosition(Uuid.ZERO_UUID, null, null, 0);
    private static final byte[] MEGABYTE = new byte[1 << 20];

    private final MockConsumer<byte[], byte[]> consumer = new MockConsumer<>("earliest");
    private final Leases leases = new Leases();
    private Lease lease;
    private long offset;

    @BeforeEach
    void grant() {
        consumer.assign(List.of(BUSY, QUIET));
        lease = leases.grant(consumer, List.of(BUSY, QUIET)).getFirst();
        lease.restore(new HeldLines(10), UNREAD);
    }

    @Test
    void pausesOnlyThePartitionWithABacklogAndResumesItWhenThatIsCommitted() {
        Lane lane = arrive("line", MEGABYTE);
        while (consumer.paused().isEmpty()) {
            arrive("line", MEGABYTE);
        }
        assertThat(consumer.paused()).containsExactly(BUSY);
        assertThat(offset).isEqualTo(Leases.BACKLOG_BYTES / 2 / MEGABYTE.length);

        Fold fold = lease.nextFold(lane);
        assertThat(fold.bytes()).isLessThanOrEqualTo(Lane.FOLD_BYTES);
        assertThat(lease.isPressed(lane, fold)).isTrue();
        lease.settle(lane, fold, null);
        leases.throttle();

        assertThat(consumer.paused()).isEmpty();
    }

    @Test
    void aLargeBatchDoesNotPauseItsPartitionWhileItIsSolved() {
        Lane lane = arrive("line", new byte[16 << 20]);
        assertThat(consumer.paused()).containsExactly(BUSY);

        lease.nextFold(lane);
        leases.throttle();

        assertThat(consumer.paused()).isEmpty();
    }

    @Test
    void theSearchForAFailedFoldsCulpritIsHurried() {
        Lane lane = arrive("line", new byte[1]);
        arrive("line", new byte[1]);

        lease.narrow(lane, lease.nextFold(lane), new Entry.Refuse("too large", false));

        assertThat(lease.isPressed(lane, lease.nextFold(lane))).isTrue();
    }

    @Test
    void aFoldIsBoundedAndIsHurriedOnlyWithAWholeFoldBehindIt() {
        Lane lane = arrive("line", new byte[1]);
        while (offset < 2 * Lane.FOLD_BATCHES - 1) {
            arrive("line", new byte[1]);
        }
        Fold fold = lease.nextFold(lane);

        assertThat(fold.entries()).hasSize(Lane.FOLD_BATCHES);
        assertThat(lease.isPressed(lane, fold)).isFalse();
        arrive("line", new byte[1]);
        assertThat(lease.isPressed(lane, fold)).isTrue();
    }

    @Test
    void aSolveThatHoldsUpItsPartitionsWindowIsHurried() {
        Lane slow = arrive("slow", new byte[1]);
        Fold fold = lease.nextFold(slow);
        assertThat(lease.isPressed(slow, fold)).isFalse();

        offset = OffsetTracker.WINDOW;
        leases.deliver(poll(new byte[1]));

        assertThat(lease.nextToSort()).isNull();
        assertThat(lease.isPressed(slow, fold)).isTrue();
    }

    @Test
    void aRecordPolledBeforeARevokeNeverReachesTheNextLease() {
        ConsumerRecord<byte[], byte[]> stale = poll(new byte[1]);
        leases.revoke(List.of(BUSY));
        Lease next = leases.grant(consumer, List.of(BUSY)).getFirst();
        next.restore(new HeldLines(10), UNREAD);
        offset = 0;
        ConsumerRecord<byte[], byte[]> again = poll(new byte[1]);

        leases.deliver(stale);
        assertThat(next.nextToSort()).isNull();
        leases.deliver(again);
        assertThat(next.nextToSort()).isSameAs(again);
        assertThat(lease.isHeld()).isFalse();
    }

    private Lane arrive(String lineId, byte[] value) {
        leases.deliver(poll(value));
        return lease.sort(new Entry.Apply(lineId, BookSize.NONE, null, false));
    }

    private ConsumerRecord<byte[], byte[]> poll(byte[] value) {
        var record = new ConsumerRecord<byte[], byte[]>(BUSY.topic(), BUSY.partition(), offset++, null, value);
        leases.polled(
                new ConsumerRecords<>(Map.of(BUSY, List.of(record)), Map.of(BUSY, new OffsetAndMetadata(offset))));
        return record;
    }
}
