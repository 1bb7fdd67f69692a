package dev.nowait.worker.lease;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The records of one line that are not yet committed, oldest first. Each partition has two more lanes, with no line, for
 * records that need no planning: one for dead letters, and one for strays. Guarded by its {@link Lease}.
 */
public final class Lane {
    /** Bounds a schedule's {@code batchIds}. */
    static final int FOLD_BATCHES = 1_000;

    public static final int FOLD_BYTES = 4 * 1024 * 1024;

    private final @Nullable String lineId;
    private final Deque<Entry> entries = new ArrayDeque<>();
    private int foldLimit = FOLD_BATCHES;
    private long foldBytes;
    private boolean mayRetire;

    Lane(@Nullable String lineId) {
        this.lineId = lineId;
    }

    public @Nullable String lineId() {
        return lineId;
    }

    int size() {
        return entries.size();
    }

    void add(Entry entry) {
        entries.add(entry);
        mayRetire |= entry.fate() instanceof Entry.Apply batch && batch.retires();
    }

    boolean mayRetire() {
        return mayRetire;
    }

    /** The records of the next fold: at least one. They stay in the lane until it is committed. */
    List<Entry> nextFold() {
        List<Entry> fold = new ArrayList<>();
        foldBytes = 0;
        for (Entry entry : entries) {
            if (!fold.isEmpty() && (fold.size() == foldLimit || foldBytes + entry.bytes() > FOLD_BYTES)) {
                break;
            }
            fold.add(entry);
            foldBytes += entry.bytes();
        }
        return fold;
    }

    /** The size of the fold that was last taken, until it is committed. */
    long foldBytes() {
        return foldBytes;
    }

    boolean isNarrowed() {
        return foldLimit < FOLD_BATCHES;
    }

    void remove(int count) {
        foldBytes = 0;
        for (int i = 0; i < count; i++) {
            entries.remove();
        }
        foldLimit = Math.min(FOLD_BATCHES, 2 * foldLimit);
    }

    /** A fold has failed as a whole. It is halved until the record at fault stands alone, and that one is refused. */
    void narrow(int failedCount, Entry.Refuse refusal) {
        foldLimit = Math.max(1, failedCount / 2);
        if (failedCount == 1) {
            entries.addFirst(new Entry(entries.remove().record(), refusal));
        }
    }
}
