package dev.nowait.line.check;

import dev.nowait.line.check.Breach.Kind;
import dev.nowait.line.replay.Lot;
import dev.nowait.line.replay.Plan;
import dev.nowait.shop.Claim;
import dev.nowait.shop.Equipment;
import dev.nowait.shop.PlacedOperation;
import dev.nowait.shop.Shop;
import dev.nowait.shop.Span;
import dev.nowait.shop.Timeline;
import dev.nowait.shop.Use;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds every breach in a plan: of each order's lags and claims, and of each machine's timeline. */
public final class PlanCheck {
    private final Plan plan;
    private final Shop shop;
    private final List<Breach> breaches = new ArrayList<>();

    private PlanCheck(Plan plan) {
        this.plan = plan;
        shop = plan.shop();
    }

    public static List<Breach> of(Plan plan) {
        PlanCheck check = new PlanCheck(plan);
        for (Lot lot : plan.lots()) {
            for (int step = 0; lot.isOpen() && step < lot.routing().steps(); step++) {
                check.start(lot, step);
                check.work(lot, step);
            }
            if (lot.isOpen()) {
                check.end(lot);
            }
        }
        for (Timeline timeline : plan.timelines().all()) {
            check.machine(timeline);
        }
        if (check.shop.equipment().isFlowLine()) {
            check.sequence();
        }
        return check.breaches;
    }

    private void start(Lot lot, int step) {
        long start = lot.placement().get(step).start();
        if (step == 0) {
            long release = Math.max(lot.routing().release(), lot.hasStarted() ? Long.MIN_VALUE : shop.planStart());
            noteIf(start < release, Kind.EARLY, lot, step, start, release);
        } else {
            Span window = lot.routing().window(step, lot.placement().operations());
            noteIf(start < window.start(), Kind.HURRY, lot, step, start, window.start());
            noteIf(start > window.end(), Kind.WAIT, lot, step, window.end(), start);
        }
    }

    private void end(Lot lot) {
        long given = lot.placement().end();
        long end = lot.routing().placement(lot.placement().operations()).end();
        noteIf(given < end, Kind.HURRY, lot, lot.lastStep(), given, end);
        noteIf(given > end, Kind.OVERRUN, lot, lot.lastStep(), end, given);
    }

    private void work(Lot lot, int step) {
        PlacedOperation placed = lot.placement().get(step);
        Claim claim = lot.routing().claim(step);
        String machine = placed.machine();
        noteIf(!claim.machines().contains(machine), Kind.MACHINE, lot, step, placed.start(), placed.end());
        if (lot.hasStarted()) {
            for (Span pause : shop.downtimes().pauses(placed)) {
                breaches.add(new Breach(Kind.STOP, lot, step, pause, null));
            }
        } else {
            boolean stopped = shop.calendars().clearance(claim.stage(), machine, placed.start(), placed.end()) > 0;
            noteIf(stopped, Kind.STOP, lot, step, placed.start(), placed.end());
        }
        long soonest = shop.downtimes().endOfWork(claim.stage(), machine, placed.start(), claim.secondsOn(machine));
        long latest = shop.downtimes().endOfWork(claim.stage(), machine, placed.start(), claim.longestOn(machine));
        noteIf(placed.end() < soonest, Kind.HURRY, lot, step, placed.end(), soonest);
        noteIf(placed.end() > latest, Kind.OVERRUN, lot, step, latest, placed.end());
    }

    /** A changeover before the use that the line remembers is not judged again: the work before it may be forgotten. */
    private void machine(Timeline timeline) {
        boolean known = true;
        for (int place = timeline.uses().size() - 1; place >= 0; place--) {
            Use use = timeline.uses().get(place);
            if (use.order() == Use.FORGOTTEN) {
                known = false;
                continue;
            }
            Use other = timeline.crowding(place);
            if (other != null) {
                note(Kind.CLASH, use, new Span(use.start(), use.end()), other);
            }
            PlacedOperation was = plan.lots().get(use.order()).published().get(use.step());
            boolean judged = known
                    || !plan.lots().get(use.order()).placement().get(use.step()).equals(was);
            if (judged && !timeline.isRoom()) {
                changeover(timeline, timeline.at(place - 1), use, other == null && !use.started());
            }
            if (judged && use.started() && (!known || (other != null && other.order() == Use.FORGOTTEN))) {
                afterUnknownWork(timeline, use);
            }
            if (judged && other != null) {
                changeover(timeline, other.start() <= use.start() ? other : timeline.begunBefore(use), use, false);
                changeover(timeline, timeline.at(Math.min(place, timeline.placeAfter(use.start())) - 1), use, false);
            }
        }
    }

    private void changeover(Timeline timeline, @Nullable Use before, Use use, boolean evenOfNoLength) {
        long seconds = timeline.changeover(before, use);
        if ((seconds > 0 || evenOfNoLength) && timeline.delayBehind(before, use, false) > 0) {
            note(Kind.CHANGEOVER, use, new Span(use.start() - seconds, use.start()), before);
        }
    }

    /** What was on the machine before it is forgotten, so it may have needed the longest changeover. */
    private void afterUnknownWork(Timeline timeline, Use use) {
        Equipment equipment = shop.equipment();
        long seconds = equipment.changesOver(timeline.machine())
                ? equipment.longestChangeoverInto(use.placed().stage(), use.family())
                : 0;
        if (seconds > plan.lots().get(use.order()).placement().get(use.step()).changeover()) {
            note(Kind.CHANGEOVER, use, new Span(use.start() - seconds, use.start()), null);
        }
    }

    /** On a flow line no waiting order passes an open one that precedes it. */
    private void sequence() {
        for (Timeline timeline : plan.timelines().all()) {
            Use ahead = null;
            for (Use use : timeline.uses()) {
                if (ahead != null && ahead.order() > use.order() && use.order() != Use.FORGOTTEN && isOpen(use)) {
                    note(Kind.CLASH, use, new Span(use.start(), use.end()), ahead);
                }
                ahead = use.started() ? ahead : use;
            }
        }
    }

    private boolean isOpen(Use use) {
        return plan.lots().get(use.order()).isOpen();
    }

    private void note(Kind kind, Use use, Span span, @Nullable Use other) {
        Lot otherLot = other == null || other.order() == Use.FORGOTTEN
                ? null
                : plan.lots().get(other.order());
        breaches.add(new Breach(kind, plan.lots().get(use.order()), use.step(), span, otherLot));
    }

    private void noteIf(boolean breached, Kind kind, Lot lot, int step, long from, long to) {
        if (breached) {
            breaches.add(new Breach(kind, lot, step, new Span(from, to), null));
        }
    }
}
