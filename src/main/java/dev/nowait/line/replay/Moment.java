package dev.nowait.line.replay;

import dev.nowait.line.event.Tracking;
import dev.nowait.shop.Downtime;
import dev.nowait.shop.Equipment;
import dev.nowait.shop.PlacedOperation;
import dev.nowait.shop.Shop;
import java.util.List;

/** One time from which the plan is timed again, with the downtimes that are known by then. */
final class Moment {
    final Facts facts;
    final long time;
    final Breakdowns breakdowns;

    /** The downtimes under which the placements were last timed. */
    final Breakdowns formerBreakdowns;

    /** Counts from this moment. */
    final Shop shop;

    Moment(Facts facts, long time, List<Downtime> downtimes, Breakdowns formerBreakdowns) {
        this.facts = facts;
        this.time = time;
        this.formerBreakdowns = formerBreakdowns;
        breakdowns = new Breakdowns(downtimes);
        shop = new Shop(facts.equipment(), downtimes, time);
    }

    Equipment equipment() {
        return facts.equipment();
    }

    /** Whether this is the start of the new plan, and not some time that is being replayed. */
    boolean isPresent() {
        return time == facts.clock().now();
    }

    boolean hasStarted(Lot lot) {
        return lot.hasStarted(time, facts.clock());
    }

    /** Whether the lot will hold no machine from this moment on, and no plan needs to show it. */
    boolean hasClosed(Lot lot) {
        if (!hasStarted(lot)) {
            return lot.booking.reports().cancelledAt() != null && (isPresent() || !lot.mayFollowPlan());
        }
        long end = lot.placement().end();
        return isPresent() ? lot.closedAs(end, facts.clock()) != null : end <= time;
    }

    /** Whether a lot has no part in the plan at this moment: it has closed, or was not to be had in the past. */
    boolean isAside(Lot lot) {
        return hasClosed(lot) || !(isPresent() || hasStarted(lot) || lot.mayFollowPlan());
    }

    /** Whether a waiting lot will turn out to have started, unless something holds it up. */
    boolean isDue(Lot lot) {
        return !isPresent()
                && lot.mayFollowPlan()
                && lot.start() < facts.clock().followedUntil();
    }

    /** Whether the floor can have done anything for a waiting lot by now, as the plan stands. */
    boolean isUnderWay(Lot lot) {
        return lot.isPlaced() && lot.placement().firstNeeded() < facts.clock().followedUntil();
    }

    /** The earliest start of a waiting lot. Nobody is assumed to have started sooner than the plan said. */
    long notBefore(Lot lot) {
        if (isPresent()) {
            return time;
        }
        boolean unheard = lot.publishedStart() >= facts.clock().publishedStart();
        return Math.max(Math.max(time, lot.start()), unheard ? facts.clock().followedFrom() : time);
    }

    /** Whether one of a waiting lot's changeovers is assumed to be under way, or done. */
    boolean assumesChangeoverOf(Lot lot) {
        PlantClock clock = facts.clock();
        return lot.isPlaced()
                && lot.mayFollowPlan()
                && lot.placement().firstNeeded() < time
                && lot.start() >= notBefore(lot)
                && (!isPresent()
                        || (clock.followedUntil() == time && facts.setup().tracking() == Tracking.PLAN));
    }

    /** Whether a started lot's changeover of so many seconds stays as it is placed: it is over, or under way and long enough. */
    boolean keepsChangeover(PlacedOperation placed, long needed) {
        return placed.start() < time || (placed.changeoverStart() < time && needed <= placed.changeover());
    }

    /** Whether work, with a changeover that may have begun, stays clear of every downtime and within its shifts. */
    boolean isOpenFor(PlacedOperation placed) {
        long from = placed.changeoverStart();
        return breakdowns.clearance(placed.stage(), placed.machine(), from, placed.end()) == 0
                && isOnShift(placed.stage(), placed.machine(), from, placed.end());
    }

    boolean isOnShift(String stage, String machine, long from, long to) {
        return equipment().hours().isEmpty()
                || shop.calendars().of(stage, machine).clearance(Math.max(0, from - time), to - time) == 0;
    }

    /**
     * The changeover to show before an operation whose own was reported to begin at {@code reportedAt}: all of it if the
     * operation follows at once or too soon, and none if it was done earlier.
     */
    static long afterReportedChangeover(long start, long reportedAt, long needed) {
        return start <= reportedAt + needed ? needed : 0;
    }
}
