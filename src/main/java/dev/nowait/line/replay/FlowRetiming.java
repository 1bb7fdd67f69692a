package dev.nowait.line.replay;

import dev.nowait.line.event.Schedule.OrderState;
import dev.nowait.shop.Floor;
import dev.nowait.shop.Job;
import dev.nowait.shop.Timelines;
import dev.nowait.shop.Turnover;
import dev.nowait.shop.Use;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;

/** Times a flow line's frozen lots again: in sequence, each as early as it can be. */
final class FlowRetiming {
    private final List<Lot> lots;
    private final Premises premises;
    private final boolean quiet;

    private FlowRetiming(List<Lot> lots, Premises premises) {
        this.lots = lots;
        this.premises = premises;
        quiet = premises.partsAt() == News.NONE && lots.stream().allMatch(lot -> lot.placed() != null);
    }

    /** Corrects the sequence, and places the lots that are frozen, in that list. */
    static void run(List<Lot> lots, Premises premises) {
        FlowSequence.sortWaiting(lots);
        new FlowRetiming(lots, premises).freeze();
    }

    /**
     * With skipped stages, a waiting lot may precede a started one. If it no longer fits in front, it goes behind all that
     * have started, with the waiting lots after it, and the timing begins anew. None can then be in the way.
     */
    private void freeze() {
        List<Lot> timed = new ArrayList<>(lots);
        Timelines timelines = premises.timelines(lots, Lot::hasStarted);
        Slide slide = new Slide(premises, timelines);
        Turns turns = new Turns(premises);
        int begun = begunCount();
        int count = begun;
        int frozen = 0;
        for (int index = 0; index <= count; index++) {
            count = index == begun ? windowCount(begun, timelines) : count;
            if (index < count && lots.get(index).isWaiting()) {
                Lot lot = earliest(index, slide, turns, timelines).as(OrderState.FROZEN, null);
                if (followsLaterLot(index, lot, begun)) {
                    FlowSequence.moveStartedAhead(lots, index);
                    freeze();
                    return;
                }
                boolean inWindow = lots.get(index).placed() != null && lot.start() < premises.now() + freezeSeconds();
                frozen =
                        inWindow || lot.hasPriority() || hasBegunChangeover(index, lot, timelines) ? index + 1 : frozen;
                slide.book(index, lot);
                timed.set(index, lot);
            }
            if (index < count && timed.get(index).state() != OrderState.PLANNED) {
                turns.pass(timed.get(index));
                frozen = timed.get(index).hasStarted() && counts(timed.get(index)) ? index + 1 : frozen;
            }
        }
        Collections.copy(lots, timed.subList(0, frozen));
    }

    private long freezeSeconds() {
        return premises.facts().rules().setup().freezeSeconds();
    }

    /** A changeover that is assumed to have begun holds its order in place, unless new facts rule that place out. */
    private Lot earliest(int index, Slide slide, Turns turns, Timelines timelines) {
        Lot lot = lots.get(index);
        Lot placed = lot.placed() == null ? lot.at(lot.routing().unhindered(premises.now())) : lot;
        long from = turns.earliestStart(placed);
        return placed.start() >= from && slide.stays(index, placed) && hasBegunChangeover(index, placed, timelines)
                ? placed
                : placed.at(Objects.requireNonNull(slide.earliest(index, placed, from, Job.NEVER)));
    }

    private boolean hasBegunChangeover(int index, Lot lot, Timelines timelines) {
        for (int step = 0; step < lot.routing().steps(); step++) {
            Use use = premises.use(index, lot, step, lot.placement().get(step), true);
            Turnover turnover = timelines.of(use).turnover(timelines.of(use).before(use), use);
            if (!turnover.reported() && use.start() - turnover.seconds() < premises.now()) {
                return true;
            }
        }
        return false;
    }

    /** Whether a stage serves it behind an open lot that has started, and that it should precede. */
    private boolean followsLaterLot(int index, Lot lot, int begun) {
        return lots.subList(Math.min(index + 1, begun), begun).stream()
                .filter(later -> later.hasStarted() && later.isOpen())
                .flatMap(later -> later.placement().operations().stream())
                .anyMatch(other -> lot.placement().operations().stream()
                        .anyMatch(own -> own.machine().equals(other.machine())
                                && Use.of(1, 0, other).isBefore(Use.of(0, 0, own))));
    }

    /** The length of the sequence up to the last lot that has begun in any way, or must run next. */
    private int begunCount() {
        int count = lots.size();
        while (count > 0 && !(counts(lots.get(count - 1)) && hasBegun(lots.get(count - 1)))) {
            count--;
        }
        return count;
    }

    /** With no news, the lots in front of one that has closed stay frozen. */
    private boolean counts(Lot lot) {
        return lot.isOpen() || (quiet && lot.hasStarted() && lot.start() < premises.now());
    }

    private boolean hasBegun(Lot lot) {
        return lot.hasStarted() || lot.hasPriority() || premises.isUnderWay(lot);
    }

    /** The length up to the last lot of the latest schedule that would start within the freeze window. */
    private int windowCount(int begun, Timelines timelines) {
        long freezeSeconds = freezeSeconds();
        Floor floor = new Floor(timelines);
        int count = begun;
        for (int index = begun; freezeSeconds > 0 && index < lots.size(); index++) {
            Lot lot = lots.get(index);
            if (lot.isWaiting()
                    && lot.placed() != null
                    && floor.place(premises.shop().job(lot.routing())) < freezeSeconds) {
                count = index + 1;
            }
        }
        return count;
    }
}
