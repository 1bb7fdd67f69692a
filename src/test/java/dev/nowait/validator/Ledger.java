package dev.nowait.validator;

import static dev.nowait.validator.Rules.require;

import dev.nowait.line.event.Batch;
import dev.nowait.line.event.LineSetup;
import dev.nowait.line.event.NamedDowntime;
import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.ClosedOrder;
import dev.nowait.line.event.Schedule.PlannedOrder;
import dev.nowait.shop.Downtime;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import dev.nowait.validator.Entry.Standing;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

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
        batch.progress().forEach(report -> change(report.orderId(), entry -> news.reported(report, entry)));
        if (assumed.placesTakenFrom != Assumptions.NEVER) {
            // An order that loses its place on one machine may slide as a whole.
            all().filter(entry -> entry.published != null && !entry.told.showStart())
                    .filter(entry -> entry.published.end().getEpochSecond() >= assumed.placesTakenFrom)
                    .forEach(entry -> assumed.partAt(entry.published.start().getEpochSecond()));
        }
        new LinkedHashSet<>(batch.cancelled()).forEach(id -> change(id, news::cancelled));
        if (batch.snapshot()) {
            Set<String> missing = new HashSet<>(entries.keySet());
            batch.orders().forEach(order -> missing.remove(order.id()));
            missing.forEach(id -> change(id, news::missingFromSnapshot));
            snapshotAt = Math.max(snapshotAt, asOf);
        }
        entries.keySet().forEach(id -> change(id, news::unmerged));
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
        entries.replaceAll((id, possible) ->
                Readings.narrow(schedule, this, possible, listed.get(id), closed.getOrDefault(id, List.of())));
        open.clear();
        for (Entry entry : entries.values().stream()
                .map(possible -> possible.get(0))
                .sorted(Comparator.comparingLong(entry -> entry.arrival))
                .toList()) {
            boolean reopened = entry.is.isOpen() && !entry.was.isOpen();
            require(!reopened || Warned.of(schedule, "", entry.order.id()), "reopened in silence", entry);
            require(!entry.owesWarning || Warned.of(schedule, "", entry.order.id()), "a warning is missing", entry);

            if (entry.is.isOpen()) {
                open.put(entry.order.id(), entry);
            }
        }
        entries.values().forEach(readings -> history.update(readings, assumed, rules));
        history.blurIfReplayedOnOtherMachines(assumed);
        ignored.forEach(id -> require(Warned.of(schedule, "", id), "a warning is missing", id));
    }

    void publish(Schedule schedule) {
        for (int position = 0; position < schedule.orders().size(); position++) {
            for (Entry entry : readings(schedule.orders().get(position).orderId())) {
                entry.publish(schedule, position, time());
            }
        }
        all().forEach(entry -> {
            boolean ran = entry.told.showStart() || assumed.starts(entry);
            entry.published = entry.is.isOpen() || ran ? entry.published : null;
            entry.shown = entry.published == null ? Map.of() : entry.shown;
            entry.amended = !entry.is.isOpen()
                    && entry.published != null
                    && (entry.amended || entry.published.end().getEpochSecond() >= assumed.partedAt);
            entry.closedAt = entry.was.isOpen() ? time() : entry.closedAt;
            entry.was = entry.is;
            entry.replaced = null;
            entry.familyChanged = false;
            entry.kept.clear();

            entry.reported = entry.owesWarning = entry.told.waiting = false;
        });
        entries.replaceAll((id, readings) -> Entry.distinct(readings.stream()));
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

    /** Whether the floor has followed the last schedule, and no news has come that could change it. */
    boolean calm() {
        return assumed.partedAt == Assumptions.NEVER
                && (assumed.followed()
                        || open.values().stream()
                                .filter(entry -> entry.is == Standing.WAITING)
                                .flatMap(entry -> entry.publishedWork().stream())
                                .allMatch(work -> work.from() >= time()));
    }

    boolean hasNoNewOrder() {
        return open.values().stream().allMatch(Entry::wasListed);
    }

    /** What an id may stand for, the likeliest first. */
    List<Entry> readings(String orderId) {
        return entries.get(orderId);
    }

    /** With those of closed orders whose id was taken again. */
    Stream<Entry> everyReading() {
        return all().flatMap(entry -> Stream.iterate(entry, Objects::nonNull, one -> one.replaced));
    }

    boolean hasBegun(Work work) {
        return readings(work.orderId()).stream().anyMatch(entry -> entry.hasBegun(work, time()));
    }

    boolean isFact(Work work) {
        return readings(work.orderId()).stream().anyMatch(entry -> entry.isFact(work, assumed));
    }

    /** One for each family that the work may leave on its machine. */
    List<History.Visit> visits(Work work) {
        long arrival = open.get(work.orderId()).arrival;
        return readings(work.orderId()).stream()
                .flatMap(entry -> work.end() > time() || work.start() == time()
                        ? Stream.of(Rules.family(entry.order))
                        : Stream.concat(
                                entry.familiesLeftBy(work.step()).stream(),
                                Stream.of(Rules.family(entry.order)).filter(_ -> entry.mayOverrun(work, time()))))
                .distinct()
                .map(family -> new History.Visit(arrival, family, work.start(), work.lastSecond(), true))
                .toList();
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
        if (!setup.equals(rules.setup)) {
            Rules next = new Rules(setup, List.of());
            downtimes
                    .values()
                    .removeIf(named ->
                            named.downtime.machine() != null && !next.machines.containsKey(named.downtime.machine()));
        }
        for (NamedDowntime named : batch.downtimes()) {
            downtimes.merge(
                    named.id(),
                    new Named(named.downtime(), asOf),
                    (old, given) -> batch.snapshot() && asOf < old.asOf ? old : given);
        }

        Rules before = rules;
        assumed.passTime(asOf, (fresh ? setup : before.setup).tracking(), setup.tracking());
        if (fresh || batch.line() != null || !batch.downtimes().isEmpty() || !setup.equals(before.setup)) {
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
            all().filter(entry -> entry.was == Standing.STARTED
                            || (entry.wasListed() && (assumed.starts(entry) || entry.told.showStart())))
                    .filter(entry -> entry.publishedWork().stream().allMatch(work -> work.end() < time()))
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
            if (!before.setup.stages().isEmpty()) {
                assumed.redefine();
            }
            history.keepOnly(rules.machines.keySet(), time());
        }
    }

    private void change(String id, Function<Entry, List<Entry>> outcomes) {
        if (entries.containsKey(id)) {
            List<Entry> known = entries.get(id);
            List<Entry> sole = known.size() == 1 ? outcomes.apply(known.getFirst()) : List.of();
            Stream<Entry> all = known.size() == 1
                    ? sole.stream()
                    : known.stream().map(outcomes).flatMap(List::stream);
            entries.put(id, sole.size() == 1 ? sole : Entry.distinct(all));
        } else {
            ignored.add(id);
        }
    }

    private Stream<Entry> all() {
        return entries.values().stream().flatMap(List::stream);
    }
}
