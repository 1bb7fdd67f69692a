package dev.nowait.bench.instances;

import dev.nowait.line.event.Batch;
import dev.nowait.line.event.LineSetup;
import dev.nowait.line.event.Progress;
import dev.nowait.line.event.Tracking;
import java.time.Instant;
import java.util.List;
import java.util.Objects;

/** The batches of an ERP that reports each order as started the moment that it is released. */
public final class StartedBook {
    private StartedBook() {}

    /** The book under {@code REPORTS}; a minute later, all its orders as started; and an hour after that, no news. */
    public static List<Batch> of(Batch book, long timeLimitMs) {
        Instant opened = Objects.requireNonNull(book.asOf());
        Instant reported = opened.plusSeconds(60);
        LineSetup line = Objects.requireNonNull(book.line()).withTracking(Tracking.REPORTS);
        List<Progress> starts = book.orders().stream()
                .map(order -> new Progress(order.id(), reported, null))
                .toList();
        String id = book.lineId();
        return List.of(
                new Batch(id + "/book", id, opened, line, book.orders(), List.of(), List.of(), timeLimitMs),
                new Batch(id + "/starts", id, reported, null, List.of(), List.of(), starts, timeLimitMs),
                new Batch(
                        id + "/tick",
                        id,
                        reported.plusSeconds(3_600),
                        null,
                        List.of(),
                        List.of(),
                        List.of(),
                        timeLimitMs));
    }
}
