package dev.nowait.validator;

import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import dev.nowait.validator.Entry.Standing;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Stream;

/** The visits that orders have paid to each machine, from which its last family follows. */
final class History {
    /**
     * An order was on the machine at some time from {@code earliest} to {@code latest}; if not sure, perhaps never. One
     * that is only {@code assumed} shared the machine with no other work.
     */
    record Visit(long arrival, String family, long earliest, long latest, boolean sure, boolean assumed) {
        Visit(long arrival, String family, long earliest, long latest, boolean sure) {
            this(arrival, family, earliest, latest, sure, false);
        }

        Visit unsure() {
            return new Visit(arrival, family, earliest, latest, false);
        }
    }

    private static final Visit NONE = new Visit(-1, Rules.UNUSED, Long.MIN_VALUE, Long.MIN_VALUE, true);

    private final Map<String, List<Visit>> visits = new HashMap<>();
    private final Map<String, Long> droppedAt = new HashMap<>();
    private Set<String> machines = Set.of();
    private long changedAt = Long.MIN_VALUE;

    /** A machine that leaves the set-up may forget its family. */
    void keepOnly(Set<String> remaining, long time) {
        machines.stream().filter(name -> !remaining.contains(name)).forEach(name -> droppedAt.put(name, time));
        changedAt = machines.isEmpty() || machines.equals(remaining) ? changedAt : time;
        machines = Set.copyOf(remaining);
    }

    /** Keeps the visits of a closed order, as far as they are known from all the readings of its id. */
    void update(List<Entry> readings, Assumptions assumed, Rules rules) {
        List<Entry> changed = new ArrayList<>();
        readings.stream()
                .filter(entry -> entry.replaced != null)
                .forEach(entry -> entry.replaced.doubtful |= entry.doubtful);
        List<Entry> replaced = readings.stream()
                .map(entry -> entry.replaced)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        if (!replaced.isEmpty()) {
            update(replaced, assumed, rules);
        }
        Set<Long> revised = new HashSet<>();
        for (Entry entry : readings) {
            boolean slid = entry.is != Standing.COMPLETED
                    && entry.published != null
                    && (entry.amended ? assumed.time : entry.published.end().getEpochSecond()) >= assumed.partedAt
                    && entry.closedAt >= assumed.time - Assumptions.DAY;
            if (!entry.was.isOpen() && (entry.is.isOpen() || entry.reported || slid) && revised.add(entry.arrival)) {
                for (List<Visit> list : visits.values()) {
                    list.removeIf(visit -> visit.arrival == entry.arrival && !entry.doubtful);
                    list.replaceAll(visit -> visit.arrival == entry.arrival ? visit.unsure() : visit);
                }
            }
            if (!entry.is.isOpen() && (entry.was.isOpen() || entry.reported || slid)) {
                changed.add(entry);
            }
        }
        changed.forEach(entry -> add(entry, assumed, rules));
        if (changed.size() > 1) {
            visits.replaceAll((machine, list) -> new ArrayList<>(new LinkedHashSet<>(list)));
        }
    }

    /** Late news is replayed on the present machines, so after a change of those, old work may be on any of them. */
    void blurIfReplayedOnOtherMachines(Assumptions assumed) {
        if (assumed.partedAt < changedAt && changedAt >= assumed.time - Assumptions.DAY) {
            List<Visit> any = Stream.concat(
                            Stream.of(NONE), visits.values().stream().flatMap(List::stream))
                    .map(visit -> new Visit(-1, visit.family, Long.MIN_VALUE, assumed.time, false))
                    .distinct()
                    .toList();
            machines.forEach(machine ->
                    visits.computeIfAbsent(machine, _ -> new ArrayList<>()).addAll(any));
        }
    }

    /** Drops the visits that a sure one has followed, both long ago. */
    void forgetBefore(long time) {
        visits.values()
                .forEach(list -> list.stream()
                        .filter(visit -> visit.sure && visit.latest < time)
                        .mapToLong(Visit::earliest)
                        .max()
                        .ifPresent(used -> list.removeIf(visit -> visit.latest < used)));
    }

    /** Those that may have been the last, of the closed orders' visits and the given ones. */
    List<Visit> last(String machine, List<Visit> ofOpenOrders) {
        return last(machine, ofOpenOrders, Long.MAX_VALUE, Long.MAX_VALUE);
    }

    /** Whether a closed order surely began on the machine after one time and before another. */
    boolean usedBetween(String machine, long from, long to) {
        return visits.getOrDefault(machine, List.of()).stream()
                .anyMatch(visit -> visit.sure && visit.earliest > from && visit.latest < to);
    }

    /** The same before work that holds the machine from {@code by} to {@code until}; the given visits began before it. */
    List<Visit> last(String machine, List<Visit> ofOpenOrders, long by, long until) {
        long dropped = droppedAt.getOrDefault(machine, Long.MIN_VALUE);
        List<Visit> all = new ArrayList<>(visits.getOrDefault(machine, List.of()));
        all.removeIf(visit -> visit.earliest > by);
        all.replaceAll(visit -> visit.latest < by || (visit.assumed && visit.latest <= until) ? visit : visit.unsure());
        all.addAll(ofOpenOrders);

        OptionalLong surelyUsedAt = all.stream()
                .filter(visit -> visit.sure && (dropped == Long.MIN_VALUE || visit.earliest > dropped))
                .mapToLong(Visit::earliest)
                .max();
        surelyUsedAt.ifPresentOrElse(time -> all.removeIf(visit -> visit.latest < time), () -> all.add(NONE));
        return all;
    }

