package dev.nowait.validator;

import static dev.nowait.validator.Rules.require;

import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.OrderState;
import dev.nowait.line.event.Schedule.PlannedOperation;
import dev.nowait.line.event.Schedule.PlannedOrder;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Walks a schedule's orders in sequence and holds each to the five scheduling rules. */
final class TimesCheck {
    private final Schedule schedule;
    private final Ledger ledger;
    private final Rules rules;
    private final Stages stages;
    private final History history;
    private final Map<String, PlannedOrder> holders = new HashMap<>();
    private boolean clashed;

    TimesCheck(Schedule schedule, Ledger ledger, Rules rules) {
        this.schedule = schedule;
        this.ledger = ledger;
        this.rules = rules;
        stages = new Stages(rules, ledger.time);
        history = ledger.history.copy();
        rules.setup.stages().forEach(stage -> stages.lastFamilies.put(stage, history.lastFamilies(stage)));
    }

    /** The stages after the orders checked so far. */
    Stages stages() {
        return stages.copy();
    }

    /** Whether two started orders claim one stage, so that no floor can follow this plan. */
    boolean clashed() {
        return clashed;
    }

    void check(PlannedOrder planned) {
        Ledger.Entry entry = ledger.open.get(planned.orderId());
        neverWaits(planned, entry.order);
        require((entry.startedAt != null) == (planned.state() == OrderState.STARTED), "wrong state", planned);
        if (entry.startedAt == null) {
            waiting(planned, entry);
            stages.occupy(entry.order, planned.start().getEpochSecond());
        } else {
            require(planned.start().getEpochSecond() == entry.startedAt, "started work moved", planned);
            started(planned, entry.order);
        }
        for (PlannedOperation operation : planned.operations()) {
            if (operation.end().getEpochSecond() == stages.freeAt.get(operation.stage())) {
                holders.put(operation.stage(), planned);
            }
        }
    }

    private static void neverWaits(PlannedOrder planned, Order order) {
        require(planned.operations().size() == order.operations().size(), "wrong operations", planned);
        require(Objects.equals(planned.family(), order.family()), "wrong family", planned);
        Instant time = planned.start();
        for (int step = 0; step < order.operations().size(); step++) {
            Operation asked = order.operations().get(step);
            PlannedOperation given = planned.operations().get(step);
            require(given.stage().equals(asked.stage()), "wrong operations", planned);
            require(given.start().equals(time), "the order waits or hurries", planned);
            require(given.end().equals(time.plusSeconds(asked.seconds())), "wrong duration", planned);
            time = given.end().plusSeconds(asked.transferSeconds());
        }
        require(planned.end().equals(Instant.ofEpochSecond(time.getEpochSecond())), "wrong end", planned);
    }

    private void waiting(PlannedOrder planned, Ledger.Entry entry) {
        boolean held = false;
        for (PlannedOperation operation : planned.operations()) {
            String stage = operation.stage();
            long from = from(operation);
            require(
                    stages.lastFamilies.get(stage).stream()
                            .anyMatch(last -> rules.changeover(stage, last, Rules.family(entry.order))
                                    == operation.changeoverSeconds()),
                    "wrong changeover",
                    planned,
                    stages.lastFamilies);
            require(from >= stages.freeAt.getOrDefault(stage, from), "a stage holds two orders", stage, planned);
            require(!down(operation), "work overlaps a downtime", stage, planned);
            if (from < ledger.time) {
                require(hadBegun(entry, operation), "work is placed before planStart", planned);
                held = true;
            }
        }
        long start = planned.start().getEpochSecond();
        require(start >= Rules.release(entry.order, ledger.time), "the order starts before its release", planned);
        List<Long> changeovers = planned.operations().stream()
                .map(PlannedOperation::changeoverSeconds)
                .toList();
        require(held || start == stages.earliest(entry.order, changeovers), "the order could start earlier", planned);
    }

    private boolean hadBegun(Ledger.Entry entry, PlannedOperation operation) {
        return ledger.followsPlan
                && entry.published != null
                && entry.published.operations().stream()
                        .anyMatch(before -> before.stage().equals(operation.stage())
                                && before.start().equals(operation.start())
                                && before.changeoverSeconds() == operation.changeoverSeconds());
    }

    private void started(PlannedOrder planned, Order order) {
        history.ran(order, planned.start().getEpochSecond(), Long.MAX_VALUE);
        for (PlannedOperation operation : planned.operations()) {
            String stage = operation.stage();
            if (from(operation) < stages.freeAt.getOrDefault(stage, Long.MIN_VALUE)) {
                PlannedOrder holder = holders.get(stage);
                require(holder.state() == OrderState.STARTED, "work is planned into a started order", holder);
                require(warnsOf(planned) && warnsOf(holder), "a clash has no warning", holder, planned);
                clashed = true;
            }
            require(!down(operation) || warnsOf(planned), "a clash has no warning", planned);
        }
        stages.occupy(order, planned.start().getEpochSecond());
        planned.operations()
                .forEach(visit -> stages.lastFamilies.put(visit.stage(), history.lastFamilies(visit.stage())));
    }

    private boolean warnsOf(PlannedOrder order) {
        return schedule.warnings().stream()
                .anyMatch(warning -> warning.contains('"' + order.orderId() + '"') || warning.contains("left out"));
    }

    private boolean down(PlannedOperation operation) {
        long from = from(operation);
        return rules.afterDowntime(operation.stage(), from, operation.end().getEpochSecond()) != from;
    }

    static long from(PlannedOperation operation) {
        return operation.start().getEpochSecond() - operation.changeoverSeconds();
    }
}
