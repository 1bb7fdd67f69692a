package dev.nowait.worker;

import dev.nowait.kafka.Settings;
import dev.nowait.line.event.Limits;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The records at the head of a lane that are dealt with together, and the line's state before them. */
record Fold(List<Entry> entries, @Nullable StoredLine before) {
    // The search builds no matrices for larger books than these bytes hold, and caps its proof.
    private static final long MATRIX_BYTES_PER_PAIR = 16;
    private static final long MOST_MATRIX_BYTES = 17_000_000;
    private static final long PROOF_BYTES_PER_MS = 20_000;
    private static final long MOST_PROOF_BYTES = 80_000_000;
    private static final long BYTES_PER_ORDER = 2_000;
    private static final long BYTES_PER_OPERATION = 600;

    // A flexible line's population holds the times of every operation, in more members as the box grows.
    private static final long MEMBER_BYTES_PER_ORDER = 120;
    private static final long MEMBER_BYTES_PER_OPERATION = 20;
    private static final long FEWEST_MEMBERS = 20;
    private static final long MOST_MEMBERS = 250;
    private static final long MS_PER_MEMBER = 100;

    private static final long DECODED_BYTES_PER_BYTE = 12;

    long bytes() {
        return entries.stream().mapToLong(Entry::bytes).sum();
    }

    /** An upper estimate: it counts amended orders as new, closed ones as open, and every line as of both kinds. */
    long heapNeeded(Duration box) {
        BookSize size = batches(entries)
                .map(Entry.Apply::size)
                .reduce(before == null ? BookSize.NONE : before.size(), BookSize::plus);
        long members = Math.min(MOST_MEMBERS, FEWEST_MEMBERS + box.toMillis() / MS_PER_MEMBER);
        return Math.min(MOST_MATRIX_BYTES, MATRIX_BYTES_PER_PAIR * size.orders() * size.orders())
                + Math.min(MOST_PROOF_BYTES, PROOF_BYTES_PER_MS * box.toMillis())
                + (BYTES_PER_ORDER + members * MEMBER_BYTES_PER_ORDER) * size.orders()
                + (BYTES_PER_OPERATION + members * MEMBER_BYTES_PER_OPERATION) * size.operations()
                + DECODED_BYTES_PER_BYTE * (bytes() + (before == null ? 0 : before.inflatedBytes()));
    }

    /** A fixed amount of search has no box, and counts as the longest. */
    static Duration longestBox(List<Entry> entries, Settings settings) {
        long byDefault = settings.timeLimit().toMillis();
        return Duration.ofMillis(batches(entries)
                .map(Entry.Apply::timeLimitMs)
                .mapToLong(named -> settings.generations() != null
                        ? Limits.TIME_LIMIT_MS
                        : Math.min(Limits.TIME_LIMIT_MS, named == null ? byDefault : named))
                .reduce(0, Math::max));
    }

    private static Stream<Entry.Apply> batches(List<Entry> entries) {
        return entries.stream()
                .map(Entry::fate)
                .filter(Entry.Apply.class::isInstance)
                .map(Entry.Apply.class::cast);
    }
}
