package dev.nowait.line.replay;

import dev.nowait.line.event.Schedule.OrderState;
import dev.nowait.line.state.Booking;
import dev.nowait.line.state.Reports;
import dev.nowait.shop.PlacedOperation;
import dev.nowait.shop.Routing;
import dev.nowait.shop.Shop;
import dev.nowait.shop.Timeline;
import dev.nowait.shop.Timelines;
import dev.nowait.shop.Use;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What is assumed to have happened on a line: the published plan, replayed under all known facts. This is the only place
 * where anything is assumed, and it depends on nothing but the {@link Facts}.
 */
public final class Replay {
    private final Premises premises;
    private final List<Lot> lots;
    private final @Nullable RuntimeException failure;

    private Replay(Premises premises, List<Lot> lots, @Nullable RuntimeException failure) {
        this.premises = premises;
        this.lots = lots;
        this.failure = failure;
    }

    /** Never fails: if the facts cannot be replayed, the plan is taken as it was published. */
    public static Replay of(Facts facts) {
        Premises premises = Premises.of(facts);
        try {
            return new Replay(premises, replay(premises), null);
        } catch (RuntimeException failure) {
            return new Replay(premises, asPublished(facts), failure);
        }
    }

    /**
     * A changeover depends on the work before it, which may be that of a waiting lot and so be placed later. The first try
     * trusts that such work stays. If it has not, the second takes no changeover for granted from the first news on,
     * or from the first start that was missed.
     */
    private static List<Lot> replay(Premises given) {
        Facts facts = given.facts();
        Map<Long, Reports> known = new HashMap<>();
        for (Booking booking : facts.published().bookings()) {
            known.put(booking.arrival(), booking.reports());
        }
        List<Lot> waiting = new ArrayList<>();
        for (Booking booking : facts.bookings()) {
            waiting.add(Lot.of(booking, known.getOrDefault(booking.arrival(), Reports.NONE), facts));
        }
        if (waiting.stream().noneMatch(Replay::hasHistory)) {
            return waiting;
        }
        News news = new News(waiting, given);
        Premises trusting = given.assuming(news.partsAt(), true);
        List<Lot> lots = time(waiting, news, trusting);
        long doubtedFrom = Math.min(news.partsAt(), facts.clock().now());
        for (Lot lot : lots) {
            doubtedFrom = lot.hasStarted() ? doubtedFrom : Math.min(doubtedFrom, lot.publishedStart());
        }
        Premises wary = given.assuming(doubtedFrom, false);
        return keepsItsChangeovers(lots, wary) ? lots : time(waiting, news, wary);
    }

    private static boolean hasHistory(Lot lot) {
        return lot.placed() != null || lot.order().runNext() || lot.isNewlyReported();
    }

    private static List<Lot> time(List<Lot> waiting, News news, Premises premises) {
        List<Lot> lots = Starts.of(waiting, news, premises);
        project(lots, premises);
        if (premises.isFlowLine()) {
            if (FlowSequence.sortAsServed(lots, premises)) {
                // The sequence decides which of two uses of no length at one instant leaves its family.
                project(lots, premises);
            }
            FlowRetiming.run(lots, premises);
        } else {
            FlexibleRetiming.run(lots, premises);
        }
        return lots;
    }

    private static void project(List<Lot> lots, Premises premises) {
        Projection.run(lots, premises);
        lots.replaceAll(lot -> lot.settled(premises.clock()));
    }

    /** Whether all work that is no fact has the changeover that it needs. */
    private static boolean keepsItsChangeovers(List<Lot> lots, Premises premises) {
        if (premises.shop().changeovers().longest() == 0) {
            return true;
        }
        Predicate<Lot> timed = lot -> isFixed(lot) || (!premises.isFlowLine() && lot.isOpen() && lot.placed() != null);
        for (Timeline timeline : premises.timelines(lots, timed).all()) {
            Use before = null;
            for (Use use : timeline.uses()) {
                boolean avoidable =
                        isAssumed(use, lots) || (before != null && !before.started() && use.order() != Use.FORGOTTEN);
                if (!use.vouched() && avoidable && timeline.delayBehind(before, use, false) > 0) {
                    return false;
                }
                before = use;
            }
        }
        return true;
    }

    private static boolean isAssumed(Use use, List<Lot> lots) {
        return use.order() != Use.FORGOTTEN && !lots.get(use.order()).isAttested(use.step());
    }

    private static boolean isFixed(Lot lot) {
        return lot.state() != OrderState.PLANNED;
    }

    /** Started lots run from their published or reported start, whatever else is known; all others count as new. */
    private static List<Lot> asPublished(Facts facts) {
        List<Lot> lots = new ArrayList<>();
        for (Booking booking : facts.bookings()) {
            Booking.Published published = booking.published();
            Routing routing = facts.equipment().routing(booking.order());
            List<@Nullable PlacedOperation> none = Collections.nCopies(routing.steps(), null);
            Lot lot = new Lot(booking, routing, none, booking.reports(), false, null, OrderState.PLANNED, null);
            long start = Objects.requireNonNullElse(booking.reports().of(0).start(), lot.publishedStart());
            if (booking.reports().showStart()
                    || (!booking.reports().waiting() && start < facts.clock().followedUntil())) {
                boolean stands = published != null && routing.allows(published.placement());
                lot = (published != null && stands ? lot.at(published.placement()) : lot)
                        .startedAt(Math.min(start, facts.clock().now()));
            }
            lots.add(lot.settled(facts.clock()));
        }
        return lots;
    }

    /** Every order of the facts, closed ones too, in sequence. Started and frozen ones are placed. */
    public List<Lot> lots() {
        return lots;
    }

    /** What kept the facts from being replayed, or null. */
    public @Nullable RuntimeException failure() {
        return failure;
    }

    public Shop shop() {
        return premises.shop();
    }

    /** The machines with the started and frozen work, which the search must plan around. */
    public Timelines fixedWork() {
        return premises.timelines(lots, Replay::isFixed);
    }

    /** The plan of this sequence, in which all open lots are placed. */
    public Plan plan(List<Lot> sequence) {
        return new Plan(sequence, premises);
    }
}
