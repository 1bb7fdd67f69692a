package dev.nowait.line.replay;

import dev.nowait.line.state.Booking;
import dev.nowait.line.state.LastUse;
import dev.nowait.shop.Downtime;
import dev.nowait.shop.PlacedOperation;
import dev.nowait.shop.Placement;
import dev.nowait.shop.Shop;
import dev.nowait.shop.Timelines;
import dev.nowait.shop.Use;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What one timing of a line takes as given. It turns lots into uses of machines.
 *
 * @param shop with the downtimes that are known, counted from the present
 * @param partsAt all that the latest schedule had before this time has happened as it said
 * @param trusting whether work that stays at its published place keeps its changeover there. That may be from the family
 *     of an order that is still to be placed, so the outcome must be checked
 */
record Premises(Facts facts, Shop shop, long partsAt, boolean trusting) {
    /** For a plan that is finished. */
    static Premises of(Facts facts) {
        return new Premises(facts, shopWith(facts.rules().allDowntimes(), facts), Long.MIN_VALUE, false);
    }

    Premises assuming(long otherPartsAt, boolean trust) {
        return new Premises(facts, shop, otherPartsAt, trust);
    }

    Premises knowing(List<Downtime> downtimes) {
        return new Premises(facts, shopWith(downtimes, facts), partsAt, trusting);
    }

    private static Shop shopWith(List<Downtime> downtimes, Facts facts) {
        return new Shop(facts.equipment(), downtimes, facts.clock().now());
    }

    PlantClock clock() {
        return facts.clock();
    }

    long now() {
        return clock().now();
    }

    /** Whether one of a waiting lot's changeovers is assumed to have begun. */
    boolean isUnderWay(Lot lot) {
        return facts.followsPlan()
                && lot.placed() != null
                && lot.mayFollowPlan()
                && lot.start() >= now()
                && lot.placement().firstNeeded() < now();
    }

    /** The published placement of a started lot that had ended before any news, or null. */
    @Nullable
    Placement untouched(Lot lot) {
        Booking.Published published = lot.booking().published();
        return published != null
                        && published.placement().end() < partsAt
                        && lot.hasStarted()
                        && lot.start() == lot.publishedStart()
                        && lot.booking().isAsPublished()
                        && (published.closedAs() != null || !facts.hasNewSetup())
                        && !lot.isNewlyReported()
                ? published.placement()
                : null;
    }

    boolean isFlowLine() {
        return facts.equipment().isFlowLine();
    }

    /** The machines with what the line remembers, and with the work of some lots of a sequence. */
    Timelines timelines(List<Lot> lots, Predicate<Lot> included) {
        Timelines timelines = new Timelines(shop);
        for (LastUse use : facts.lastUses()) {
            timelines.add(use.asUse());
        }
        for (int index = 0; index < lots.size(); index++) {
            if (included.test(lots.get(index))) {
                add(index, lots.get(index), timelines);
            }
        }
        return timelines;
    }

    void add(int index, Lot lot, Timelines timelines) {
        for (int step = 0; step < lot.routing().steps(); step++) {
            PlacedOperation placed = lot.placement().get(step);
            if (!lot.hasStarted() || lot.reaches(placed.start())) {
                timelines.add(use(index, lot, step, placed, true));
            }
        }
    }

    /** @param mayHaveBegun false to plan its changeover in full, unless that was reported */
    Use use(int index, Lot lot, int step, PlacedOperation placed, boolean mayHaveBegun) {
        PlacedOperation was = lot.published().get(step);
        Use.Begun reported = lot.reports().of(step).changeoverOn(placed.machine());
        String family = lot.isOver(step, placed, now())
                ? lot.familyLeftBy(step)
                : lot.order().family();
        if (was == null || !was.machine().equals(placed.machine())) {
            return new Use(index, step, family, placed, lot.hasStarted(), reported, null, false);
        }
        boolean followed = lot.hasStarted()
                || (lot.mayFollowPlan() && (facts.followsPlan() || lot.start() < clock().followedUntil()));
        Use.Begun published = mayHaveBegun && followed
                ? new Use.Begun(clock().actedOnFrom(was.changeoverStart()), was.changeover())
                : null;
        boolean redefined = was.start() < now() && (lot.hasNewFamily() || facts.hasNewSetup());
        boolean vouched = placed.start() == was.start()
                && (trusting || redefined || was.start() < Math.max(clock().publishedStart(), partsAt));
        return new Use(
                index,
                step,
                family,
                vouched ? placed.withChangeover(was.changeover()) : placed,
                lot.hasStarted(),
                reported,
                published,
                vouched);
    }
}
