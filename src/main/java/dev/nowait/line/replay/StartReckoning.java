package dev.nowait.line.replay;

import dev.nowait.line.event.Tracking;
import dev.nowait.line.state.Reports;
import dev.nowait.line.state.Reports.OfOperation;
import dev.nowait.shop.Equipment;
import dev.nowait.shop.Order;
import dev.nowait.shop.PlacedOperation;
import dev.nowait.shop.Placement;
import dev.nowait.shop.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Works out when the orders started whose reports show that they have, but not when. */
final class StartReckoning {
    /** An order that ran without a hitch from {@code start}, and is still open or was completed at {@code until}. */
    private record Run(Lot lot, long start, long until) {}

    private StartReckoning() {}

    /** Sets each lot's known start. One that is assumed to have started before its first report keeps that start. */
    static void run(List<Lot> lots, Facts facts) {
        List<Lot> guessed = new ArrayList<>();
        boolean news = false;
        for (Lot lot : lots) {
            Reports reports = lot.booking.reports();
            news |= lot.newlyReported && reports.showStart();
            lot.impliedStart = reports.of(0).start();
            if (lot.impliedStart == null && reports.showStart()) {
                Span first = firstReport(lot.booking.order(), reports);
                lot.impliedStart = lot.newlyReported ? first.start() : lot.start();
                lot.assumedBefore = reports.waiting()
                        ? Long.MIN_VALUE
                        : Math.min(first.end(), facts.clock().followedUntil());
                if (reports.operations().isEmpty()
                        && (lot.knownStart() != null || facts.setup().tracking() == Tracking.REPORTS)) {
                    guessed.add(lot);
                }
            }
        }
        if (news && !guessed.isEmpty() && facts.equipment().isFlowLine()) {
            keepAhead(lots, Set.copyOf(guessed), facts);
        }
    }

    /** From the start that the earliest report implies, to that report's time. */
    private static Span firstReport(Order order, Reports reports) {
        Placement unhindered = Placement.unhindered(
                order, 0, step -> Objects.requireNonNullElse(reports.of(step).machine(), ""));
        long time = Objects.requireNonNullElse(reports.completedAt(), Long.MAX_VALUE);
        long offset = unhindered.end();
        for (Map.Entry<Integer, OfOperation> entry : reports.operations().entrySet()) {
            OfOperation report = entry.getValue();
            Long reported = report.start() != null ? report.start() : report.end();
            if (reported != null && reported < time) {
                PlacedOperation placed = unhindered.get(entry.getKey());
                time = reported;
                offset = report.start() != null ? placed.start() : placed.end();
            }
        }
        return new Span(time - offset, time);
    }

    /**
     * On a flow line nothing overtakes. Say A, of 20 seconds, is reported complete at 45, while N has been on the line
     * since 10. Counting back would put A into the mixer at 25, behind N, and hide the cleaning that N calls for. But N
     * had yet to leave a stage that A had passed, so A was ahead of it on all of them.
     */
    private static void keepAhead(List<Lot> lots, Set<Lot> guessed, Facts facts) {
        List<Run> runs = new ArrayList<>();
        for (Lot lot : lots) {
            Reports reports = lot.booking.reports();
            long start = Objects.requireNonNullElse(lot.knownStart(), lot.start());
            if (reports.cancelledAt() == null
                    && (lot.knownStart() != null
                            || (lot.mayFollowPlan() && start < facts.clock().followedUntil()))) {
                runs.add(new Run(lot, start, Objects.requireNonNullElse(reports.completedAt(), Long.MAX_VALUE)));
            }
        }
        runs.sort(Comparator.comparingLong(Run::until).reversed());
        List<Run> later = new ArrayList<>();
        for (Run run : runs) {
            long start = run.start;
            if (guessed.contains(run.lot)) {
                later.removeIf(other -> other.start
                        > run.until + facts.equipment().changeovers().longest());
                for (Run other : later) {
                    start = other.until > run.until
                            ? Math.min(start, latestStartAhead(run, other, facts.equipment()))
                            : start;
                }
                run.lot.impliedStart = start;
                run.lot.assumedBefore = Long.MIN_VALUE;
            }
            later.add(new Run(run.lot, start, run.until));
        }
    }

    private static long latestStartAhead(Run run, Run other, Equipment equipment) {
        Order order = run.lot.booking.order();
        Order follower = other.lot.booking.order();
        if (other.start + follower.seconds() <= run.until) {
            return Long.MAX_VALUE;
        }
        Placement own = Placement.unhindered(order, 0, step -> "");
        Placement behind = Placement.unhindered(follower, other.start, step -> "");
        long latest = Long.MAX_VALUE;
        boolean wasAhead = false;
        for (int step = 0; step < own.operations().size(); step++) {
            int shared = follower.stepLike(order, step);
            if (shared >= 0) {
                long changeover = equipment.changeover(own.get(step).stage(), order.family(), follower.family());
                latest = Math.min(
                        latest,
                        behind.get(shared).start() - changeover - own.get(step).end());
                wasAhead |= behind.get(shared).end() > run.until;
            }
        }
        return wasAhead ? latest : Long.MAX_VALUE;
    }
}
