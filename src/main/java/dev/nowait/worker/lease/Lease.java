package dev.nowait.worker.lease;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.jspecify.annotations.Nullable;

/**
 * One spell of owning an input partition, with all that is in memory for it. A revoked lease is never used again: a
 * partition that comes back gets a new one. Thread-safe.
 *
 * <p>A record is polled, then delivered, then sorted into a lane, and leaves once its fold is committed.
 */
public final class Lease {
    /** Whether a line may be planned here. It is undecided while earlier records may still free a place. */
    public enum Room {
        GIVEN,
        UNDECIDED,
        NONE
    }

    private final TopicPartition partition;
    private final OffsetTracker offsets = new OffsetTracker();
    private final Deque<ConsumerRecord<byte[], byte[]>> polled = new ArrayDeque<>();
    private final Deque<ConsumerRecord<byte[], byte[]>> delivered = new ArrayDeque<>();
    private final Map<@Nullable String, Lane> lanes = new HashMap<>();

    /** Apart from the strays, which are other lines' batches, so that those need not wait for a dead letter. */
    private final Lane deadLetters = new Lane(null);

    private HeldLines lines = new HeldLines(0);
    private Uuid topicId = Uuid.ZERO_UUID;
    private volatile boolean held = true;
    private volatile boolean restored;
    private volatile boolean paused;
    private long waitingBytes;
    private long foldBytes;

    Lease(TopicPartition partition) {
        this.partition = partition;
    }

    public TopicPartition partition() {
        return partition;
    }

    public boolean isHeld() {
        return held;
    }

    void revoke() {
        held = false;
    }

    public boolean isRestored() {
        return restored;
    }

    public synchronized void restore(HeldLines stored, ReadPosition position) {
        lines = stored;
        topicId = position.topicId();
        offsets.inherit(position);
        restored = true;
    }

    /** Tells this batches topic from an earlier one of the same name. */
    public synchronized Uuid topicId() {
        return topicId;
    }

    /** Returns whether that is a change. */
    boolean setPaused(boolean pause) {
        boolean changed = paused != pause;
        paused = pause;
        return changed;
    }

    synchronized void polled(List<ConsumerRecord<byte[], byte[]>> records, long nextOffset) {
        for (ConsumerRecord<byte[], byte[]> record : records) {
            offsets.open(record.offset(), record.timestamp());
            waitingBytes += Entry.bytes(record);
            polled.add(record);
        }
        offsets.advanceTo(nextOffset);
    }

    /** Ignores a record that was polled under an earlier lease and has been on its way since. */
    synchronized void deliver(ConsumerRecord<byte[], byte[]> record) {
        // A record equals only itself, and not the same offset polled again.
        if (record.equals(polled.peek())) {
            delivered.add(polled.remove());
        }
    }

    /** Whether records before this offset are still on their way, and there is room for them. */
    public synchronized boolean isStillFetching(long end) {
        return held
                && !paused
                && (polled.isEmpty()
                        ? !offsets.hasReached(end)
                        : polled.element().offset() < end);
    }

    /** The record that {@link #sort} is to be told about next, or null if none can be taken up now. */
    public synchronized @Nullable ConsumerRecord<byte[], byte[]> nextToSort() {
        if (!held || !restored) {
            return null;
        }
        while (!delivered.isEmpty() && offsets.closeIfDone(delivered.element().offset())) {
            waitingBytes -= Entry.bytes(delivered.remove());
        }
        ConsumerRecord<byte[], byte[]> next = delivered.peek();
        return next != null && offsets.isInWindow(next.offset()) ? next : null;
    }

    public synchronized Room roomFor(String lineId) {
        if (lines.isInUse(lineId) || lanes.containsKey(lineId)) {
            return Room.GIVEN;
        }
        long opening = lanes.keySet().stream()
                .filter(other -> other != null && !lines.isInUse(other))
                .count();
        if (opening < lines.room()) {
            return Room.GIVEN;
        }
        return opening > 0 || lanes.values().stream().anyMatch(Lane::mayRetire) ? Room.UNDECIDED : Room.NONE;
    }

    /** Returns the record's lane if that is new, and so needs a task; a lane has one task for as long as it exists. */
    public synchronized @Nullable Lane sort(Entry.Fate fate) {
        String lineId = fate instanceof Entry.Apply batch ? batch.lineId() : null;
        Lane lane = fate instanceof Entry.Refuse ? deadLetters : lanes.computeIfAbsent(lineId, Lane::new);
        lane.add(new Entry(delivered.remove(), fate));
        return lane.size() == 1 ? lane : null;
    }

    public synchronized Fold nextFold(Lane lane) {
        foldBytes -= lane.foldBytes();
        Fold fold = new Fold(lane.nextFold(), lines.find(lane.lineId()));
        foldBytes += lane.foldBytes();
        return fold;
    }

    public synchronized void narrow(Lane lane, Fold failed, Entry.Refuse refusal) {
        lane.narrow(failed.entries().size(), refusal);
    }

    /** Takes a committed fold into memory. Returns whether the lane has more. */
    public synchronized boolean settle(Lane lane, Fold fold, @Nullable StoredLine after) {
        String lineId = lane.lineId();
        if (lineId != null && after != null) {
            lines.put(lineId, after);
        }
        foldBytes -= lane.foldBytes();
        lane.remove(fold.entries().size());
        waitingBytes -= fold.bytes();
        if (lane.size() == 0) {
            lanes.remove(lineId, lane);
        }
        lines.forgetSurplus(lanes::containsKey);
        return lane.size() > 0;
    }

    /**
     * True if more search on this fold would do harm: a backlog is about to replace its plan, or the partition's other
     * lines can run no further ahead of it.
     */
    public synchronized boolean isPressed(Lane lane, Fold fold) {
        int behind = lane.size() - fold.entries().size();
        boolean windowIsFull =
                !delivered.isEmpty() && !offsets.isInWindow(delivered.element().offset());
        return behind >= Lane.FOLD_BATCHES
                || (behind > 0 && (paused || lane.isNarrowed()))
                || (windowIsFull
                        && offsets.isFirstOpen(
                                fold.entries().getFirst().record().offset()));
    }

    public synchronized boolean needsBareCheckpoint() {
        return restored && offsets.needsBareCheckpoint();
    }

    public synchronized OffsetAndMetadata checkpoint(Set<Long> finishing) {
        return offsets.checkpoint(finishing);
    }

    /** The retired lines whose state is to be erased, ahead of any that is written for them anew. */
    public synchronized Set<String> forgottenLines() {
        return lines.forgotten();
    }

    public synchronized void committed(OffsetAndMetadata checkpoint, Set<Long> finished, Set<String> erasedLines) {
        offsets.committed(checkpoint, finished);
        lines.erased(erasedLines);
    }

    public synchronized Optional<OffsetGap> takeWidestGap() {
        return restored ? offsets.takeWidestGap() : Optional.empty();
    }

    public synchronized long waitingBytes() {
        return waitingBytes;
    }

    /** Without the folds under way, so that one large batch does not close its partition for a whole solve. */
    synchronized long queuedBytes() {
        return waitingBytes - foldBytes;
    }

    public synchronized OptionalLong oldestTimestamp() {
        return offsets.oldestTimestamp();
    }

    public synchronized int lineCount() {
        return lines.count();
    }

    /** The lines that are being planned, or wait to be. */
    public synchronized long busyLines() {
        return lanes.keySet().stream().filter(Objects::nonNull).count();
    }

    public synchronized long openOrders() {
        return lines.openOrders();
    }
}
