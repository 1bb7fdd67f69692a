package dev.nowait.validator;

import static dev.nowait.validator.Rules.require;

import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.OrderState;
import dev.nowait.line.event.Schedule.PlannedOrder;
import dev.nowait.shop.Order;
import dev.nowait.validator.Entry.Standing;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** What only a flow line promises: one sequence, each order as early as it can be, and the choice of that sequence. */
final class FlowCheck {
    private final Schedule schedule;
    private final Ledger ledger;
    private final Rules rules;
    private final List<PlannedOrder> fixed;
    private final List<Entry> chosen;
    private final List<Entry> byArrival;
    private final List<Entry> previous;

    /** Whether every waiting order was waiting in the last schedule too, or is new. */
    private final boolean sequenceKnown;

    FlowCheck(Schedule schedule, Ledger ledger) {
        this.schedule = schedule;
        this.ledger = ledger;
        rules = ledger.rules;
        List<PlannedOrder> orders = schedule.orders();
        fixed = orders.stream()
                .takeWhile(order -> order.state() != OrderState.PLANNED)
                .toList();
        chosen = orders.stream().skip(fixed.size()).map(this::entry).toList();
        byArrival = chosen.stream()
                .sorted(Comparator.comparingLong(entry -> entry.arrival))
                .toList();
        previous = chosen.stream()
                .filter(Entry::wasListed)
                .sorted(Comparator.comparingInt(entry -> entry.position))
                .toList();
        sequenceKnown = ledger.open.values().stream()
                .noneMatch(entry -> entry.is == Standing.WAITING && (!entry.was.isOpen() || entry.doubtful));
    }

    void check(int bruteForceLimit, boolean searched) {
        Stages afterFixed = walk();
        frozen();
        if (afterFixed.certain()) {
            if (sequenceKnown) {
                noneEscapedTheFreeze(afterFixed);
                steady(afterFixed);
                long firstCome = afterFixed.scoreAfter(orders(byArrival)).value();
                require(schedule.arrivalOrderValue() == firstCome, "wrong arrivalOrderValue; expected", firstCome);
            }
            if (searched && chosen.size() <= bruteForceLimit) {
                Score best = afterFixed.bruteForce(orders(chosen));
                require(
                        schedule.lowerBound() == null || schedule.lowerBound() <= best.value(),
                        "brute force does better",
                        best);
                if (rules.setup.moveCostSeconds() == 0) {
                    require(afterFixed.scoreAfter(orders(chosen)).equals(best), "brute force does better", best);
                    require(schedule.optimal(), "a small book is not proven");
                }
            }
        }
    }

    /** Goes through the sequence, and gives the stages as the fixed orders leave them. */
    private Stages walk() {
        Stages stages = new Stages(rules, ledger.time());
        Map<String, List<History.Visit>> ofStarted = new HashMap<>();
        rules.setup.stages().forEach(stage -> stages.lastFamilies.put(stage, families(stage, List.of())));
        Stages afterFixed = stages.copy();
        int walked = 0;
        for (PlannedOrder planned : schedule.orders()) {
            Entry entry = entry(planned);
            if (entry.is == Standing.WAITING) {
                waiting(planned, entry, stages);
            }
            stages.occupy(entry.order, planned);
            for (Work work : entry.is == Standing.STARTED ? Work.of(planned) : List.<Work>of()) {
                List<History.Visit> visits = ofStarted.computeIfAbsent(work.stage(), stage -> new ArrayList<>());
                visits.addAll(ledger.visits(work));
                stages.lastFamilies.put(work.stage(), families(work.stage(), visits));
            }
            afterFixed = ++walked == fixed.size() ? stages.copy() : afterFixed;
        }
        return afterFixed;
    }

    private void waiting(PlannedOrder planned, Entry entry, Stages stages) {
        List<Work> works = Work.of(planned);
        boolean cleaned = !entry.told.changeoverStages.isEmpty();
        for (Work work : works) {
            require(
                    (cleaned ? work.start() : work.from()) >= stages.freeAt.getOrDefault(work.stage(), work.from()),
                    "an order overtakes",
                    work);
            require(
                    cleaned
                            || work.from() < ledger.time()
                            || stages.lastFamilies.get(work.stage()).stream()
                                    .anyMatch(last -> rules.changeover(work.stage(), last, Rules.family(entry.order))
                                            == work.changeover()),
                    "wrong changeover",
                    work,
                    stages.lastFamilies);
        }
        boolean held = cleaned || works.stream().anyMatch(work -> work.from() < ledger.time());
        List<Long> changeovers = works.stream().map(Work::changeover).toList();
        require(
                held || works.get(0).start() == stages.earliest(entry.order, changeovers),
                "the order could start earlier",
                planned);
    }

