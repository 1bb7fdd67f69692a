package dev.nowait.why;

import dev.nowait.line.replay.Lot;
import dev.nowait.line.replay.Plan;
import dev.nowait.shop.Calendars;
import dev.nowait.shop.PlacedOperation;
import dev.nowait.shop.Seconds;
import dev.nowait.shop.Span;
import dev.nowait.shop.Timeline;
import dev.nowait.shop.Use;
import dev.nowait.why.Cause.Kind;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What an order would run into at earlier times, with all other work where it is. */
final class Obstacles {
    /** {@code holder} is the work whose own end needs explaining next. */
    record Obstacle(Cause cause, @Nullable Work holder) {}

    private final Plan plan;
    private final long planStart;
    private final Calendars downtimes;
    private final Calendars shifts;

    Obstacles(Plan plan) {
        this.plan = plan;
        planStart = plan.shop().planStart();
        downtimes = plan.shop().downtimes();
        shifts = new Calendars(List.of(), plan.shop().equipment().hours(), planStart);
    }

    /** In the order of their kinds. {@code target} is the operation for whose sake the order has these times. */
    List<Obstacle> at(EarlierTimes times, Work target, boolean binds) {
        Cause fact = target.lot().hasStarted() ? latestFact(times, target) : null;
        if (fact != null) {
            return List.of(new Obstacle(fact, null));
        }
        List<Obstacle> found = new ArrayList<>();
        for (int step = 0; step < target.lot().routing().steps(); step++) {
            Work work = target.sibling(step);
            if (times.startsEarlier(work)) {
                ofTheClock(work, times, binds).forEach(cause -> found.add(new Obstacle(cause, null)));
                Work holder = ahead(work, times);
                if (holder != null) {
                    found.add(new Obstacle(work.heldBy(holder, binds), holder));
                }
            }
        }
        found.sort(Comparator.comparing(obstacle -> obstacle.cause.kind()));
        return List.copyOf(found);
    }

    /** For each other machine that could do some work, what keeps it from starting there a second earlier, if anything. */
    List<Cause> onOtherMachines(Work work) {

        long start = work.placed().start() - 1;
        List<Cause> found = new ArrayList<>();
        for (String machine : work.claim().machines()) {
            if (!machine.equals(work.placed().machine())) {
                Span span = new Span(start, start + work.claim().secondsOn(machine));
                Stream.concat(
                                stopsMet(work, machine, span, false).stream(),
                                Stream.ofNullable(occupant(machine, work, span))
                                        .map(holder -> work.heldBy(holder, false)))
                        .findFirst()
                        .ifPresent(found::add);
            }
        }
        return found;
    }

    /** The last thing on the way to the target that the floor has settled. What came before it changes nothing. */
    private @Nullable Cause latestFact(EarlierTimes times, Work target) {
        for (Work work : target.branchBackwards()) {
            PlacedOperation placed = work.placed();
            long longest = work.claim().longestOn(placed.machine());
            long due = downtimes.endOfWork(placed.stage(), placed.machine(), placed.start(), longest);
            if (times.endsEarlier(work) && placed.end() > due) {
                return work.heldBy(Kind.OVERRUN, placed.machine(), new Span(due, placed.end()), true);
            }
            if (movesReportedStart(work, times)) {
                return work.heldBy(Kind.REPORTED_START, placed.start(), true);
            }
        }
        Work first = target.sibling(0);
        return movesReportedStart(first, times)
                ? first.heldBy(Kind.REPORTED_START, first.placed().start(), true)
                : null;
    }

    private static boolean movesReportedStart(Work work, EarlierTimes times) {
        return times.startsEarlier(work) && work.lot().reports().of(work.step()).start() != null;
    }

