package dev.nowait.line.replay;

import dev.nowait.line.event.Tracking;
import dev.nowait.line.state.Reports;
import dev.nowait.line.state.Reports.OfOperation;
import dev.nowait.shop.Order;
import dev.nowait.shop.PlacedOperation;
import dev.nowait.shop.Placement;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Where the facts about an order contradict its placement. A fact's own time is the first moment at which the two part:
 * for a start that was planned for 6:00 and reported for 6:35, that is 6:00.
 */
final class News {
    static final long NONE = Long.MAX_VALUE;

    private final Facts facts;
    private final List<Lot> lots;

    News(Facts facts, List<Lot> lots) {
        this.facts = facts;
        this.lots = lots;
    }

    /** The own time of the lot's earliest fact that has not been taken in and contradicts its placement. */
    long of(Lot lot) {
        return Math.min(ofAmendment(lot), lot.informed ? NONE : ofReports(lot, true));
    }

    /** Takes in the lot's facts, if any of them dates from this time or before. */
    void takeIn(Lot lot, long time) {
        boolean reported = !lot.informed && (time == NONE || ofReports(lot, false) <= time);
        Order published = lot.order;
        boolean started = reported && lot.booking.reports().showStart();
        if (started || ofAmendment(lot) <= time) {
            lot.order = lot.booking.order();
        }
        if (reported) {
            lot.reports = lot.booking.reports();
            lot.informed = true;
        }
        Long knownStart = lot.knownStart();
        boolean moved = reported && knownStart != null && knownStart != lot.start();
        if (moved || !lot.order.operations().equals(published.operations())) {
            layOut(lot, published, moved ? Objects.requireNonNull(knownStart) : lot.start());
            lot.displaced |= moved;
        }
    }

    /** From its start, on the machines and with the changeovers that it had where it can keep them. */
    private void layOut(Lot lot, Order published, long start) {
        Placement former = lot.isPlaced() ? lot.placement() : null;
        Placement placement = Placement.unhindered(lot.order, start, step -> {
            int was = former == null ? -1 : published.stepLike(lot.order, step);
            String machine = former == null || was < 0 ? null : former.get(was).machine();
            List<String> choices = facts.equipment().choicesFor(lot.operation(step));
            return machine != null && choices.contains(machine) ? machine : choices.get(0);
        });
        for (int step = 0; former != null && step < placement.operations().size(); step++) {
            int was = published.stepLike(lot.order, step);
            if (was >= 0 && former.get(was).start() == placement.get(step).start()) {
                placement = placement.withChangeover(step, former.get(was).changeover());
            }
        }
        lot.place(placement);
        lot.fresh = true;
    }

    private long ofAmendment(Lot lot) {
        if (lot.isUpToDate()) {
            return NONE;
        }
        return Math.max(
                facts.clock().publishedStart(),
                Math.min(lot.booking.changedAt(), facts.clock().now()));
    }

    /** The earliest own time of the lot's reports, or only of those that contradict its placement. */
    private long ofReports(Lot lot, boolean contradicting) {
        Reports reports = lot.booking.reports();
        long earliest = NONE;
        Long knownStart = lot.knownStart();
        if (knownStart != null && (!contradicting || knownStart != lot.start())) {
            earliest = ofStart(lot, 0, knownStart);
        }
        if (!lot.isPlaced() || reports.waiting()) {
            return Math.min(earliest, lot.isPlaced() && knownStart != null ? knownStart : NONE);
        }
        if (contradicting && lot.isSettled()) {
            return Math.min(earliest, ofOverrun(lot));
        }
        for (Map.Entry<Integer, OfOperation> entry : reports.operations().entrySet()) {
            int step = lot.order.stepLike(lot.booking.order(), entry.getKey());
            earliest = Math.min(earliest, step < 0 ? NONE : ofOperation(lot, step, entry.getValue(), contradicting));
        }
        return Math.min(earliest, ofEnd(lot, contradicting));
    }

