package dev.nowait.line.book;

import static dev.nowait.line.event.Phrases.quote;

import dev.nowait.line.event.Limits;
import dev.nowait.line.event.Phrases;
import dev.nowait.line.event.Refusal;
import dev.nowait.line.state.Booking;
import dev.nowait.shop.Downtime;
import dev.nowait.shop.Equipment;
import dev.nowait.shop.Routing;
import dev.nowait.shop.Seconds;
import dev.nowait.shop.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Refuses a book that some plan could carry past {@link Limits#LAST_TIME}. */
final class Horizon {
    private static final long LAST = Limits.LAST_TIME.getEpochSecond();

    private Horizon() {}

    /** At worst the orders run one after another, each at its slowest and after the longest changeover or a week's wait for a shift. */
    static void check(List<Booking> open, Book book) {
        Equipment equipment = book.equipment;
        long work = open.size()
                * (equipment.changeovers().longest() + (equipment.hours().isEmpty() ? 0 : 2 * Seconds.WEEK));
        long from = book.clock.now();
        String cause = "asOf";
        for (Booking booking : open) {
            Routing routing = equipment.routing(booking.order());
            work += routing.longest();
            Long startedAt = booking.reports().of(0).start();
            long notBefore = startedAt == null ? routing.release() : startedAt;
            if (notBefore > from) {
                from = notBefore;
                cause = (startedAt != null ? "startedAt" : booking.order().releaseAt() != null ? "releaseAt" : "dueAt")
                        + " of order " + quote(booking.id());
            }
        }
        List<Span> downtimes = new ArrayList<>();
        for (Downtime downtime : open.isEmpty() ? List.<Downtime>of() : book.rules.allDowntimes()) {
            downtimes.add(Span.of(downtime));
        }
        Collections.sort(downtimes);
        for (Span downtime : downtimes) {
            if (downtime.start() <= from + work && downtime.end() > from) {
                from = downtime.end();
                cause = "";
            }
        }
        if (from + work > LAST) {
            throw new Refusal("the plan could run past the limit of the year 9999: the open orders may take "
                    + Phrases.number(work) + " seconds after "
                    + (cause.isEmpty() ? "the end of line.downtimes at " + Phrases.time(from) : cause));
        }
    }
}
