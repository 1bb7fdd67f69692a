package dev.nowait.worker;

import dev.nowait.line.Limits;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The records at the head of a lane that one turn deals with, and the line's state before them. */
record Fold(List<Entry> entries, @Nullable StoredLine before) {
    private static final long SEARCH_BASE_BYTES = 16 * 1024 * 1024;
    private static final long BYTES_PER_PAIR_OF_ORDERS = 10;
    private static final long DECODED_BYTES_PER_BYTE = 12;

    long bytes() {
        return entries.stream().mapToLong(Entry::bytes).sum();
    }

    /** An upper estimate, as it counts every amended order as a new one. */
    long heapNeeded() {
        long orders = plans().mapToLong(Entry.Plan::orders).sum() + (before == null ? 0 : before.openOrders());
        orders = Math.min(orders, Limits.OPEN_ORDERS);
        return SEARCH_BASE_BYTES
                + BYTES_PER_PAIR_OF_ORDERS * orders * orders
                + DECODED_BYTES_PER_BYTE * (bytes() + (before == null ? 0 : before.bytes()));
    }

    Duration longestBox(Duration byDefault) {
        return Duration.ofMillis(
                plans().mapToLong(plan -> plan.timeLimitMs() == null ? byDefault.toMillis() : plan.timeLimitMs())
                        .max()
                        .orElse(0));
    }

    private Stream<Entry.Plan> plans() {
        return entries.stream()
                .map(Entry::fate)
                .filter(Entry.Plan.class::isInstance)
                .map(Entry.Plan.class::cast);
    }
}