    private void add(Entry entry, Assumptions assumed, Rules rules) {
        Order order = entry.order;
        Told told = entry.told;
        if (!told.showStart() && !assumed.starts(entry)) {
            return;
        }
        long until = entry.cancelledAt == null ? Long.MAX_VALUE : entry.cancelledAt;
        long start = told.starts.getOrDefault(0, Long.MIN_VALUE);
        long latest = Math.max(assumed.time, Math.max(start, told.completedAt == null ? start : told.completedAt));
        boolean onTime = !rules.flexible
                && changedAt < assumed.time - Assumptions.DAY
                && !told.ofOperations()
                && Objects.equals(told.completedAt, start + rules.length(order))
                && latest == assumed.time;
        long nominal = start;
        for (int step = 0; step < order.operations().size(); step++) {
            Operation operation = order.operations().get(step);
            Work was = entry.shownWork(step);
            Work work = entry.amended ? null : was;
            for (ReportedChangeover report : told.reportOn(step) ? told.changeovers : List.<ReportedChangeover>of()) {
                if (report.step() == step && report.machine() != null) {
                    // Reported work that names no machine is on the one that was changed over for it.
                    add(report.machine(), entry, step, Long.MIN_VALUE, latest, false);
                }
            }
            if (was != null && !rules.flexible && !was.machine().equals(operation.stage())) {
                // On a line that has become a flow line, open work counts as its stage's.
                add(operation.stage(), entry, step, was.start(), latest, false);
            }
            if (work != null && work.start() < Math.min(assumed.partedAt, until)) {
                add(work.machine(), entry, step, work.start(), Math.min(work.lastSecond(), until), true);
            } else if (was != null && ranWherePublished(entry, step, assumed)) {
                long earliest =
                        Math.min(entry.was.isOpen() ? latest : entry.closedAt, told.showStart() ? start : was.start());
                // Work of no length may have run just now, and then on any machine.
                List<String> anywhere = Rules.fewestSeconds(operation) == 0 ? rules.eligible(operation) : List.of();
                boolean sure = !entry.doubtful && List.of(was.machine()).containsAll(anywhere);
                for (String family : entry.familiesLeftBy(step)) {
                    add(was.machine(), new Visit(entry.arrival, family, earliest, latest, sure, true));
                    anywhere.forEach(machine -> add(machine, new Visit(entry.arrival, family, latest, latest, false)));
                }
            } else if (onTime) {
                add(
                        operation.stage(),
                        entry,
                        step,
                        nominal,
                        step == 0 ? nominal + Math.max(0, operation.seconds() - 1) : told.completedAt,
                        true);
            } else if (work == null || until > assumed.partedAt || step == 0) {
                List<String> eligible = Stream.concat(
                                Stream.ofNullable(told.machines.get(step)),
                                told.machines.containsKey(step) && !told.vague
                                        ? Stream.empty()
                                        : rules.eligible(operation).stream())
                        .toList();
                boolean sure = entry.cancelledAt == null
                        && !told.vague
                        && eligible.size() == 1
                        && (was == null || !entry.amended || eligible.contains(was.machine()))
                        && changedAt < assumed.time - Assumptions.DAY;
                long earliest = told.vague
                        ? Long.MIN_VALUE
                        : told.starts.getOrDefault(step, told.ofOperations() ? Long.MIN_VALUE : start);
                long leftBy = Math.min(
                        told.firstFromEndOf(order, step), Objects.requireNonNullElse(told.completedAt, latest));
                for (String machine : eligible) {
                    add(machine, entry, step, earliest, told.vague ? latest : Math.min(latest, leftBy), sure);
                }
                if (was != null && !eligible.contains(was.machine())) {
                    add(was.machine(), entry, step, Long.MIN_VALUE, latest, false);
                }
            }
            nominal += operation.seconds() + operation.transferSeconds();
        }
    }

    /** What no report speaks of may have slid, but not to another machine or an earlier time. */
    private boolean ranWherePublished(Entry entry, int step, Assumptions assumed) {
        return entry.is == Standing.ASSUMED_COMPLETED
                && !entry.told.vague
                && !entry.takenAsSent
                && !entry.told.attest(entry.order, step)
                && changedAt < assumed.time - Assumptions.DAY;
    }

    private void add(String machine, Entry entry, int step, long earliest, long latest, boolean sure) {
        for (String family : entry.familiesLeftBy(step)) {
            add(machine, new Visit(entry.arrival, family, earliest, latest, sure && !entry.doubtful));
        }
    }

    private void add(String machine, Visit visit) {
        visits.computeIfAbsent(machine, _ -> new ArrayList<>()).add(visit);
    }
}