    private void frozen() {
        for (Entry entry : chosen) {
            require(entry.is == Standing.WAITING, "a free order precedes a fixed one", entry);
            require(!entry.order.runNext(), "an order that is to run next is free", entry);
            require(
                    ledger.assumed.partedAt != Assumptions.NEVER || entry.amended || !changeoverHasBegun(entry),
                    "not frozen, though its changeover has begun",
                    entry);
        }
        require(
                schedule.orders().stream().skip(fixed.size()).allMatch(order -> order.state() == OrderState.PLANNED),
                "a free order precedes a fixed one");
        List<Entry> frozen = fixed.stream()
                .map(this::entry)
                .filter(entry -> entry.is == Standing.WAITING)
                .toList();
        List<Entry> next = ledger.open.values().stream()
                .filter(entry -> entry.is == Standing.WAITING && entry.order.runNext())
                .toList();
        require(!sequenceKnown || frozen.subList(0, next.size()).equals(next), "an order does not run next", next);
        int position = -1;
        for (Entry entry : frozen.subList(next.size(), frozen.size())) {
            if (sequenceKnown && entry.told.changeoverStages.isEmpty()) {
                require(entry.published != null && entry.position > position, "frozen out of sequence", entry);
                position = entry.position;
            }
        }
        require(
                previous.isEmpty() || previous.get(0).position > position,
                "a free order preceded a frozen one",
                previous);
        if (!fixed.isEmpty() && sequenceKnown) {
            PlannedOrder last = fixed.get(fixed.size() - 1);
            Entry entry = entry(last);
            require(
                    last.state() == OrderState.STARTED
                            || inWindow(last.start().getEpochSecond())
                            || entry.order.runNext()
                            || !entry.told.changeoverStages.isEmpty()
                            || (ledger.assumed.partedAt < ledger.time()
                                    && !rules.setup.changeovers().isEmpty())
                            || changeoverHasBegun(entry)
                            || staysInFrontOfAClosedOrder(entry),
                    "frozen without cause",
                    last);
        }
    }

    /** Rule 5. With skipped stages, an order may still be waiting when one behind it closes. */
    private boolean staysInFrontOfAClosedOrder(Entry entry) {
        return ledger.hasNoNewOrder()
                && (entry.published.state() == OrderState.FROZEN
                        || ledger.everyReading()
                                .anyMatch(other ->
                                        !other.is.isOpen() && other.wasListed() && other.position > entry.position));
    }

    private void noneEscapedTheFreeze(Stages afterFixed) {
        Stages stages = afterFixed.copy();
        for (Order order : orders(previous)) {
            require(!inWindow(stages.place(order)), "not frozen, though in the freeze window", order);
        }
    }

    /** New orders at the end are one way of putting them in, so the result must be no worse than that. */
    private void steady(Stages afterFixed) {
        List<Entry> extended = new ArrayList<>(previous);
        byArrival.stream().filter(entry -> !entry.wasListed()).forEach(extended::add);
        Score before = afterFixed.scoreAfter(orders(extended));
        Score plain = afterFixed.scoreAfter(orders(chosen));
        int moved = Moves.among(chosen.stream()
                .filter(Entry::wasListed)
                .map(entry -> entry.position)
                .toList());
        Score after = new Score(plain.value() + moved * rules.setup.moveCostSeconds(), plain.tieBreak());
        require(!before.beats(after), "worse than the previous sequence", before, after);
        if (previous.size() == chosen.size()) {
            require(after.beats(before) || chosen.equals(extended), "reshuffled for no gain");
        }
    }

    private boolean inWindow(long start) {
        return start < ledger.time() + rules.setup.freezeSeconds();
    }

    private boolean changeoverHasBegun(Entry entry) {
        return ledger.assumed.followed()
                && entry.publishedWork().stream().anyMatch(work -> work.from() < ledger.time());
    }

    private Set<String> families(String stage, List<History.Visit> ofStarted) {
        return ledger.history.last(stage, ofStarted).stream()
                .map(History.Visit::family)
                .collect(Collectors.toSet());
    }

    private Entry entry(PlannedOrder planned) {
        return ledger.open.get(planned.orderId());
    }

    private static List<Order> orders(List<Entry> entries) {
        return entries.stream().map(entry -> entry.order).toList();
    }
}
