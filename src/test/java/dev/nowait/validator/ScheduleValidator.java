package dev.nowait.validator;

import static dev.nowait.validator.Rules.require;

import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.OrderState;
import dev.nowait.line.event.Schedule.PlannedOrder;
import dev.nowait.shop.Order;
import dev.nowait.why.Explanation;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Follows one line, and throws an {@link AssertionError} at the first schedule that breaks a rule. Give it each batch
 * before the schedule that covers it, and every revision in order. Batches that no schedule names are ignored.
 */
public final class ScheduleValidator {
    private final Map<String, Batch> pending = new HashMap<>();
    private final Ledger ledger = new Ledger();
    private final int bruteForceLimit;
    private long revision;
    private boolean alarmExpected;

    public ScheduleValidator() {
        this(0);
    }

    /**
     * Where at most this many orders are free, also demands the proven optimum on a flow line, found by brute force, and
     * no needless slack on a flexible one.
     */
    public ScheduleValidator(int bruteForceLimit) {
        this.bruteForceLimit = bruteForceLimit;
    }

    /** Of two batches with one id, the first counts. */
    public ScheduleValidator sent(Batch batch) {
        pending.putIfAbsent(batch.batchId(), batch);
        return this;
    }

    /** The last schedule went out so late that the floor cannot have followed it from its start. */
    public void publishedLate() {
        ledger.assumed.partAt(ledger.time());
    }

    /** The next schedule may warn that the product caught itself out. */
    public void expectAlarm() {
        alarmExpected = true;
    }

    public void check(Schedule schedule) {
        try {
            require(schedule.revision() == ++revision, "wrong revision; expected", revision);
            if (!alarmExpected) {
                Warned.ofNoFaultOfItsOwn(schedule);
            }
            alarmExpected = false;
            applyBatches(schedule);
            require(Rules.up(schedule.planStart()) == ledger.time(), "wrong planStart; expected", ledger.time());
            require(schedule.retired() == ledger.retired, "wrong retired");
            require(ledger.retired || schedule.stages().equals(ledger.rules.setup.stages()), "wrong stages");
            require(ledger.retired || schedule.objective() == ledger.rules.setup.objective(), "wrong objective");
            ledger.settle(schedule);
            times(schedule);
            if (releasesAreSure()) {
                figures(schedule);
            }
            new CalmCheck(schedule, ledger).check();
            if (releasesAreSure()) {
                choices(schedule);
            }
            ledger.publish(schedule);
        } catch (AssertionError fault) {
            throw new AssertionError(
                    schedule.lineId() + ", revision " + schedule.revision() + ": " + fault.getMessage(), fault);
        }
    }

    /** Holds an explanation to the schedule that was checked last. */
    public void check(Schedule schedule, Explanation explanation) {
        try {
            new WhyCheck(schedule, ledger).check(explanation);
        } catch (AssertionError fault) {
            throw new AssertionError(fault.getMessage() + " in " + explanation, fault);
        }
    }

    private void applyBatches(Schedule schedule) {
        require(!schedule.batchIds().isEmpty(), "no batch is covered");
        for (String batchId : schedule.batchIds()) {
            Batch batch = pending.remove(batchId);
            require(batch != null, "a batch is covered twice or was never sent", batchId);
            require(batch.lineId().equals(schedule.lineId()), "a batch of another line", batchId);
            ledger.apply(batch, Rules.up(Objects.requireNonNullElse(batch.asOf(), schedule.planStart())));
        }
        boolean atTheWorkersClock =
                Duration.between(schedule.planStart(), Instant.now()).abs().toHours() < 1;
        if (atTheWorkersClock && Rules.up(schedule.planStart()) > ledger.time()) {
            Batch tick = new Batch("", schedule.lineId(), null, null, List.of(), List.of(), List.of(), null);
            ledger.apply(tick, Rules.up(schedule.planStart()));
        }
    }