    private long ofOperation(Lot lot, int step, OfOperation report, boolean contradicting) {
        PlacedOperation placed = lot.placement().get(step);
        long earliest = report.machineAtWork() != null && !placed.machine().equals(report.machineAtWork())
                ? placed.start()
                : NONE;
        if (report.start() != null && (!contradicting || report.start() != placed.start())) {
            earliest = Math.min(earliest, ofStart(lot, step, report.start()));
        }
        if (report.end() != null && (!contradicting || report.end() != placed.end())) {
            earliest = Math.min(earliest, Math.min(report.end(), placed.end()));
        }
        if (report.changeoverStart() != null && report.changeoverStart() + placed.changeover() > placed.start()) {
            earliest = Math.min(earliest, placed.start());
        }
        return earliest;
    }

    /**
     * A start that is nearer to where another order was only assumed to be than to its own place has taken that place:
     * the other cannot have started, so the news dates from then.
     */
    private long ofStart(Lot lot, int step, long reported) {
        long planned = lot.isPlaced() ? lot.placement().get(step).start() : NONE;
        long earliest = Math.min(reported, planned);
        if (reported == planned) {
            return earliest;
        }
        String named = lot.booking.reports().of(step).machine();
        String machine = named != null
                ? named
                : lot.isPlaced()
                        ? lot.placement().get(step).machine()
                        : lot.operation(step).stage();
        for (Lot other : lots) {
            if (other.start() < earliest
                    && reported < other.placement().end()
                    && isAssumed(other)
                    && facts.equipment().capacity(machine) == 1) {
                for (PlacedOperation held : other.placement().operations()) {
                    boolean inside =
                            held.machine().equals(machine) && held.start() <= reported && reported < held.end();
                    if (inside && (planned == NONE || reported - held.start() <= Math.abs(planned - reported))) {
                        earliest = other.start();
                    }
                }
            }
        }
        return earliest;
    }

    boolean isAssumed(Lot lot) {
        return !lot.booking.reports().showStart()
                && lot.mayFollowPlan()
                && lot.start() < facts.clock().followedUntil();
    }

    private long ofEnd(Lot lot, boolean contradicting) {
        Reports reports = lot.booking.reports();
        long end = lot.placement().end();
        int last = lot.lastStep();
        long lastExit = lot.placement().get(last).end();
        long transfer = lot.operation(last).transferSeconds();
        if (reports.completedAt() != null) {
            boolean agrees =
                    lastsUntilCompletion(lot, facts) ? end == reports.completedAt() : end <= reports.completedAt();
            return contradicting && agrees ? NONE : Math.min(lastExit, reports.completedAt() - transfer);
        }
        if (reports.cancelledAt() != null) {
            return lastExit > reports.cancelledAt() && lot.start() < reports.cancelledAt()
                    ? reports.cancelledAt()
                    : NONE;
        }
        return ofOverrun(lot);
    }

    /** One that other work had pushed off its machine by the latest schedule is no news. */
    private long ofOverrun(Lot lot) {
        long end = lot.placement().end();
        boolean known = lot.isSettled() && end < facts.clock().publishedStart();
        return !known && (lot.booking.reports().showStart() || isAssumed(lot)) && overruns(lot, end, facts)
                ? lot.placement().get(lot.lastStep()).end()
                : NONE;
    }

    /** Whether a completed lot is taken to have held its last machine up to then. Not if all its times are a guess. */
    static boolean lastsUntilCompletion(Lot lot, Facts facts) {
        Reports reports = lot.booking.reports();
        return reports.completedAt() != null
                && (facts.setup().tracking() == Tracking.PLAN
                        || !reports.operations().isEmpty());
    }

    /** Whether a started lot that should have ended at this time is still open. */
    static boolean overruns(Lot lot, long end, Facts facts) {
        return end < facts.clock().now() && lot.closedAs(end, facts.clock()) == null;
    }
}
