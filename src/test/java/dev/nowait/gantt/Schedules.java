package dev.nowait.gantt;

import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.ClosedOrder;
import dev.nowait.line.event.Schedule.OrderState;
import dev.nowait.line.event.Schedule.PlannedDowntime;
import dev.nowait.line.event.Schedule.PlannedOperation;
import dev.nowait.line.event.Schedule.PlannedOrder;
import dev.nowait.shop.Machine;
import dev.nowait.shop.Objective;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Builds schedules to be shown, with no search behind them. */
public final class Schedules {
    public static final Instant START = Instant.parse("2026-01-05T06:00:00Z");

    private final String lineId;
    private final List<String> stages;
    private final List<PlannedOrder> orders = new ArrayList<>();
    private final List<ClosedOrder> closed = new ArrayList<>();
    private final List<PlannedDowntime> downtimes = new ArrayList<>();
    private final List<Machine> machines = new ArrayList<>();
    private final List<Schedule.Disruption> disruptions = new ArrayList<>();
    private long revision = 1;
    private long value = 900;
    private long arrivalOrderValue = 1_000;
    private Long lowerBound;
    private boolean optimal;
    private int weight = 1;

    public Schedules(String lineId, String... stages) {
        this.lineId = lineId;
        this.stages = List.of(stages);
    }

    public Schedules order(String id, long start, long secondsAtEachStage) {
        return order(id, null, OrderState.PLANNED, start, secondsAtEachStage, 0, 0);
    }

    public Schedules order(
            String id, String family, OrderState state, long start, long seconds, long changeover, long late) {
        List<PlannedOperation> operations = new ArrayList<>();
        Instant time = START.plusSeconds(start);
        for (String stage : stages) {
            operations.add(new PlannedOperation(stage, time, time.plusSeconds(seconds), changeover, null, 0, 0));
            time = time.plusSeconds(seconds);
        }
        Instant due = late > 0 ? time.minusSeconds(late) : null;
        orders.add(
                new PlannedOrder(id, family, state, START.plusSeconds(start), time, due, late, operations, Map.of()));
        return this;
    }

    public Schedules machine(String name, int capacity) {
        machines.add(new Machine(name, stages, capacity));
        return this;
    }

    /** An order of one operation, at the first stage. */
    public Schedules orderOn(String machine, String id, long start, long seconds) {
        Instant from = START.plusSeconds(start);
        Instant to = from.plusSeconds(seconds);
        var operation = new PlannedOperation(stages.getFirst(), from, to, 0, machine, 0, 0);
        orders.add(new PlannedOrder(id, null, OrderState.PLANNED, from, to, null, 0, List.of(operation), Map.of()));
        return this;
    }

    public Schedules overrun(String id, long start, long end) {
        disruptions.add(new Schedule.Disruption(
                id, 0, Schedule.Disruption.Kind.OVERRUN, START.plusSeconds(start), START.plusSeconds(end)));
        return this;
    }

    public Schedules closed(String id, Schedule.CloseReason reason) {
        closed.add(new ClosedOrder(id, reason));
        return this;
    }

    public Schedules downtime(String stage, long start, long end) {
        downtimes.add(new PlannedDowntime(stage, START.plusSeconds(start), START.plusSeconds(end), null, false));
        return this;
    }

    public Schedules revision(long revision) {
        this.revision = revision;
        return this;
    }

    public Schedules worth(long value, long arrivalOrderValue, Long lowerBound, boolean optimal) {
        this.value = value;
        this.arrivalOrderValue = arrivalOrderValue;
        this.lowerBound = lowerBound;
        this.optimal = optimal;
        return this;
    }

    public Schedules weight(int weight) {
        this.weight = weight;
        return this;
    }

    public Schedule build() {
        long makespan = orders.stream()
                .mapToLong(order -> order.end().getEpochSecond() - START.getEpochSecond())
                .max()
                .orElse(0);
        return new Schedule(
                lineId,
                revision,
                List.of("b-" + revision),
                START,
                stages,
                Objective.TOTAL_FLOWTIME,
                value,
                lowerBound,
                optimal,
                arrivalOrderValue,
                value / weight,
                makespan,
                orders.stream().mapToLong(PlannedOrder::lateSeconds).sum(),
                orders,
                closed,
                downtimes,
                List.of(),
                new Schedule.Search("memetic", 1, 1, 0, 0),
                machines,
                disruptions,
                false);
    }
}
