package dev.nowait.line;

import dev.nowait.line.event.Limits;
import dev.nowait.line.event.LineSetup;
import dev.nowait.line.event.Refusal;
import dev.nowait.shop.Changeover;
import dev.nowait.shop.Downtime;
import dev.nowait.shop.Seconds;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Refuses a book that some sequence could carry past {@link Limits#LAST_TIME}. */
final class Horizon {
    private static final long LAST = Limits.LAST_TIME.getEpochSecond();

    private final List<Downtime> downtimes;
    private final long longestChangeover;
    private final long lastDowntimeEnd;

    Horizon(LineSetup setup) {
        long longest = 0;
        for (Changeover changeover : setup.changeovers()) {
            longest = Math.max(longest, changeover.seconds());
        }
        long last = Long.MIN_VALUE;
        for (Downtime downtime : setup.downtimes()) {
            last = Math.max(last, Seconds.ceil(downtime.end()));
        }
        downtimes = setup.downtimes();
        longestChangeover = longest;
        lastDowntimeEnd = last;
    }

    /** At worst the orders run one after another, each with the longest changeover, once nothing holds them up. */
    void check(Book book, long planStart) {
        long work = book.seconds() + book.size() * longestChangeover;
        if (Math.max(planStart, Math.max(book.latestNotBefore(), lastDowntimeEnd)) + work <= LAST) {
            return;
        }
        long from = planStart;
        String cause = "asOf";
        for (OpenOrder order : book.all()) {
            if (order.notBefore() > from) {
                from = order.notBefore();
                cause = (order.started() ? "startedAt" : "releaseAt") + " of order " + Fields.quote(order.id());
            }
        }
        List<Downtime> inOrder = new ArrayList<>(book.size() == 0 ? List.of() : downtimes);
        inOrder.sort(Comparator.comparing(Downtime::start));
        for (Downtime downtime : inOrder) {
            if (Seconds.floor(downtime.start()) <= from + work && Seconds.ceil(downtime.end()) > from) {
                from = Seconds.ceil(downtime.end());
                cause = "the end of line.downtimes at " + downtime.end();
            }
        }
        if (from + work > LAST) {
            throw new Refusal("the plan could run past the limit of the year 9999: the open orders may take "
                    + Fields.number(work) + " seconds after " + cause);
        }
    }
}
