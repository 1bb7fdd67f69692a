package dev.nowait.validator;

import static dev.nowait.validator.Rules.require;

import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.ClosedOrder;
import dev.nowait.line.event.Schedule.OrderState;
import dev.nowait.line.event.Schedule.PlannedOrder;
import dev.nowait.shop.Order;
import java.util.ArrayList;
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
    private boolean clashed;

    public ScheduleValidator() {
        this(0);
    }

    /** Also demands the proven optimum, found by brute force, wherever at most this many orders are free. */
    public ScheduleValidator(int bruteForceLimit) {
        this.bruteForceLimit = bruteForceLimit;
    }

    /** Of two batches with one id, the first counts. */
    public ScheduleValidator sent(Batch batch) {
        pending.putIfAbsent(batch.batchId(), batch);
        return this;
    }

    public void check(Schedule schedule) {
        try {
            require(schedule.revision() == ++revision, "wrong revision; expected", revision);
            boolean followed = applyBatches(schedule) && ledger.followsPlan && !clashed;
            accounts(schedule);
            times(schedule);
            if (followed) {
                unchanged(schedule.orders());
            }
            ledger.publish(schedule.orders());
        } catch (AssertionError fault) {
            throw new AssertionError(
                    schedule.lineId() + ", revision " + schedule.revision() + ": " + fault.getMessage(), fault);
        }
    }

    /** True if they brought no news but the time. */
    private boolean applyBatches(Schedule schedule) {
        require(!schedule.batchIds().isEmpty(), "no batch is covered");
        boolean onlyTimePassed = true;
        for (String batchId : schedule.batchIds()) {
            Batch batch = pending.remove(batchId);
            require(batch != null, "a batch is covered twice or was never sent", batchId);
            require(batch.lineId().equals(schedule.lineId()), "a batch of another line", batchId);
            ledger.apply(batch, Rules.up(Objects.requireNonNullElse(batch.asOf(), schedule.planStart())));
            onlyTimePassed &= batch.line() == null
                    && batch.orders().isEmpty()
                    && batch.cancelled().isEmpty()
                    && batch.progress().isEmpty();
        }
        return onlyTimePassed;
    }

    private void accounts(Schedule schedule) {
        require(Rules.up(schedule.planStart()) == ledger.time, "wrong planStart; expected", ledger.time);
        require(schedule.stages().equals(ledger.setup.stages()), "wrong stages");
        require(schedule.objective() == ledger.setup.objective(), "wrong objective");
        List<String> planned =
                schedule.orders().stream().map(PlannedOrder::orderId).sorted().toList();
        List<String> open = ledger.open.keySet().stream().sorted().toList();
        require(planned.equals(open), "orders are lost or invented", planned, open);
        require(sorted(schedule.closed()).equals(sorted(ledger.closed)), "wrong closed", ledger.closed);
    }

    private static List<String> sorted(List<ClosedOrder> closed) {
        return closed.stream().map(ClosedOrder::toString).sorted().toList();
    }

    private void times(Schedule schedule) {
        List<PlannedOrder> orders = schedule.orders();
        int fixed = orders.size();
        while (fixed > 0 && orders.get(fixed - 1).state() == OrderState.PLANNED) {
            fixed--;
        }
        TimesCheck times = new TimesCheck(schedule, ledger, new Rules(ledger.setup));
        orders.subList(0, fixed).forEach(times::check);
        Stages afterFixed = times.stages();
        orders.subList(fixed, orders.size()).forEach(times::check);
        clashed = times.clashed();
        figures(schedule, times.stages().score.value());
        new SequenceCheck(schedule, ledger, fixed, afterFixed).check(bruteForceLimit);
    }

    private void figures(Schedule schedule, long value) {
        long flowtime = 0;
        long tardiness = 0;
        long makespan = 0;
        for (PlannedOrder planned : schedule.orders()) {
            Order order = ledger.open.get(planned.orderId()).order;
            long end = planned.end().getEpochSecond();
            require(planned.lateSeconds() == Rules.tardiness(order, end), "wrong lateSeconds", planned);
            require(Objects.equals(planned.dueAt(), order.dueAt()), "wrong dueAt", planned);
            flowtime += Rules.flowtime(order, end, ledger.time);
            tardiness += planned.lateSeconds();
            makespan = Math.max(makespan, end - ledger.time);
        }
        require(schedule.objectiveValue() == value, "wrong objectiveValue; expected", value);
        require(schedule.totalFlowtimeSeconds() == flowtime, "wrong total flowtime; expected", flowtime);
        require(schedule.totalTardinessSeconds() == tardiness, "wrong total tardiness; expected", tardiness);
        require(schedule.makespanSeconds() == makespan, "wrong makespan; expected", makespan);
        Long bound = schedule.lowerBound();
        require(bound == null || bound <= Math.min(value, schedule.arrivalOrderValue()), "false lowerBound");
        require(schedule.optimal() == (bound != null && bound == value), "optimal disagrees with lowerBound");
    }

    /** While the floor follows the plan, times change only from the first order on that has changed its place. */
    private void unchanged(List<PlannedOrder> orders) {
        List<Ledger.Entry> before = new ArrayList<>(ledger.open.values());
        before.sort((one, other) -> Integer.compare(one.position, other.position));
        for (int index = 0; index < orders.size(); index++) {
            PlannedOrder was = before.get(index).published;
            if (!was.orderId().equals(orders.get(index).orderId())) {
                return;
            }
            require(was.operations().equals(orders.get(index).operations()), "times changed", was, orders.get(index));
        }
    }
}
