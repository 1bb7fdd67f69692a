package dev.nowait.validator;

import static dev.nowait.validator.Rules.require;

import dev.nowait.line.event.Batch;
import dev.nowait.line.event.LineSetup;
import dev.nowait.line.event.NamedDowntime;
import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.ClosedOrder;
import dev.nowait.line.event.Schedule.OrderState;
import dev.nowait.line.event.Schedule.PlannedOrder;
import dev.nowait.shop.Downtime;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import dev.nowait.validator.Entry.Standing;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The validator's own book: what the batches and the published schedules imply. */
final class Ledger {
    private record Named(Downtime downtime, long asOf) {}

    final Assumptions assumed = new Assumptions();
    final History history = new History();

    /** The open orders of the schedule being checked, in order of arrival. */
    final Map<String, Entry> open = new LinkedHashMap<>();

    /** Every downtime that the line has ever had. */
    final Set<Hours.Stop> everStopped = new HashSet<>();

    Rules rules = new Rules(LineSetup.of(List.of()), List.of());
    boolean retired;

    /** Between two schedules, an id may stand for any of several entries. The next schedule must agree with one. */
    private final Map<String, List<Entry>> entries = new LinkedHashMap<>();

    private final Map<String, Named> downtimes = new HashMap<>();
    private final Set<String> ignored = new HashSet<>();
    private long setupAt = Long.MIN_VALUE;
    private long snapshotAt = Long.MIN_VALUE;
    private long arrivals;

    long time() {
        return assumed.time;
    }

    void apply(Batch batch, long asOf) {
        Assumptions before = assumed.copy();
        Rules rulesBefore = rules;
        changeRules(batch, asOf);
        News news = new News(batch, asOf, before, rulesBefore, assumed, rules, batch.snapshot() && asOf < snapshotAt);

        for (Order order : batch.orders()) {
            long arrival = ++arrivals;
            if (entries.containsKey(order.id()) || news.outdated()) {
                change(order.id(), entry -> news.sent(order, entry, arrival));
            } else {
                entries.put(order.id(), news.sent(order, null, arrival));
            }
        }
        batch.progress().forEach(report -> change(report.orderId(), entry -> List.of(news.reported(report, entry))));
        new LinkedHashSet<>(batch.cancelled()).forEach(id -> change(id, news::cancelled));
        if (batch.snapshot()) {
            Set<String> missing = new HashSet<>(entries.keySet());
            batch.orders().forEach(order -> missing.remove(order.id()));
            missing.forEach(id -> change(id, news::missingFromSnapshot));
            snapshotAt = Math.max(snapshotAt, asOf);
        }
        if (batch.retire()) {
            entries.keySet().forEach(id -> change(id, news::retired));
            history.keepOnly(Set.of(), time());
            downtimes.clear();
            setupAt = asOf;
            retired = true;
        }
    }

    /** Holds the schedule's open and closed orders to the book, and learns from it what was not sure. */
    void settle(Schedule schedule) {
        Map<String, PlannedOrder> listed = new HashMap<>();
        for (PlannedOrder order : schedule.orders()) {

            require(entries.containsKey(order.orderId()), "orders are lost or invented", order);
            require(listed.put(order.orderId(), order) == null, "an order is listed twice", order);
        }
        Map<String, List<String>> closed = new HashMap<>();
        for (ClosedOrder order : schedule.closed()) {
            require(entries.containsKey(order.orderId()), "orders are lost or invented", order);
            closed.computeIfAbsent(order.orderId(), id -> new ArrayList<>())
                    .add(order.reason().name());
        }
        entries.replaceAll((id, possible) -> narrow(possible, listed.get(id), closed.getOrDefault(id, List.of())));
        open.clear();
        for (Entry entry : entries.values().stream()
                .map(possible -> possible.get(0))
                .sorted(Comparator.comparingLong(entry -> entry.arrival))
                .toList()) {
            boolean reopened = entry.is.isOpen() && !entry.was.isOpen();
            require(!reopened || warns(schedule, entry.order.id()), "reopened in silence", entry);
            require(!entry.owesWarning || warns(schedule, entry.order.id()), "a warning is missing", entry);

            if (entry.is.isOpen()) {
                open.put(entry.order.id(), entry);
            }
        }
        all().forEach(entry -> history.update(entry, assumed, rules));
        history.blurIfReplayedOnOtherMachines(assumed);
        ignored.forEach(id -> require(warns(schedule, id), "a warning is missing", id));
    }

    void publish(List<PlannedOrder> orders) {
        for (int position = 0; position < orders.size(); position++) {
            Entry entry = open.get(orders.get(position).orderId());
            entry.published = orders.get(position);
            entry.position = position;
        }
        entries.replaceAll((id, possible) -> possible.get(0).is.isOpen() ? possible.subList(0, 1) : possible);
        all().forEach(entry -> {
            boolean ran = entry.told.showStart() || assumed.starts(entry);
            entry.published = entry.is.isOpen() || ran ? entry.published : null;
            entry.amended = !entry.is.isOpen()
                    && entry.published != null
                    && (entry.amended || entry.published.end().getEpochSecond() >= assumed.partedAt);
            entry.closedAt = entry.was.isOpen() ? time() : entry.closedAt;
            entry.was = entry.is;
            entry.replaced = null;

            entry.reported = entry.owesWarning = entry.told.waiting = false;
        });
        entries.values().removeIf(one -> one.get(0).closedAt < time() - 30 * Assumptions.DAY);
        history.forgetBefore(time() - 2 * Assumptions.DAY);
        ignored.clear();
        assumed.published(rules.setup.tracking());
    }

