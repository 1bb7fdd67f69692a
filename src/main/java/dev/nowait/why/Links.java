package dev.nowait.why;

import dev.nowait.shop.Calendars;
import dev.nowait.shop.PlacedOperation;
import dev.nowait.shop.Span;
import dev.nowait.why.Cause.Kind;
import dev.nowait.why.Cause.Precedence;
import dev.nowait.why.Obstacles.Obstacle;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Answers one question, for any operation: why does it not end a second earlier? Not thread-safe. */
final class Links {
    /** One answer. All its causes hold up one order, and the last may be other work, which is then {@code next}. */
    record Link(List<Cause> causes, @Nullable Work next) {}

    /** The stops in a row in front of which an order is tried. */
    private static final int MOST_STOPS = 10;

    private static final Set<Kind> BEFORE_CHANGEOVER = Set.of(Kind.PLAN_START, Kind.ORDER, Kind.DOWNTIME, Kind.SHIFT);

    private final Obstacles obstacles;
    private final Calendars downtimes;
    private final Map<Work, List<Link>> known = new HashMap<>();

    Links(Obstacles obstacles, Calendars downtimes) {
        this.obstacles = obstacles;
        this.downtimes = downtimes;
    }

    /** One or more, each of which would be enough. */
    List<Link> from(Work target) {
        return known.computeIfAbsent(target, this::find);
    }

    /**
     * That an order waits for the morning shift is half an answer: why did it not run the day before? So a waiting order
     * that meets only a stop is tried again, directly in front of that stop.
     */
    private List<Link> find(Work target) {
        EarlierTimes times = new EarlierTimes(target, downtimes);
        times.endBy(target.step(), target.placed().end() - 1);
        List<Obstacle> found = obstacles.at(times, target, true);
        if (found.isEmpty()) {
            found = List.of(new Obstacle(inertia(target, times), null));
        }
        List<Cause> stops = new ArrayList<>();
        for (int tries = 0; tries < MOST_STOPS && !target.lot().hasStarted() && isStop(found.get(0)); tries++) {
            Cause stop = found.get(0).cause();
            times.endBy(stop.operation(), Objects.requireNonNull(stop.from()).getEpochSecond());
            List<Obstacle> before = obstacles.at(times, target, false);
            if (before.isEmpty()) {
                break;
            }
            stops.addAll(withChangeover(stop, target));
            found = before;
        }
        List<Link> links = new ArrayList<>();
        for (Obstacle obstacle : found) {
            if (links.isEmpty() || !isStop(obstacle)) {
                List<Cause> causes = pauses(target, obstacle.cause());
                causes.addAll(stops);
                causes.addAll(withChangeover(obstacle.cause(), target));
                links.add(new Link(causes, obstacle.holder()));
            }
        }
        return links;
    }

    private static boolean isStop(Obstacle obstacle) {
        return obstacle.cause().kind().isStop();
    }

    /** Why work stays where it is though nothing is in its way. */
    private static Cause inertia(Work target, EarlierTimes times) {

        Work first = target.sibling(0);
        if (target.lot().hasStarted() && times.startsEarlier(first)) {
            return first.heldBy(Kind.STARTED, first.placed().start(), true);
        }
        Work moved = target.branchBackwards().stream()
                .filter(times::startsEarlier)
                .reduce(target, (later, earlier) -> earlier);
        Kind kind = target.precedence() == Precedence.PLANNED ? Kind.UNHINDERED : Kind.KEPT;
        return moved.heldBy(kind, moved.placed().start(), true);
    }

    /** Those between a cause and the target's end, the latest first. */
    private List<Cause> pauses(Work target, Cause cause) {
        int since = cause.operation() + (cause.kind() == Kind.OVERRUN ? 1 : 0);
        List<Cause> pauses = new ArrayList<>();
        for (Work work : target.branchBackwards()) {
            int place = pauses.size();
            for (Span pause : work.step() >= since ? downtimes.pauses(work.placed()) : List.<Span>of()) {
                pauses.add(place, work.heldBy(Kind.PAUSE, work.placed().machine(), pause, true));
            }
        }
        return pauses;
    }

    private static List<Cause> withChangeover(Cause cause, Work target) {
        Work work = target.sibling(cause.operation());
        PlacedOperation placed = work.placed();
        if (placed.changeover() == 0 || !cause.binds() || !BEFORE_CHANGEOVER.contains(cause.kind())) {
            return List.of(cause);
        }
        Span changeover = new Span(placed.changeoverStart(), placed.start());
        return List.of(work.heldBy(Kind.CHANGEOVER, placed.machine(), changeover, true), cause);
    }
}