    /** Only what the work is clear of where it is now: work that has begun may have broken any of these rules. */
    private List<Cause> ofTheClock(Work work, EarlierTimes times, boolean binds) {
        Lot owner = work.lot();
        PlacedOperation placed = work.placed();
        long planned = placed.changeoverStart();
        long from = times.start(work) - placed.changeover();
        List<Cause> found = new ArrayList<>();

        long release = owner.routing().release();
        if (work.step() == 0 && times.start(work) < release && release <= placed.start()) {
            Instant given = owner.order().releaseAt();
            boolean own = given != null && Seconds.ceil(given) == release;
            found.add(work.heldBy(own ? Kind.RELEASE : Kind.MAX_EARLY, release, binds));
        }
        if (!owner.hasStarted() && from < planStart && planStart <= planned) {
            found.add(work.heldBy(Kind.PLAN_START, planStart, binds));
        }
        for (Cause stop : stopsMet(work, placed.machine(), new Span(from, times.end(work)), binds)) {
            if (stop.until().getEpochSecond() <= planned) {
                found.add(stop);
            }
        }
        boolean reported = Objects.equals(owner.reports().of(work.step()).changeoverStart(), planned);
        if (placed.changeover() > 0 && (reported || (!owner.hasStarted() && planned < planStart))) {
            found.add(work.heldBy(Kind.CHANGEOVER_BEGUN, placed.machine(), new Span(planned, placed.start()), binds));
        }
        return found;
    }

    /** The first stop of each kind that the work would meet on this machine in this span. */
    private List<Cause> stopsMet(Work work, String machine, Span span, boolean binds) {
        List<Cause> met = new ArrayList<>();
        for (Kind kind : List.of(Kind.DOWNTIME, Kind.SHIFT)) {
            Span stop = (kind == Kind.SHIFT ? shifts : downtimes)
                    .stopIn(work.placed().stage(), machine, span.start(), span.end());
            if (stop != null) {
                met.add(work.heldBy(kind, machine, stop, binds));
            }
        }
        return met;
    }

    /** What is ahead of the work and would not have left, if the work had these times and kept its turn. */
    private @Nullable Work ahead(Work work, EarlierTimes times) {
        PlacedOperation placed = work.placed();
        Timeline timeline = plan.timelines().of(placed.machine());
        long from = times.start(work) - placed.changeover();
        int place = timeline.placeOf(Use.of(work.index(), work.step(), placed));
        Use before = timeline.at(place - 1);
        Use moved = Use.of(work.index(), work.step(), placed.at(times.start(work), times.end(work)));
        if (before != null && placed.changeover() == 0 && timeline.isAmbiguous(before, moved)) {
            return workOf(before);
        }
        for (Use use; (use = timeline.at(--place)) != null && use.end() > from; ) {
            Work other = workOf(use);
            if (times.end(other) > from
                    && use.end() <= placed.changeoverStart()
                    && (!timeline.isRoom() || takesLastPlace(other, work, times))) {
                return other;
            }
        }
        return null;
    }

    /** Whether the room is full in the last second that the two would share. */
    private boolean takesLastPlace(Work other, Work work, EarlierTimes times) {
        Timeline room = plan.timelines().of(work.placed().machine());
        long second = Math.min(times.end(other), times.end(work)) - 1;
        return second >= Math.max(times.start(other), times.start(work))
                && room.uses().stream()
                                .map(this::workOf)
                                .filter(each -> times.start(each) <= second && second < times.end(each))
                                .count()
                        > room.capacity();
    }

    /** Another order's work that leaves a machine no place in this span. */
    private @Nullable Work occupant(String machine, Work work, Span span) {
        Timeline timeline = plan.timelines().of(machine);
        long until = timeline.isRoom() ? span.start() + 1 : span.end();
        List<Use> inside = timeline.uses().stream()
                .filter(use -> use.order() != work.index() && use.start() < until && use.end() > span.start())
                .toList();
        return inside.size() < timeline.capacity() ? null : workOf(inside.get(0));
    }

    private Work workOf(Use use) {
        return new Work(use.order(), plan.lots().get(use.order()), use.step());
    }
}
