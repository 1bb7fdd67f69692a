package dev.nowait.line.replan;

import dev.nowait.line.book.Book;
import dev.nowait.line.book.Closing;
import dev.nowait.line.event.Limits;
import dev.nowait.line.event.LineSetup;
import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.Disruption;
import dev.nowait.line.event.Schedule.OrderState;
import dev.nowait.line.event.Schedule.PlannedDowntime;
import dev.nowait.line.event.Schedule.PlannedOperation;
import dev.nowait.line.event.Schedule.PlannedOrder;
import dev.nowait.line.event.Warnings;
import dev.nowait.line.replay.Clashes;
import dev.nowait.line.replay.Disruptions;
import dev.nowait.line.replay.Lot;
import dev.nowait.line.replay.Replay;
import dev.nowait.line.state.LineState;
import dev.nowait.shop.Downtime;
import dev.nowait.shop.Equipment;
import dev.nowait.shop.Job;
import dev.nowait.shop.Objective;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import dev.nowait.shop.PlacedOperation;
import dev.nowait.shop.Placement;
import dev.nowait.shop.Seconds;
import dev.nowait.shop.Shop;
import dev.nowait.shop.WorkingHours;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes the Schedule event for a plan. */
public final class ScheduleMaker {
    private final Replay replay;
    private final Shop shop;
    private final Set<Lot> fixed;
    private final List<PlannedOrder> orders = new ArrayList<>();
    private long value;
    private long flowtime;
    private long tardiness;
    private long makespan;
    private long firstStart;

    private ScheduleMaker(Replay replay) {
        this.replay = replay;
        shop = replay.fixedWork().shop();
        fixed = new HashSet<>(replay.fixedWork().lots());
        firstStart = shop.planStart();
    }

    /** The state is the one that follows this plan, and the search is how it was found. */
    public static Schedule of(
            Book book,
            Replay replay,
            Plan plan,
            Closing closing,
            LineState state,
            List<String> batchIds,
            Schedule.Search search) {
        LineSetup setup = state.setup();
        ScheduleMaker maker = new ScheduleMaker(replay);
        List<Lot> open = new ArrayList<>();
        for (Lot lot : plan.sequence()) {
            if (replay.closedAs(lot) == null) {
                maker.add(lot, setup.objective());
                open.add(lot);
            }
        }
        Warnings onPlan = new Warnings();
        closing.warn(onPlan);
        Advice.give(replay, open, state, onPlan);
        Clashes.warn(replay, onPlan);
        List<Disruption> disruptions = Disruptions.in(replay, onPlan);
        List<String> warnings = onPlan.toList();
        warnings.addAll(book.warnings().toList());
        Equipment equipment = maker.shop.equipment();
        return new Schedule(
                state.lineId(),
                state.revision(),
                batchIds,
                state.planStart(),
                setup.stages(),
                setup.objective(),
                maker.value,
                plan.lowerBound(),
                plan.lowerBound() != null && plan.lowerBound() == maker.value,
                plan.arrivalOrderValue(),
                maker.flowtime,
                maker.makespan,
                maker.tardiness,
                maker.orders,
                closing.notices(),
                maker.downtimes(book.rules().allDowntimes()),
                warnings,
                search,
                equipment.isFlowLine() ? List.of() : equipment.machines(),
                disruptions,
                state.rules().retired());
    }

    /** An open order has not ended, even if other work shows that it has left its last machine. */
    private void add(Lot lot, Objective objective) {
        Order order = lot.order();
        Job job = shop.job(order);
        long end = Math.max(0, lot.placement().end() - shop.planStart());
        value = objective.add(value, job, end);
        flowtime += job.flowtime(end);
        tardiness += job.tardiness(end);
        makespan = Math.max(makespan, end);
        firstStart = Math.min(firstStart, lot.start());
        List<PlannedOperation> operations = new ArrayList<>(job.steps());
        for (int step = 0; step < job.steps(); step++) {
            operations.add(operation(order, lot.placement(), step));
        }
        OrderState state = replay.hasStarted(lot)
                ? OrderState.STARTED
                : fixed.contains(lot) ? OrderState.FROZEN : OrderState.PLANNED;
        orders.add(new PlannedOrder(
                order.id(),
                order.family(),
                state,
                Instant.ofEpochSecond(lot.start()),
                Instant.ofEpochSecond(shop.planStart() + end),
                order.dueAt(),
                job.tardiness(end),
                operations,
                order.attributes()));
    }

    private PlannedOperation operation(Order order, Placement placement, int step) {
        Operation operation = order.operations().get(step);
        PlacedOperation placed = placement.get(step);
        long wait = order.follows(step)
                ? placed.start()
                        - placement.get(step - 1).end()
                        - order.operations().get(step - 1).transferSeconds()
                : placed.start() - placement.start() - Objects.requireNonNullElse(operation.offsetSeconds(), 0L);
        long stretch = operation.maxSeconds() == null
                ? 0
                : Math.min(operation.maxSeconds(), replay.breakdowns().secondsAtWork(placed))
                        - operation.secondsOn(placed.machine());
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
