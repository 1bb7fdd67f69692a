package dev.nowait.line;

import dev.nowait.line.event.LineSetup;
import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.ClosedOrder;
import dev.nowait.line.event.Schedule.OrderState;
import dev.nowait.line.event.Schedule.PlannedDowntime;
import dev.nowait.line.event.Schedule.PlannedOperation;
import dev.nowait.line.event.Schedule.PlannedOrder;
import dev.nowait.shop.Downtime;
import dev.nowait.shop.Job;
import dev.nowait.shop.Order;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The outcome of a replan, from which both the schedule and the line's next state are written. */
record Plan(
        List<Timing> timings,
        @Nullable Long lowerBound,
        long arrivalOrderValue,
        Warnings clashes,
        Schedule.Search search) {

    /** Orders up to the last started one keep their turns while these rise; the others get new ones. */
    List<Booking> bookings(long planStart, long firstNewTurn) {
        int lastStarted = timings.size() - 1;
        while (lastStarted >= 0 && timings.get(lastStarted).state() != OrderState.STARTED) {
            lastStarted--;
        }
        List<Booking> bookings = new ArrayList<>(timings.size());
        long turn = -1;
        for (Timing timing : timings) {
            OpenOrder open = timing.lot().open();
            boolean keeps = bookings.size() <= lastStarted && open.turn() > turn;
            turn = keeps ? open.turn() : Math.max(turn + 1, firstNewTurn);
            bookings.add(
                    new Booking(open.order(), open.arrival(), turn, timing.placement(planStart), open.reportedStart()));
        }
        return bookings;
    }

    Schedule schedule(LineState state, List<String> batchIds, List<ClosedOrder> closed, Warnings fromBatches) {
        LineSetup setup = state.setup();
        long value = 0;
        long flowtime = 0;
        long tardiness = 0;
        long makespan = 0;
        long firstStart = 0;
        List<PlannedOrder> orders = new ArrayList<>(timings.size());
        for (Timing timing : timings) {
            Job job = timing.lot().job();
            value = setup.objective().add(value, job, timing.end());
            flowtime += job.flowtime(timing.end());
            tardiness += job.tardiness(timing.end());
            makespan = Math.max(makespan, timing.end());
            firstStart = Math.min(firstStart, timing.start());
            orders.add(order(timing, state.planStart()));
        }
        List<String> warnings = clashes.toList();
        warnings.addAll(fromBatches.toList());
        return new Schedule(
                state.lineId(),
                state.revision(),
                batchIds,
                state.planStart(),
                setup.stages(),
                setup.objective(),
                value,
                lowerBound,
                lowerBound != null && lowerBound == value,
                arrivalOrderValue,
                flowtime,
                makespan,
                tardiness,
                orders,
                closed,
                downtimes(
                        setup,
                        state.planStart().plusSeconds(firstStart),
                        state.planStart().plusSeconds(makespan)),
                warnings,
                search);
    }

    private static PlannedOrder order(Timing timing, Instant planStart) {
        Order order = timing.lot().open().order();
        List<PlannedOperation> operations = new ArrayList<>(order.operations().size());
        for (int step = 0; step < order.operations().size(); step++) {
            operations.add(new PlannedOperation(
                    timing.lot().stage(step),
                    planStart.plusSeconds(timing.entry(step)),
                    planStart.plusSeconds(timing.exit(step)),
                    timing.changeover(step)));
        }
        return new PlannedOrder(
                order.id(),
                order.family(),
                timing.state(),
                planStart.plusSeconds(timing.start()),
                planStart.plusSeconds(timing.end()),
                order.dueAt(),
                timing.lot().job().tardiness(timing.end()),
                operations);
    }

    private static List<PlannedDowntime> downtimes(LineSetup setup, Instant from, Instant to) {
        List<PlannedDowntime> within = new ArrayList<>();
        for (Downtime downtime : setup.downtimes()) {
            if (downtime.end().isAfter(from) && !downtime.start().isAfter(to)) {
                within.add(new PlannedDowntime(downtime.stage(), downtime.start(), downtime.end()));
            }
        }
        return within;
    }
}
