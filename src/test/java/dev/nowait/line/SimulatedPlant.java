package dev.nowait.line;

import static dev.nowait.line.Events.time;
import static dev.nowait.line.SimulatedFloor.MINUTE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.line.Events.BatchBuilder;
import dev.nowait.line.Events.SetupBuilder;
import dev.nowait.line.SimulatedFloor.Run;
import dev.nowait.line.SimulatedFloor.Stay;
import dev.nowait.line.event.Progress;
import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.CloseReason;
import dev.nowait.line.event.Schedule.OrderState;
import dev.nowait.line.event.Schedule.PlannedOrder;
import dev.nowait.line.event.Tracking;
import dev.nowait.shop.Objective;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * A bakery's floor, its ERP and the planner between them. Reports and news of breakdowns come late or never, and the
 * ERP sends its whole list again, at times hours after it wrote it. Every schedule goes through the validator.
 */
final class SimulatedPlant implements SimulatedFloor.Observer {
    static final long HOUR = 3_600;

    /** News on its way to the planner. */
    private record Message(long arrivesAt, Consumer<BatchBuilder> content) {}

    private final Random random;
    private final boolean flexible;
    private final Tracking tracking;
    private final SimulatedFloor floor;
    private final TestLine line;
    private final List<Message> mail = new ArrayList<>();
    private final SimulatedErp erp;
    private final Set<String> toldStarted = new HashSet<>();
    private final Map<String, CloseReason> closed = new HashMap<>();

    /** By id, the orders that a schedule has given the floor, and that it has yet to start. */
    private final Map<String, PlannedOrder> toDo = new LinkedHashMap<>();

    private final List<String> warnings = new ArrayList<>();
    private Schedule schedule;
    private long now;
    private int breakdowns;

    SimulatedPlant(RandomCase one, boolean flexible, Tracking tracking) {
        this.flexible = flexible;
        this.tracking = tracking;
        random = one.random;
        line = one.line(TestLine.BRIEF.withGenerations(1), 0);
        erp = new SimulatedErp(random, flexible);
        SetupBuilder setup = Events.stages("mix", "bake", "pack")
                .tracking(tracking)
                .objective(List.of(Objective.values()).get(random.nextInt(3)))
                .freeze(30 * MINUTE)
                .changeover("mix", "nut", "*", 15 * MINUTE)
                .changeover("bake", "nut", "*", 10 * MINUTE);
        List<String> ovens = flexible ? List.of("oven 1", "oven 2") : List.of("bake");
        if (flexible) {
            ovens.forEach(oven -> setup.machine(oven, 1, "bake"));
        }
        floor = new SimulatedFloor(random, Map.of("mix", List.of("mix"), "bake", ovens, "pack", List.of("pack")), this);
        schedule = line.send(Events.at(0).line(setup));
    }

    /** Orders come in and things go wrong, with a batch each hour. */
    void runFor(long seconds) {
        for (long until = now + seconds; now < until; now += MINUTE) {
            work(true);
            if (now % HOUR == 0) {
                BatchBuilder batch = Events.at(now);
                changeOrders(batch);
                deliver(batch, now);
                amendRunningWork();
                erp.snapshot(now).ifPresent(snapshot -> take(line.send(snapshot)));
            }
        }
    }

    /** Sends all that is owed, and a report of what each order on the line has really done. */
    void catchUp() {
        BatchBuilder batch = Events.at(now);
        for (Run run : floor.runs.values()) {
            if (!run.isOver() || run.stays.get(run.stays.size() - 1).end() > now - 20 * HOUR) {
                run.stays.forEach(stay -> batch.report(report(run, stay)));
                toldStarted.add(run.order.id());
            }
        }
        toDo.keySet().forEach(batch::notStarted);
        deliver(batch, Long.MAX_VALUE);
    }

    void assertThePlanAgreesWithTheFloor() {
        Map<String, PlannedOrder> open =
                schedule.orders().stream().collect(Collectors.toMap(PlannedOrder::orderId, order -> order));
        for (String id : erp.ordered.keySet()) {
            Run run = floor.runs.get(id);
            if (erp.cancelled.contains(id)) {
                assertThat(open).doesNotContainKey(id);
            } else if (run == null) {
                assertThat(open).containsKey(id);
                assertThat(open.get(id).state()).as(id).isNotEqualTo(OrderState.STARTED);
            } else if (run.isOver() && run.stays.get(run.stays.size() - 1).end() != Long.MAX_VALUE) {
                assertThat(open).doesNotContainKey(id);
                assertThat(closed.get(id)).as(id).isIn(CloseReason.COMPLETED, CloseReason.ASSUMED_COMPLETED);
            } else if (tracking == Tracking.REPORTS || open.containsKey(id)) {
                // Under PLAN, nothing can tell the line that an order is still overrunning.
                assertThat(open).containsKey(id);
                assertThat(open.get(id).state()).as(id).isEqualTo(OrderState.STARTED);
                assertThat(open.get(id).operations().stream()
                                .map(Schedule.PlannedOperation::start)
                                .toList())
                        .startsWith(run.stays.stream()
                                .map(stay -> time(stay.start()))
                                .toArray(Instant[]::new));
            }
        }
    }

