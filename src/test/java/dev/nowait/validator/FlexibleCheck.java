package dev.nowait.validator;

import static dev.nowait.validator.Rules.require;

import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.OrderState;
import dev.nowait.line.event.Schedule.PlannedOrder;
import dev.nowait.shop.Changeover;
import dev.nowait.shop.Order;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** What only a flexible line promises: its listing, what is frozen, and that a calm plan gets no worse. */
final class FlexibleCheck {
    private final Schedule schedule;
    private final Ledger ledger;
    private final Rules rules;

    /** Whether the last schedule still holds as it was, for the orders that it had. */
    private final boolean calm;

    FlexibleCheck(Schedule schedule, Ledger ledger) {
        this.schedule = schedule;
        this.ledger = ledger;
        rules = ledger.rules;
        calm = ledger.calm();
    }

    void check() {
        require(Set.copyOf(schedule.machines()).equals(Set.copyOf(rules.machines.values())), "wrong machines");
        List<Instant> starts =
                schedule.orders().stream().map(PlannedOrder::start).toList();
        require(starts.equals(starts.stream().sorted().toList()), "orders are not listed by start");
        schedule.orders().stream()
                .filter(order -> order.state() != OrderState.STARTED)
                .forEach(this::frozen);
        if (calm) {
            steady();
        }
    }

    private void frozen(PlannedOrder planned) {
        Entry entry = ledger.open.get(planned.orderId());
        boolean frozen = planned.state() == OrderState.FROZEN;
        require(frozen || !entry.order.runNext(), "an order that is to run next is free", planned);
        require(
                frozen || Work.of(planned).stream().allMatch(work -> work.from() >= ledger.time()),
                "not frozen, though its changeover has begun",
                planned);
        if (entry.order.runNext() || !entry.told.changeoverStages.isEmpty() || entry.doubtful) {
            return;
        }
        require(!frozen || entry.published != null || !entry.was.isOpen(), "frozen without cause", planned);
        if (calm && entry.published != null) {
            List<Work> before = entry.publishedWork();
            boolean cause = before.get(0).start() < ledger.time() + rules.setup.freezeSeconds()
                    || before.stream().anyMatch(work -> work.from() < ledger.time());
            require(frozen || !cause, "not frozen, though in the freeze window", planned);
            require(
                    !frozen
                            || cause
                            || !rules.setup.changeovers().isEmpty()
                            || ledger.open.values().stream().anyMatch(other -> !other.told.changeoverStages.isEmpty()),
                    "frozen without cause",
                    planned);
        }
    }

    /** One way to put the new orders in is to run each, as it is now planned, when all else is over. */
    private void steady() {
        long time = ledger.time();
        Score before = Score.NOTHING;
        List<Integer> positions = new ArrayList<>();
        int moved = 0;
        long over = Math.max(
                time,
                rules.hours.stops.stream().mapToLong(Hours.Stop::end).max().orElse(time));
        List<PlannedOrder> added = new ArrayList<>();
        for (PlannedOrder planned : schedule.orders()) {
            Entry entry = ledger.open.get(planned.orderId());
            if (entry.published == null) {
                added.add(planned);
                continue;
            }
            over = Math.max(over, entry.published.end().getEpochSecond());
            before = rules.add(before, entry.order, entry.published.end().getEpochSecond(), time);
            if (!machines(planned).equals(machines(entry.published))) {
                moved++;
            } else if (planned.state() == OrderState.PLANNED) {
                positions.add(entry.position);
            }
        }
        if (!added.isEmpty() && !rules.setup.shifts().isEmpty()) {
            return;
        }
        long cleaning = rules.setup.changeovers().stream()
                .mapToLong(Changeover::seconds)
                .max()
                .orElse(0);
        for (PlannedOrder planned : added) {
            Order order = ledger.open.get(planned.orderId()).order;
            over = rules.release(order, over + cleaning)
                    + Duration.between(planned.start(), planned.end()).toSeconds();
        }
        for (PlannedOrder planned : added) {
            before = rules.add(before, ledger.open.get(planned.orderId()).order, over, time);
        }
        long sum = schedule.objectiveValue() + (moved + Moves.among(positions)) * rules.setup.moveCostSeconds();
        require(sum <= before.value(), "worse than the previous plan", sum, before);
    }

    private static List<String> machines(PlannedOrder order) {
        return Work.of(order).stream().map(Work::machine).toList();
    }
}
