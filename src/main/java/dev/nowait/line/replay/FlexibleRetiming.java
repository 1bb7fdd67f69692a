package dev.nowait.line.replay;

import dev.nowait.line.event.Limits;
import dev.nowait.line.event.Schedule.OrderState;
import dev.nowait.line.state.Booking;
import dev.nowait.line.state.Reports.OfOperation;
import dev.nowait.shop.Job;
import dev.nowait.shop.PlacedOperation;
import dev.nowait.shop.Placement;
import dev.nowait.shop.Timeline;
import dev.nowait.shop.Timelines;
import dev.nowait.shop.Use;
import dev.nowait.shop.flexible.Fitter;
import dev.nowait.shop.flexible.Manner;
import dev.nowait.shop.flexible.Slot;
import dev.nowait.shop.flexible.Task;
import dev.nowait.shop.flexible.Timetable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Times a flexible line's waiting lots again, around the started ones. Each keeps its machines and times while the facts
 * allow, and else takes the first place after them, ahead of those that were to start later.
 */
final class FlexibleRetiming {
    private final List<Lot> lots;
    private final Premises premises;
    private final Timelines timelines;
    private final Slide slide;

    /** The same work as the timelines hold, for the fitter. It is made when a lot must move. */
    private @Nullable Timetable timetable;

    private FlexibleRetiming(List<Lot> lots, Premises premises) {
        this.lots = lots;
        this.premises = premises;
        timelines = premises.timelines(lots, Lot::hasStarted);
        slide = new Slide(premises, timelines);
    }

    /** Places all lots but the new ones, and marks those that are frozen, in that list. */
    static void run(List<Lot> lots, Premises premises) {
        lots.sort(Comparator.comparingLong(Lot::start));
        FlexibleRetiming retiming = new FlexibleRetiming(lots, premises);
        retiming.placeAll();
        retiming.freeze();
    }

    /** Lots to run next choose first, by arrival; then those that are being changed over to. */
    private void placeAll() {
        List<Integer> waiting = new ArrayList<>();
        for (int index = 0; index < lots.size(); index++) {
            Lot lot = lots.get(index);
            if (lot.isWaiting() && !lot.booking().isMerged() && (lot.placed() != null || lot.hasPriority())) {
                waiting.add(index);
            }
        }
        if (waiting.stream().allMatch(index -> isUndisturbed(lots.get(index)))) {
            waiting.forEach(index -> book(index, lots.get(index)));
            return;
        }
        waiting.sort(Comparator.comparingLong(index -> rank(lots.get(index))));
        List<Integer> others = new ArrayList<>();
        for (int index : waiting) {
            Lot lot = lots.get(index);
            if (lot.hasPriority()) {
                book(
                        index,
                        !jumpsTheQueue(lot) && slide.stays(index, lot) ? lot : refitted(index, lot, premises.now()));
            } else if (premises.isUnderWay(lot) && slide.stays(index, lot)) {
                book(index, lot);
            } else {
                others.add(index);
            }
        }
        for (int index : others) {
            Lot lot = lots.get(index);
            long from = lot.mayFollowPlan() ? lot.publishedStart() : premises.now();
            book(index, slide.stays(index, lot) ? lot : refitted(index, lot, from));
        }
    }

    /** No news, no change. */
    private boolean isUndisturbed(Lot lot) {
        return premises.partsAt() == News.NONE
                && !jumpsTheQueue(lot)
                && lot.start() >= premises.now()
                && (lot.placement().firstNeeded() >= premises.now() || premises.isUnderWay(lot));
    }

    private static long rank(Lot lot) {
        return lot.order().runNext() ? lot.booking().arrival() : Long.MAX_VALUE - (lot.hasPriority() ? 1 : 0);
    }

