package dev.nowait.worker.lease;

import dev.nowait.worker.runtime.Halt;
import java.util.Base64;
import java.util.BitSet;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.jspecify.annotations.Nullable;

/**
 * Which of a partition's records are done. Lines finish in any order, so a checkpoint is the first offset that is still
 * open, with a bitmap of the done ones beyond it as its metadata. The {@link Bookmark} stores that whole, and the group
 * only its {@link #summary}. Not thread-safe.
 */
public final class OffsetTracker {
    /** How far work may run ahead of the first open record. The bitmap then takes at most 2,744 bytes. */
    static final int WINDOW = 16_384;

    private static final String FORMAT = "nowait-done:";
    private static final String SUMMARY = "nowait-ahead:";

    private final NavigableMap<Long, Long> openTimestamps = new TreeMap<>();
    private final NavigableSet<Long> done = new TreeSet<>();
    private long position = -1;
    private long committed = -1;

    /** Where work resumes, if that is beyond the group's checkpoint. What lies before it is done or has expired. */
    private long resumeAt = -1;

    private OffsetGap widestGap = OffsetGap.NONE;

    /** Takes over from the last owner. */
    void inherit(ReadPosition inherited) {
        inherited.checkpoints().forEach(this::noteDone);
        committed = inherited.group() == null ? -1 : inherited.group().offset();
        if (inherited.replayed().width() > 0 || inherited.expired().width() > 0) {
            resumeAt = inherited.resumeAt();
        }
    }

    private void noteDone(OffsetAndMetadata checkpoint) {
        bitmap(checkpoint).stream().forEach(bit -> done.add(checkpoint.offset() + bit));
    }

    private static BitSet bitmap(OffsetAndMetadata checkpoint) {
        String metadata = checkpoint.metadata();
        if (metadata.startsWith(FORMAT)) {
            return BitSet.valueOf(Base64.getDecoder().decode(metadata.substring(FORMAT.length())));
        }
        if (metadata.startsWith("nowait") && !isSummary(checkpoint)) {
            throw new Halt("A newer version of nowait committed this group's offsets. Run that version.");
        }
        return new BitSet();
    }

    /**
     * The checkpoint with a count in place of its bitmap, since a broker may allow little metadata. At one offset the
     * count only rises, so it still tells whether a transaction in doubt was committed.
     */
    public static OffsetAndMetadata summary(OffsetAndMetadata checkpoint) {
        int ahead = bitmap(checkpoint).cardinality();
        return new OffsetAndMetadata(checkpoint.offset(), ahead == 0 ? "" : SUMMARY + ahead);
    }

    /** Whether the checkpoint stands for a bitmap that only a bookmark has. */
    public static boolean isSummary(@Nullable OffsetAndMetadata checkpoint) {
        return checkpoint != null && checkpoint.metadata().startsWith(SUMMARY);
    }

    void open(long offset, long timestamp) {
        if (offset < position) {
            throw new Halt("The offsets of the batches topic went back from %d to %d: it was truncated or recreated."
                    .formatted(position, offset));
        }
        OffsetGap gap = new OffsetGap(Math.max(position, resumeAt), offset);
        if (position >= 0 && gap.width() > widestGap.width()) {
            widestGap = gap;
        }
        openTimestamps.put(offset, timestamp);
        position = offset + 1;
    }

    /** The widest step between two records since the last call. Most steps only pass a transaction's marker. */
    Optional<OffsetGap> takeWidestGap() {
        OffsetGap gap = widestGap;
        widestGap = OffsetGap.NONE;
        return gap.width() > 0 ? Optional.of(gap) : Optional.empty();
    }

    /** The consumer has passed offsets that hold no batch: transaction markers and aborted records. */
    void advanceTo(long next) {
        position = Math.max(position, next);
    }

    /** Closes the record if an earlier owner has dealt with it. */
    boolean closeIfDone(long offset) {
        if (offset < resumeAt) {
            return openTimestamps.remove(offset) != null;
        }
        if (offset < committed) {
            // The log has lost the committed offset, and the consumer started again: these are other records.
            done.clear();
            committed = -1;
        }
        return done.contains(offset) && openTimestamps.remove(offset) != null;
    }

    boolean hasReached(long offset) {
        return position >= offset;
    }

    boolean isInWindow(long offset) {
        return openTimestamps.isEmpty() || offset < openTimestamps.firstKey() + WINDOW;
    }

    boolean isFirstOpen(long offset) {
        return !openTimestamps.isEmpty() && openTimestamps.firstKey() == offset;
    }

    /** True if no work will come to carry the position into a commit, so that lag would never reach zero. */
    boolean needsBareCheckpoint() {
        return openTimestamps.isEmpty() && Math.max(position, resumeAt) > committed;
    }

    OptionalLong oldestTimestamp() {
        return openTimestamps.isEmpty()
                ? OptionalLong.empty()
                : OptionalLong.of(openTimestamps.firstEntry().getValue());
    }

    /** What to commit along with the results of these records. Changes nothing. */
    OffsetAndMetadata checkpoint(Set<Long> finishing) {
        long first = openTimestamps.keySet().stream()
                .filter(offset -> !finishing.contains(offset))
                .findFirst()
                .orElse(Math.max(position, resumeAt));
        BitSet beyond = new BitSet();
        done.subSet(first, first + WINDOW).forEach(offset -> beyond.set((int) (offset - first)));
        finishing.stream().filter(offset -> offset > first).forEach(offset -> beyond.set((int) (offset - first)));
        return new OffsetAndMetadata(
                first, beyond.isEmpty() ? "" : FORMAT + Base64.getEncoder().encodeToString(beyond.toByteArray()));
    }

    void committed(OffsetAndMetadata checkpoint, Set<Long> finished) {
        finished.forEach(openTimestamps::remove);
        done.addAll(finished);
        committed = checkpoint.offset();
        done.headSet(committed).clear();
    }
}
