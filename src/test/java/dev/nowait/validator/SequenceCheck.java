package dev.nowait.validator;

import static dev.nowait.validator.Rules.require;

import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.OrderState;
import dev.nowait.line.event.Schedule.PlannedOrder;
import dev.nowait.shop.Order;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Checks the choice of sequence: what is frozen, and how the free orders compare with other sequences of them. */
final class SequenceCheck {
    private final Schedule schedule;
    private final Ledger ledger;
    private final Stages afterFixed;
    private final List<Order> chosen;
    private final List<Ledger.Entry> byArrival;
    private final List<Ledger.Entry> previous;

    SequenceCheck(Schedule schedule, Ledger ledger, int fixed, Stages afterFixed) {
        this.schedule = schedule;
        this.ledger = ledger;
        this.afterFixed = afterFixed;
        chosen = schedule.orders().stream()
                .skip(fixed)
                .map(planned -> ledger.open.get(planned.orderId()).order)
                .toList();
        Set<String> free = chosen.stream().map(Order::id).collect(Collectors.toSet());
        byArrival = ledger.open.values().stream()
                .filter(entry -> free.contains(entry.order.id()))
                .toList();
        previous = byArrival.stream()
                .filter(entry -> entry.published != null)
                .sorted(Comparator.comparingInt(entry -> entry.position))
                .toList();
    }

    void check(int bruteForceLimit) {
        frozen();
        if (afterFixed.certain()) {
            noneEscapedTheFreeze();
            steady();
            long firstCome = afterFixed.scoreAfter(orders(byArrival)).value();
            require(schedule.arrivalOrderValue() == firstCome, "wrong arrivalOrderValue; expected", firstCome);
            require(schedule.objectiveValue() <= firstCome, "worse than first come, first served");
            if (chosen.size() <= bruteForceLimit) {
                Score best = afterFixed.bruteForce(chosen);
                require(afterFixed.scoreAfter(chosen).equals(best), "brute force does better", best);
                require(schedule.optimal(), "a small book is not proven");
            }
        }
    }

    private void frozen() {
        int fixed = schedule.orders().size() - chosen.size();
        int position = -1;
        for (int index = 0; index < fixed; index++) {
            PlannedOrder planned = schedule.orders().get(index);
            Ledger.Entry entry = ledger.open.get(planned.orderId());
            require(planned.state() != OrderState.PLANNED, "a free order precedes a fixed one", planned);
            if (planned.state() == OrderState.FROZEN) {
                require(entry.published != null && entry.position > position, "frozen out of sequence", planned);
                position = entry.position;
                boolean cause = inWindow(planned.start().getEpochSecond()) || changeoverHasBegun(entry);
                require(cause || index < fixed - 1, "frozen without cause", planned);
            }
        }
        for (Ledger.Entry entry : previous) {
            require(entry.position > position, "a free order preceded a frozen one", entry.order);
            require(!changeoverHasBegun(entry), "not frozen, though its changeover has begun", entry.order);
        }
    }

    private void noneEscapedTheFreeze() {
        Stages stages = afterFixed.copy();
        for (Order order : orders(previous)) {
            require(!inWindow(stages.place(order)), "not frozen, though in the freeze window", order);
        }
    }

    /** New orders at the end are one way of putting them in, so the result must be no worse than that. */
    private void steady() {
        List<Order> extended = new ArrayList<>(orders(previous));
        byArrival.stream().filter(entry -> entry.published == null).forEach(entry -> extended.add(entry.order));
        Score before = afterFixed.scoreAfter(extended);
        Score after = afterFixed.scoreAfter(chosen);
        require(!before.beats(after), "worse than the previous sequence", before, after);
        if (previous.size() == chosen.size()) {
            require(after.beats(before) || chosen.equals(extended), "reshuffled for no gain");
        }
    }

    private boolean inWindow(long start) {
        return start < ledger.time + ledger.setup.freezeSeconds();
    }

    private boolean changeoverHasBegun(Ledger.Entry entry) {
        return ledger.followsPlan
                && entry.published.operations().stream()
                        .anyMatch(operation -> TimesCheck.from(operation) < ledger.time);
    }

    private static List<Order> orders(List<Ledger.Entry> entries) {
        return entries.stream().map(entry -> entry.order).toList();
    }
}
