package dev.nowait.why;

import dev.nowait.line.event.Schedule.OrderState;
import dev.nowait.line.event.Schedule.PlannedOrder;
import dev.nowait.line.replay.Lot;
import dev.nowait.line.replay.Plan;
import dev.nowait.line.state.LineState;
import dev.nowait.shop.Job;
import dev.nowait.shop.Seconds;
import dev.nowait.shop.Span;
import dev.nowait.why.Cause.Kind;
import dev.nowait.why.Links.Link;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Explains the plan that a line's state holds. It tries an order a second earlier and sees what that runs into. If that
 * is other work, it asks the same of that, until it reaches something else. Not thread-safe.
 */
public final class Explainer {
    /** A way from the order in question to some work, as its last link and the way to that. */
    private record Trail(Link link, @Nullable Trail before) {}

    private final long planStart;
    private final Map<String, Work> lastWork = new HashMap<>();
    private final Obstacles obstacles;
    private final Links links;
    private final EmptyLine emptyLine;

    /** The orders of the state's schedule say which are frozen, which the state does not keep. */
    public Explainer(LineState state, List<PlannedOrder> scheduled) {
        planStart = state.planStart().getEpochSecond();
        Plan plan = Plan.published(
                state,
                scheduled.stream()
                        .filter(order -> order.state() == OrderState.FROZEN)
                        .map(PlannedOrder::orderId)
                        .collect(Collectors.toSet()));
        for (Lot lot : plan.lots()) {
            lastWork.put(lot.id(), new Work(lastWork.size(), lot, lot.lastStep()));
        }
        obstacles = new Obstacles(plan);
        links = new Links(obstacles, plan.shop().downtimes());
        emptyLine = new EmptyLine(plan.shop());
    }

    /** The order must be open. It need not be late. */
    public Explanation explain(String orderId) {
        Work last = Objects.requireNonNull(lastWork.get(orderId), orderId);
        Instant dueAt = last.lot().order().dueAt();
        long due = dueAt == null ? Job.NEVER : Seconds.floor(dueAt);
        long end = Math.max(planStart, last.lot().placement().end());
        long soonestEnd = emptyLine.soonestEnd(last.lot());
        List<Cause> causes = causes(last);
        return new Explanation(
                orderId,
                Instant.ofEpochSecond(end),
                dueAt,
                Math.max(0, end - due),
                Instant.ofEpochSecond(soonestEnd),
                soonestEnd > due,
                causes,
                otherMachines(last, causes));
    }

    /** The shortest chain that ends in something other than work. Orders that only hold each other have none. */
    private List<Cause> causes(Work last) {
        long leftAt = last.lot().placement().end();
        if (leftAt < planStart) {
            return List.of(last.heldBy(Kind.OVERRUN, last.placed().machine(), new Span(leftAt, planStart), true));
        }
        Set<Work> seen = new HashSet<>(Set.of(last));
        Queue<Trail> trails = new ArrayDeque<>();
        links.from(last).forEach(link -> trails.add(new Trail(link, null)));
        while (!trails.isEmpty()) {
            Trail trail = trails.remove();
            Work next = trail.link.next();
            if (next == null) {
                return causesAlong(trail);
            }
            if (seen.add(next)) {
                links.from(next).forEach(link -> trails.add(new Trail(link, trail)));
            }
        }
        return List.copyOf(links.from(last).get(0).causes());
    }

    private static List<Cause> causesAlong(Trail whole) {
        Deque<Link> chain = new ArrayDeque<>();
        for (Trail trail = whole; trail != null; trail = trail.before) {
            chain.addFirst(trail.link);
        }
        return chain.stream().flatMap(link -> link.causes().stream()).toList();
    }

    /** Work that has begun has no choice. */
    private List<Cause> otherMachines(Work last, List<Cause> causes) {
        Cause first = causes.get(causes.get(0).kind() == Kind.CHANGEOVER ? 1 : 0);
        Work work = last.sibling(first.operation());
        boolean waitsForMachine = first.kind() == Kind.ORDER || first.kind().isStop();
        return waitsForMachine && work.placed().start() >= planStart ? obstacles.onOtherMachines(work) : List.of();
    }
}
