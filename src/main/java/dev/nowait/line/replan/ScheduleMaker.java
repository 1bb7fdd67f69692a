package dev.nowait.line.replan;

import dev.nowait.line.book.Book;
import dev.nowait.line.book.Closing;
import dev.nowait.line.check.BreachWords;
import dev.nowait.line.event.Limits;
import dev.nowait.line.event.LineSetup;
import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.PlannedDowntime;
import dev.nowait.line.event.Schedule.PlannedOperation;
import dev.nowait.line.event.Schedule.PlannedOrder;
import dev.nowait.line.event.Warnings;
import dev.nowait.line.replay.Lot;
import dev.nowait.line.replay.Replay;
import dev.nowait.line.state.LineState;
import dev.nowait.shop.Claim;
import dev.nowait.shop.Downtime;
import dev.nowait.shop.Equipment;
import dev.nowait.shop.Job;
import dev.nowait.shop.Objective;
import dev.nowait.shop.Order;
import dev.nowait.shop.PlacedOperation;
import dev.nowait.shop.Seconds;
import dev.nowait.shop.Shop;
import dev.nowait.shop.WorkingHours;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes the Schedule event for a plan. */
public final class ScheduleMaker {

    private final Shop shop;

    private final List<PlannedOrder> orders = new ArrayList<>();
    private long value;
    private long flowtime;
    private long tardiness;
    private long makespan;
    private long firstStart;

    private ScheduleMaker(Shop shop) {
        this.shop = shop;
        firstStart = shop.planStart();
    }

    /** The state is the one that follows this plan, and the search is how it was found. */
    public static Schedule of(
            Book book,
            Replay replay,
            Replan replan,
            Closing closing,
            LineState state,
            List<String> batchIds,
            Schedule.Search search) {
        LineSetup setup = state.setup();
        ScheduleMaker maker = new ScheduleMaker(replay.shop());
        for (Lot lot : replan.plan().openLots()) {
            maker.add(lot, setup.objective());
        }
        Warnings onPlan = new Warnings();
        warnOfFailures(replay, replan, onPlan);
        closing.warn(onPlan);
        Advice.give(replan.plan(), state, onPlan);
        BreachWords.warn(replan.breaches(), replan.plan(), onPlan);
        List<String> warnings = onPlan.toList();
        warnings.addAll(book.warnings().toList());
        Long lowerBound = replan.solution().lowerBound();
        Equipment equipment = maker.shop.equipment();
        return new Schedule(
                state.lineId(),
                state.revision(),
                batchIds,
                state.planStart(),
                setup.stages(),
                setup.objective(),
                maker.value,
                lowerBound,
                lowerBound != null && lowerBound == maker.value,
                replan.solution().arrivalOrderValue(),
                maker.flowtime,
                maker.makespan,
                maker.tardiness,
                maker.orders,
                closing.notices(),
                maker.downtimes(book.rules().allDowntimes()),
                warnings,
                search,
                equipment.isFlowLine() ? List.of() : equipment.machines(),
                BreachWords.disruptions(replan.breaches()),
                state.rules().retired());
    }

    private static void warnOfFailures(Replay replay, Replan replan, Warnings warnings) {
        if (replay.failure() != null) {
            warnings.add(
                    "What has happened on this line could not be replayed, so started orders are shown as they were"
                            + " published, and all others are planned anew. Check the plan against the floor.");
        }
        if (replan.rejected() != null) {
            warnings.add("The search's plan failed its check (" + BreachWords.fault(replan.rejected())
                    + "), so this is the previous plan with the new orders last.");
        }
    }

    /** An open order has not ended, even if other work shows that it has left its last machine. */
    private void add(Lot lot, Objective objective) {
        Order order = lot.order();
        Job job = shop.job(lot.routing());
        long end = Math.max(0, lot.placement().end() - shop.planStart());
        value = objective.add(value, job, end);
        flowtime += job.flowtime(end);
        tardiness += job.tardiness(end);
        makespan = Math.max(makespan, end);
        firstStart = Math.min(firstStart, lot.start());
        List<PlannedOperation> operations = new ArrayList<>(job.steps());
        for (int step = 0; step < job.steps(); step++) {
            operations.add(operation(lot, step));
        }

        orders.add(new PlannedOrder(
                order.id(),
                order.family(),
                lot.state(),
                Instant.ofEpochSecond(lot.start()),
                Instant.ofEpochSecond(shop.planStart() + end),
                order.dueAt(),
                job.tardiness(end),
                operations,
                order.attributes()));
    }

    private PlannedOperation operation(Lot lot, int step) {
        Claim claim = lot.routing().claim(step);
        PlacedOperation placed = lot.placement().get(step);
        long wait = step == 0
                ? 0
                : placed.start()
                        - lot.routing()
                                .window(step, lot.placement().operations())
                                .start();
        long seconds = claim.secondsOn(placed.machine());
        long stretch = Math.min(claim.stretched(seconds), shop.downtimes().secondsAtWork(placed)) - seconds;
        return new PlannedOperation(
                placed.stage(),
                Instant.ofEpochSecond(placed.start()),
                Instant.ofEpochSecond(placed.end()),
                placed.changeover(),
                shop.equipment().isFlowLine() ? null : placed.machine(),
                Math.max(0, wait),
                Math.max(0, stretch));
    }

    /** Those within the plan's span, and then the times between shifts, for as long as a reader has room for them. */
    private List<PlannedDowntime> downtimes(List<Downtime> downtimes) {
        Instant from = Instant.ofEpochSecond(firstStart);
        Instant to = Instant.ofEpochSecond(shop.planStart() + makespan);
        List<PlannedDowntime> within = new ArrayList<>();
        for (Downtime downtime : downtimes) {
            if (downtime.end().isAfter(from)
                    && !downtime.start().isAfter(to)
                    && within.size() < Limits.DOWNTIMES
                    && shop.equipment().has(downtime.stage(), downtime.machine())) {
                within.add(downtime(downtime.stage(), downtime.machine(), downtime.start(), downtime.end(), false));
            }
        }
        List<WorkingHours> hours = shop.equipment().hours();
        int roomForEach = (Limits.DOWNTIMES - within.size()) / Math.max(1, hours.size());
        for (WorkingHours each : hours) {
            long first = Math.max(firstStart, shop.planStart() - Seconds.WEEK);
            each.closedIn(first, Math.min(to.getEpochSecond(), first + roomForEach * Seconds.DAY)).stream()
                    .limit(roomForEach)
                    .forEach(span -> within.add(downtime(
                            each.stage(),
                            each.machine(),
                            Instant.ofEpochSecond(span.start()),
                            Instant.ofEpochSecond(span.end()),
                            true)));
        }
        return within;
    }

    /** On a flow line a machine is its stage, which is all that a reader of version 1 can be told. */
    private PlannedDowntime downtime(
            @Nullable String stage, @Nullable String machine, Instant start, Instant end, boolean offShift) {
        return shop.equipment().isFlowLine()
                ? new PlannedDowntime(machine == null ? stage : machine, start, end, null, offShift)
                : new PlannedDowntime(stage, start, end, machine, offShift);
    }
}
