package dev.nowait.line.book;

import static dev.nowait.line.event.Phrases.quote;

import dev.nowait.line.event.Limits;
import dev.nowait.line.event.Progress;
import dev.nowait.line.state.Booking;
import dev.nowait.line.state.Reports;
import dev.nowait.line.state.Reports.OfOperation;
import dev.nowait.shop.PlacedOperation;
import dev.nowait.shop.Routing;
import dev.nowait.shop.Seconds;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Enters a batch's reports from the floor. It only records them; what follows from them is for the replay. */
final class ReportEntry {
    private final Book book;
    private final long asOf;
    private final Snapshot snapshot;

    ReportEntry(Book book, long asOf, Snapshot snapshot) {
        this.book = book;
        this.asOf = asOf;
        this.snapshot = snapshot;
    }

    void enter(List<Progress> reports) {
        Set<String> unknown = new HashSet<>();
        for (Progress report : reports) {
            Booking booking = book.bookings.get(report.orderId());
            if (booking == null || booking.reports().cancelledAt() != null) {
                if (unknown.add(report.orderId())) {
                    book.warnings.about(report.orderId(), "is not open, so its progress report was ignored");
                }
            } else if (!snapshot.wouldUndo(
                    booking.reports().asOf(), true, "the progress of order " + quote(booking.id()))) {
                book.bookings.put(
                        booking.id(),
                        booking.with(
                                report.notStarted()
                                        ? Reports.notStarted(asOf)
                                        : untilCompletion(booking, with(booking, report))));
            }
        }
    }

    private Reports with(Booking booking, Progress report) {
        Reports reports = booking.reports();
        Long start = believed(booking, "started", report.startedAt());
        if (!report.isOfOneOperation()) {
            reports = start == null
                    ? reports
                    : with(booking, 0, new OfOperation(start, null, machineOf(booking, 0, report), null, null, null));
            Instant completedAt = report.completedAt();
            if (completedAt != null && Seconds.ceil(completedAt) > book.clock.now()) {
                warnOfFuture(booking, "completed", completedAt);
            }
            return completedAt == null
                    ? reports
                    : reports.completed(Math.min(Seconds.ceil(completedAt), book.clock.now()), asOf);
        }
        Long end = believed(booking, "completed", report.completedAt());
        Long changeover = believed(booking, "being changed over to", report.changeoverStartedAt());
        if (start == null && end == null && changeover == null) {
            return reports;
        }
        int step =
                stepOf(booking, report, start != null ? start : end != null ? end : Objects.requireNonNull(changeover));
        if (step < 0) {
            book.warnings.about(
                    booking.id(), "has no operation " + describe(report) + ", so its progress report was ignored");
            return reports;
        }
        OfOperation told = new OfOperation(start, end, machineOf(booking, step, report), changeover, null, null);
        if (changeover != null && told.machine() == null && reports.of(step).machine() == null) {
            book.warnings.about(
                    booking.id(), "has no machine yet, so its changeover was ignored; report it with the machine");
            told = OfOperation.NONE.timed(start, end);
        }
        return with(booking, step, told);
    }

    /** Of two times that cannot both be true, the one that was told last counts. */
    private Reports with(Booking booking, int step, OfOperation report) {
        Routing routing = book.equipment.routing(booking.order());
        Reports all = booking.reports().with(step, report, asOf);
        Reports kept = report.start() == null ? all : all.agreeingWith(routing, step, false, report.start());
        kept = report.end() == null ? kept : kept.agreeingWith(routing, step, true, report.end());
        if (!kept.equals(all)) {
            book.warnings.about(booking.id(), "has a report that contradicts an earlier one, which was dropped");
        }
        return kept;
    }

    private Reports untilCompletion(Booking booking, Reports reports) {
        Reports kept = reports.completedAt() == null ? reports : reports.upTo(reports.completedAt());
        if (!kept.equals(reports)) {
            book.warnings.about(booking.id(), "is complete, so what was reported of it for a later time was dropped");
        }
        return kept;
    }

    /** A time that is still to come is taken as given, unless it is so far ahead that it must be a slip. */
    private @Nullable Long believed(Booking booking, String event, @Nullable Instant reported) {
        if (reported == null) {
            return null;
        }
        long time = Seconds.ceil(reported);
        if (time > book.clock.now() + Limits.REPORT_AHEAD_SECONDS) {
            book.warnings.about(
                    booking.id(),
                    "was reported as " + event + " at " + reported + ", more than a day ahead, so that was ignored");
            return null;
        }
        if (time > book.clock.now()) {
            warnOfFuture(booking, event, reported);
        }
        return time;
    }

    private void warnOfFuture(Booking booking, String event, Instant reported) {
        book.warnings.about(booking.id(), "was reported as " + event + " at " + reported + ", which is still to come");
    }

    /** Of the operations that the report could mean, the one that was planned nearest to its time. Or -1. */
    private int stepOf(Booking booking, Progress report, long time) {
        List<@Nullable PlacedOperation> published = booking.publishedOperations();
        int nearest = -1;
        long least = Long.MAX_VALUE;
        for (int step = 0; step < booking.order().operations().size(); step++) {
            String stage = booking.order().operations().get(step).stage();
            PlacedOperation planned = published.get(step);
            long distance = planned == null
                    ? Long.MAX_VALUE - 1
                    : Math.abs(time
                            - (report.startedAt() == null && report.completedAt() != null
                                    ? planned.end()
                                    : planned.start()));
            if (distance < least
                    && (report.operation() == null || report.operation() == step)
                    && (report.stage() == null || report.stage().equals(stage))
                    && (report.machine() == null || book.equipment.serves(report.machine(), stage))) {
                least = distance;
                nearest = step;
            }
        }
        return nearest;
    }

    /**
     * A changeover is always one machine's: by default the planned one's. Work whose machine is not named is on the one
     * that was being changed over, unless a schedule has since sent it to another.
     */
    private @Nullable String machineOf(Booking booking, int step, Progress report) {
        OfOperation known = booking.reports().of(step);
        boolean needed = report.changeoverStartedAt() != null || known.changeoverSeconds() != null;
        if (report.machine() != null || known.machineAtWork() != null || !needed) {
            return report.machine();
        }
        PlacedOperation planned = booking.publishedOperations().get(step);
        List<String> choices =
                book.equipment.routing(booking.order()).claim(step).machines();
        return planned != null && choices.contains(planned.machine())
                ? planned.machine()
                : choices.size() == 1 ? choices.getFirst() : null;
    }

    private static String describe(Progress report) {
        List<String> parts = new ArrayList<>();
        if (report.operation() != null) {
            parts.add("number " + report.operation());
        }
        if (report.stage() != null) {
            parts.add("at stage " + quote(report.stage()));
        }
        if (report.machine() != null) {
            parts.add("that machine " + quote(report.machine()) + " could do");
        }
        return String.join(" ", parts);
    }
}