    /** Such an order counts as having passed its stage before every waiting one, which can change a changeover. */
    boolean closedAnInstantAtPlanStart() {
        return all().filter(entry -> entry.was.isOpen() && !entry.is.isOpen())
                .flatMap(entry -> entry.publishedWork().stream())
                .anyMatch(work -> work.start() == time());
    }

    /** Whether a warning names the order, or may have been left out for want of room. */
    static boolean warns(Schedule schedule, String orderId) {
        return schedule.warnings().stream()
                .anyMatch(warning -> !warning.contains("ignores due times")
                        && (warning.contains('"' + orderId + '"') || warning.matches(".*(left out:|\\d more).*")));
    }

    /** Those that agree with the schedule, the likeliest first. */
    private List<Entry> narrow(List<Entry> possible, @Nullable PlannedOrder planned, List<String> closed) {
        Standing listed =
                planned == null ? null : planned.state() == OrderState.STARTED ? Standing.STARTED : Standing.WAITING;
        List<Entry> fitting = new ArrayList<>();
        Set<Standing> allowed = EnumSet.noneOf(Standing.class);
        for (Entry entry : possible) {
            for (Standing standing : assumed.standings(entry, rules)) {
                allowed.add(standing);
                if ((standing.isOpen() ? standing == listed : listed == null)
                        && entry.closings(standing).equals(closed)) {
                    entry.is = standing;
                    fitting.add(entry);
                }
            }
        }
        if (fitting.isEmpty()) {
            boolean mayBeOpen = allowed.stream().anyMatch(Standing::isOpen);
            require(listed != null || !closed.isEmpty() || !mayBeOpen, "orders are lost or invented", possible);
            require(listed == null || mayBeOpen, "a closed order is still planned", allowed, possible);
            require(listed == null || allowed.contains(listed), "wrong state", listed, allowed, possible);
            require(false, "wrong closed", closed, allowed, possible);
        }
        fitting.sort(Comparator.comparing((Entry entry) ->
                        planned != null && !planned.attributes().equals(entry.order.attributes()))
                .thenComparing(entry -> entry.owesWarning));
        Entry chosen = fitting.get(0);
        if (fitting.stream()
                .anyMatch(entry ->
                        entry.arrival != chosen.arrival || (planned == null && !entry.order.equals(chosen.order)))) {
            fitting.forEach(entry -> entry.doubtful = true);
        }
        chosen.told.vague |= chosen.doubtful && listed == Standing.STARTED && chosen.told.showStart();
        return fitting.stream().distinct().limit(20).toList();
    }

    private void changeRules(Batch batch, long asOf) {
        boolean fresh = retired || rules.setup.stages().isEmpty();
        LineSetup setup = retired ? LineSetup.of(List.of()) : rules.setup;
        if (batch.line() != null && !(batch.snapshot() && asOf < setupAt)) {
            setupAt = batch.line().equals(setup) ? Math.max(setupAt, asOf) : asOf;
            setup = batch.line();
        } else if (setup.stages().isEmpty() && !batch.orders().isEmpty()) {
            setup = LineSetup.of(batch.orders().get(0).operations().stream()
                    .map(Operation::stage)
                    .toList());
            setupAt = asOf;
        }
        retired &= setup.stages().isEmpty();
        for (NamedDowntime named : batch.downtimes()) {
            downtimes.merge(
                    named.id(),
                    new Named(named.downtime(), asOf),
                    (old, given) -> batch.snapshot() && asOf < old.asOf ? old : given);
        }
        if (!setup.equals(rules.setup)) {
            Rules next = new Rules(setup, List.of());
            downtimes
                    .values()
                    .removeIf(named ->
                            named.downtime.machine() != null && !next.machines.containsKey(named.downtime.machine()));
        }
        Rules before = rules;
        assumed.passTime(asOf, (fresh ? setup : before.setup).tracking(), setup.tracking());
        if (batch.line() != null || !batch.downtimes().isEmpty() || !setup.equals(before.setup)) {
            rules = new Rules(
                    setup, downtimes.values().stream().map(Named::downtime).toList());
            noteChanges(before);
        }
        if (!assumed.followed() && !setup.changeovers().isEmpty()) {
            // Started work may have counted on the family of an order that has not kept its place.
            all().filter(entry -> entry.was == Standing.WAITING)
                    .flatMap(entry -> entry.publishedWork().stream())
                    .filter(work -> work.from() < time())
                    .forEach(work -> assumed.partAt(Math.max(work.from(), assumed.publishedStart)));
        }
        if (assumed.closesUntil < time()) {
            all().filter(entry -> entry.was == Standing.STARTED)
                    .filter(entry -> entry.published.end().getEpochSecond() < time())
                    .forEach(late -> late.publishedWork().forEach(work -> assumed.partAt(work.end())));
        }
    }

    private void noteChanges(Rules before) {
        Set<Hours.Stop> gone = new HashSet<>(before.hours.stops);
        for (Hours.Stop stop : rules.hours.stops) {
            if (!gone.remove(stop)) {
                assumed.partAt(stop.start());
            }
        }
        gone.forEach(stop -> assumed.partAt(stop.start()));
        everStopped.addAll(rules.hours.stops);
        if (!rules.setup.equals(before.setup)) {
            assumed.partAt(time());
            history.keepOnly(rules.machines.keySet(), time());
        }
    }

    private void change(String id, Function<Entry, List<Entry>> outcomes) {
        if (entries.containsKey(id)) {
            entries.put(
                    id,
                    entries.get(id).stream().map(outcomes).flatMap(List::stream).toList());
        } else {
            ignored.add(id);
        }
    }

    private Stream<Entry> all() {
        return entries.values().stream().flatMap(List::stream);
    }
}
