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
    private static final long BYTES_PER_ORDER = 16_000;
    private static final long DECODED_BYTES_PER_BYTE = 12;

    long bytes() {
        return entries.stream().mapToLong(Entry::bytes).sum();
    }

    /** An upper estimate, as it counts every amended order as a new one. */
    long heapNeeded(Duration box) {
        long orders =
                batches(entries).mapToLong(Entry.Apply::orders).sum() + (before == null ? 0 : before.openOrders());
        orders = Math.min(orders, Limits.OPEN_ORDERS);
        return Math.min(MOST_MATRIX_BYTES, MATRIX_BYTES_PER_PAIR * orders * orders)
                + Math.min(MOST_PROOF_BYTES, PROOF_BYTES_PER_MS * box.toMillis())
                + BYTES_PER_ORDER * orders
                + DECODED_BYTES_PER_BYTE * (bytes() + (before == null ? 0 : before.bytes()));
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
