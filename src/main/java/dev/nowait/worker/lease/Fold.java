package dev.nowait.worker.lease;

import dev.nowait.kafka.Settings;
import dev.nowait.line.event.Limits;
import dev.nowait.search.Footprint;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The records at the head of a lane that are dealt with together, and the line's state before them. */
public record Fold(List<Entry> entries, @Nullable StoredLine before) {
    private static final long DECODED_BYTES_PER_BYTE = 12;

    long bytes() {
        return entries.stream().mapToLong(Entry::bytes).sum();
    }

    /** An upper estimate: it counts amended orders as new, closed ones as open. */
    public long heapNeeded(Duration box, @Nullable Long generations) {
        BookSize size = batches(entries)
                .map(Entry.Apply::size)
                .reduce(before == null ? BookSize.NONE : before.size(), BookSize::plus);
        return Footprint.bytes(size.orders(), size.operations(), box, generations)
                + DECODED_BYTES_PER_BYTE * (bytes() + (before == null ? 0 : before.inflatedBytes()));
    }

    /** A fixed amount of search has no box, and counts as the longest. */
    public static Duration longestBox(List<Entry> entries, Settings settings) {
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