    /** Whether it has been made to run next, or a changeover has been reported out of turn, since the latest schedule. */
    private static boolean jumpsTheQueue(Lot lot) {
        Booking.Published published = lot.booking().published();
        boolean jumps = published == null
                || (lot.order().runNext() && !published.order().runNext());
        for (int step : lot.reports().operations().keySet()) {
            PlacedOperation was = lot.published().get(step);
            OfOperation report = lot.reports().of(step);
            Use.Begun begun = was == null ? null : report.changeoverOn(was.machine());
            jumps |= lot.isNewlyChangedOver(step)
                    && (was == null || begun == null || begun.from() < was.changeoverStart());
        }
        return jumps;
    }

    /** Moved as a whole, unless other machines or waits would end it sooner. */
    private Lot refitted(int index, Lot lot, long from) {
        timetable = timetable == null ? new Timetable(timelines) : timetable;
        Task task = timetable.shop().task(lot.routing());
        Slot slot = new Slot(task);
        new Fitter(timetable).fit(task, from - premises.now(), Job.NEVER, Manner.PLAIN, slot);
        Placement fitted = timetable.shop().placement(task, slot);

        boolean prepared = lot.hasReportedChangeover();
        Lot shaped = lot.placed() == null || (prepared && !isOnPreparedMachines(lot))
                ? lot.at(lot.laidOut(from, true))
                : lot;
        long length = shaped.placement().end() - shaped.start();
        Placement moved = slide.earliest(
                index, shaped, prepared ? from : Math.max(from, fitted.start() - length), fitted.end() - length);
        if (moved == null && prepared) {
            // The fitter knows nothing of a changeover that is reported to last, or to be still to come.
            moved = slide.earliest(index, lot.at(fitted), fitted.start(), fitted.start() + Limits.DURATION_SECONDS);
        }
        return lot.at(moved != null ? moved : fitted);
    }

    private static boolean isOnPreparedMachines(Lot lot) {
        return lot.reports().operations().keySet().stream()
                .allMatch(step -> lot.reports()
                                .of(step)
                                .changeoverOn(lot.placement().get(step).machine())
                        != null);
    }

    private void book(int index, Lot lot) {
        lots.set(index, lot);
        slide.book(index, lot);
        for (int step = 0; timetable != null && step < lot.routing().steps(); step++) {
            Use use = premises.use(index, lot, step, lot.placement().get(step), true);
            timetable.hold(timelines.of(use), use);
        }
    }

    /** The lots that have priority, start within the freeze window, or whose changeover has begun; and what those need. */
    private void freeze() {
        long window = premises.now() + premises.facts().rules().setup().freezeSeconds();
        lots.replaceAll(lot ->
                lot.isFree() && (lot.hasPriority() || lot.start() < window) ? lot.as(OrderState.FROZEN, null) : lot);
        for (boolean more = true; more; ) {
            more = false;
            for (Timeline timeline : timelines.all()) {
                more |= premises.facts().equipment().changesOver(timeline.machine()) && freezeWhatIsNeeded(timeline);
            }
        }
    }

    /** Fixed work needs a free lot in front of it if its changeover would not fit without, or would have begun. */
    private boolean freezeWhatIsNeeded(Timeline timeline) {
        boolean any = false;
        Use fixed = null;
        Use before = null;
        for (Use use : timeline.uses()) {
            Use needed = null;
            if (isFree(use)) {
                needed = timeline.heldFrom(before, use) < premises.now() ? use : null;
            } else if (before != null && isFree(before)) {
                boolean fits =
                        timeline.delayBehind(fixed, use, false) == 0 && timeline.heldFrom(fixed, use) >= before.end();
                needed = fits ? null : before;
            }
            if (needed != null) {
                lots.set(needed.order(), lots.get(needed.order()).as(OrderState.FROZEN, null));
                any = true;
            }
            fixed = isFree(use) ? fixed : use;
            before = use;
        }
        return any;
    }

    private boolean isFree(Use use) {
        return use.order() != Use.FORGOTTEN && lots.get(use.order()).isFree();
    }
}