    /** Works off what is left, with no new orders and no more trouble. */
    void finish() {
        for (long until = now + 48 * HOUR;
                !(schedule.orders().isEmpty() && toDo.isEmpty() && floor.isIdle());
                now += MINUTE) {
            assertThat(now)
                    .as("orders that are never made: %s", schedule.orders())
                    .isLessThan(until);
            work(false);
            if (now % HOUR == 0) {
                catchUp();
            }
        }
    }

    Set<String> wanted() {
        return erp.ordered.keySet().stream()
                .filter(id -> !erp.cancelled.contains(id))
                .collect(Collectors.toSet());
    }

    Set<String> made() {
        return floor.runs.keySet();
    }

    List<String> warnings() {
        return warnings;
    }

    @Override
    public void began(Run run, long time) {
        String id = run.order.id();
        Stay stay = run.stays.get(run.stays.size() - 1);
        toDo.remove(id);
        if (random.nextInt(run.stays.size() == 1 ? 6 : 2) > 0) {
            Progress report = run.stays.size() == 1 ? new Progress(id, time(time), null) : report(run, stay);
            post(time, batch -> {
                batch.report(report);
                toldStarted.add(id);
            });
        }
    }

    @Override
    public void ended(Run run, long time) {
        String id = run.order.id();
        if (run.isOver()) {
            mail.add(new Message(time + HOUR * random.nextInt(12), batch -> erp.unlist(id)));
            post(random.nextInt(10) > 0 ? time : time + 10 * HOUR, batch -> {
                batch.completed(id, time);
                erp.toldComplete.add(id);
            });
        }
    }

    @Override
    public void beganChangeover(String orderId, String stage, String machine, long time) {
        Progress report = new Progress(orderId, null, null, stage, flexible ? machine : null, null, time(time), false);
        post(time, batch -> batch.report(report));
    }

    /** First with a guess at the repair, and then with its real end. */
    @Override
    public void brokeDown(String machine, long time, long until) {
        String id = "breakdown " + ++breakdowns;
        long guess = time + HOUR * (1 + random.nextInt(4));
        long toldAt = post(time, batch -> batch.down(id, machine, time, guess));
        post(Math.max(until, toldAt), batch -> batch.down(id, machine, time, until));
    }

    private long post(long time, Consumer<BatchBuilder> content) {
        long arrivesAt = time + (random.nextInt(5) == 0 ? MINUTE * random.nextInt(300) : 0);
        mail.add(new Message(arrivesAt, content));
        return arrivesAt;
    }

    private Progress report(Run run, Stay stay) {
        Instant end = stay.end() == Long.MAX_VALUE ? null : time(stay.end());
        return new Progress(
                run.order.id(),
                time(stay.start()),
                end,
                stay.stage(),
                flexible ? stay.machine() : null,
                null,
                null,
                false);
    }

    private void work(boolean troubled) {
        List<PlannedOrder> byStart = toDo.values().stream()
                .sorted(Comparator.comparing(PlannedOrder::start))
                .toList();
        floor.work(now, byStart, erp.ordered, troubled);
    }

    private void changeOrders(BatchBuilder batch) {
        for (int count = now % (4 * HOUR) == 0 && toDo.size() < 8 ? 2 + random.nextInt(4) : 0; count > 0; count--) {
            batch.add(erp.newOrder(now));
        }
        if (random.nextInt(20) == 0) {
            toDo.values().stream()
                    .filter(order -> order.start().isAfter(time(now)))
                    .findFirst()
                    .ifPresent(order -> {
                        batch.cancel(order.orderId());
                        erp.cancel(order.orderId());
                    });
            toDo.keySet().removeAll(erp.cancelled);
        }
    }

    /** The ERP first tells what an order has done, so that the steps which it leaves out are known to have ended. */
    private void amendRunningWork() {
        if (floor.running().isEmpty() || random.nextInt(4) > 0) {
            return;
        }
        Run run = floor.running().get(random.nextInt(floor.running().size()));
        BatchBuilder reports = Events.at(now);
        run.stays.forEach(stay -> reports.report(report(run, stay)));
        toldStarted.add(run.order.id());
        take(line.send(reports));
        if (schedule.orders().stream().anyMatch(order -> order.orderId().equals(run.order.id()))) {
            take(line.send(Events.at(now).add(erp.amend(run))));
        }
    }

    private void deliver(BatchBuilder batch, long arrivedBy) {
        mail.stream()
                .filter(message -> message.arrivesAt <= arrivedBy)
                .forEach(message -> message.content.accept(batch));
        mail.removeIf(message -> message.arrivesAt <= arrivedBy);
        take(line.send(batch));
    }

    /** The floor knows what it has started, until it has said so; from then on it trusts the schedule. */
    private void take(Schedule next) {
        schedule = next;
        warnings.addAll(next.warnings());
        next.closed().forEach(order -> closed.put(order.orderId(), order.reason()));
        for (PlannedOrder order : next.orders()) {
            String id = order.orderId();
            assertThat(erp.toldComplete).as("complete, yet planned").doesNotContain(id);
            assertThat(erp.cancelled).as("cancelled, yet planned").doesNotContain(id);
            if (!floor.runs.containsKey(id) || (toldStarted.contains(id) && order.state() != OrderState.STARTED)) {
                toDo.put(id, order);
            }
        }
    }
}
