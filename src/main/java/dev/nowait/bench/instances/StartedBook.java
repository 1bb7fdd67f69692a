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
                book.withLine(line).withTimeLimitMs(timeLimitMs).sentAs(id + "/book", id, opened),
                news(id, "/starts", reported, starts, timeLimitMs),
                news(id, "/tick", reported.plusSeconds(3_600), List.of(), timeLimitMs));
    }

    private static Batch news(String lineId, String name, Instant asOf, List<Progress> reports, long timeLimitMs) {
        return new Batch(lineId + name, lineId, asOf, null, List.of(), List.of(), reports, timeLimitMs);
    }
}