    private void times(Schedule schedule) {
        schedule.disruptions()
                .forEach(one -> require(ledger.open.containsKey(one.orderId()), "a closed order is disrupted", one));
        schedule.orders().forEach(order -> Readings.check(schedule, ledger, ledger.open.get(order.orderId()), order));
        List<Work> all = schedule.orders().stream()
                .flatMap(order -> Work.of(order).stream())
                .toList();
        ChangeoverCheck.measureReports(ledger, all);
        String fault = new MachineCheck(schedule, ledger).fault(all);
        require(fault == null, String.valueOf(fault));
        CutShortCheck.noneOvertookAReport(ledger, all);
    }

    /** With {@code maxEarlySeconds} a release follows from the order's length, on which two readings of an amendment may differ. */
    private boolean releasesAreSure() {
        return ledger.open.keySet().stream()
                .allMatch(id -> ledger.readings(id).stream()
                                .map(entry -> ledger.rules.release(entry.order, ledger.time()))
                                .distinct()
                                .count()
                        == 1);
    }

    private void figures(Schedule schedule) {
        Score score = Score.NOTHING;
        long flowtime = 0;
        long tardiness = 0;
        long makespan = 0;
        for (PlannedOrder planned : schedule.orders()) {
            Order order = ledger.open.get(planned.orderId()).order;
            long end = planned.end().getEpochSecond();
            require(planned.lateSeconds() == Rules.tardiness(order, end), "wrong lateSeconds", planned);
            require(Objects.equals(planned.dueAt(), order.dueAt()), "wrong dueAt", planned);
            score = ledger.rules.add(score, order, end, ledger.time());
            flowtime += ledger.rules.flowtime(order, end, ledger.time());
            tardiness += planned.lateSeconds();
            makespan = Math.max(makespan, end - ledger.time());
        }
        long value = score.value();
        require(schedule.objectiveValue() == value, "wrong objectiveValue; expected", value);
        require(schedule.totalFlowtimeSeconds() == flowtime, "wrong total flowtime; expected", flowtime);
        require(schedule.totalTardinessSeconds() == tardiness, "wrong total tardiness; expected", tardiness);
        require(schedule.makespanSeconds() == makespan, "wrong makespan; expected", makespan);
        Long bound = schedule.lowerBound();
        require(bound == null || bound <= Math.min(value, schedule.arrivalOrderValue()), "false lowerBound");
        require(schedule.optimal() == (bound != null && bound == value), "optimal disagrees with lowerBound");
    }

    private void choices(Schedule schedule) {
        boolean searched = schedule.warnings().stream().noneMatch(warning -> warning.contains("The search failed"));
        if (!ledger.rules.flexible) {
            require(schedule.machines().isEmpty(), "wrong machines");
            new FlowCheck(schedule, ledger).check(bruteForceLimit, searched);
            if (!ledger.closedAnInstantAtPlanStart()) {
                unchanged(schedule.orders());
            }
        } else if (!ledger.retired) {
            new FlexibleCheck(schedule, ledger).check();
            long free = schedule.orders().stream()
                    .filter(order -> order.state() == OrderState.PLANNED)
                    .count();
            if (searched && free <= bruteForceLimit) {
                new SlackCheck(schedule, ledger).check();
            }
        }
        require(
                !searched
                        || ledger.rules.setup.moveCostSeconds() > 0
                        || schedule.objectiveValue() <= schedule.arrivalOrderValue(),
                "worse than first come, first served");
    }

    /** While the floor follows the plan, times change only from the first order on that has changed its place. */
    private void unchanged(List<PlannedOrder> orders) {
        if (ledger.assumed.followed() && ledger.assumed.partedAt == Assumptions.NEVER) {
            List<Entry> before = ledger.open.values().stream()
                    .filter(Entry::wasListed)
                    .sorted(Comparator.comparingInt(entry -> entry.position))
                    .toList();
            for (int index = 0; index < before.size(); index++) {
                PlannedOrder was = before.get(index).published;
                if (!was.orderId().equals(orders.get(index).orderId())) {
                    return;
                }
                require(
                        was.operations().equals(orders.get(index).operations()),
                        "times changed",
                        was,
                        orders.get(index));
            }
        }
    }
}
