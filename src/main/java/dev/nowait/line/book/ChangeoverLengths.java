package dev.nowait.line.book;

import dev.nowait.line.replay.Lot;
import dev.nowait.line.state.Booking;
import dev.nowait.line.state.Reports;
import dev.nowait.line.state.Reports.OfOperation;
import dev.nowait.shop.Timeline;
import dev.nowait.shop.Timelines;
import dev.nowait.shop.Use;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Gives each reported changeover the length that it needs now, for good. That is done before a schedule is stored, and
 * before an amendment or a new set-up could make it pass for a longer one.
 */
final class ChangeoverLengths {
    private ChangeoverLengths() {}

    private static boolean areOpen(Booking booking) {
        return booking.reports().operations().values().stream()
                .anyMatch(report -> report.changeoverStart() != null && report.changeoverSeconds() == null);
    }

    /** The standings are the book's. */
    static void settle(Book book, Standings standings, Predicate<Booking> concerned) {
        if (book.bookings.values().stream().anyMatch(concerned.and(ChangeoverLengths::areOpen))) {
            List<Lot> lots = standings.replay().lots();
            Timelines timelines = standings.replay().fixedWork();
            for (int index = 0; index < lots.size(); index++) {
                if (concerned.test(lots.get(index).booking())) {
                    book.bookings.put(lots.get(index).id(), settled(index, lots.get(index), timelines));
                }
            }
        }
    }

    /** The lot has this index in the timelines. */
    static Booking settled(int index, Lot lot, Timelines timelines) {
        Reports reports = lot.reports();
        for (int step : areOpen(lot.booking()) ? reports.operations().keySet() : Set.<Integer>of()) {
            OfOperation report = reports.of(step);
            if (report.changeoverStart() != null
                    && report.changeoverSeconds() == null
                    && step < lot.routing().steps()) {
                String stage = lot.routing().claim(step).stage();
                Timeline timeline = timelines.of(Objects.requireNonNullElse(report.machine(), stage));
                Use before = timeline.lastBegunBy(report.changeoverStart());
                while (before != null
                        && before.order() == index
                        && before.start() >= lot.placement().get(step).start()) {
                    before = timeline.before(before);
                }
                long seconds =
                        timeline.changeover(before, index, stage, lot.order().family());
                reports = reports.replacing(step, report.lasting(seconds));
            }
        }
        return lot.booking().with(reports);
    }
}
