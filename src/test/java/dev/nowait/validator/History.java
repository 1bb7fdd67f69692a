package dev.nowait.validator;

import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import dev.nowait.validator.Entry.Standing;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Stream;

/** The visits that orders have paid to each machine, from which its last family follows. */
final class History {
    /** An order was on the machine at some time from {@code earliest} to {@code latest}; if not sure, perhaps never. */
    record Visit(long arrival, String family, long earliest, long latest, boolean sure) {}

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

    /** Keeps the visits of closed orders, as far as they are known. */
    void update(Entry entry, Assumptions assumed, Rules rules) {
        if (entry.replaced != null) {
            entry.replaced.doubtful |= entry.doubtful;
            update(entry.replaced, assumed, rules);
        }
        boolean slid = entry.is != Standing.COMPLETED
                && entry.published != null
                && (entry.amended ? assumed.time : entry.published.end().getEpochSecond()) >= assumed.partedAt
                && entry.closedAt >= assumed.time - Assumptions.DAY;
        if (!entry.was.isOpen() && (entry.is.isOpen() || entry.reported || slid)) {
            visits.values().forEach(list -> list.removeIf(visit -> visit.arrival == entry.arrival && !entry.doubtful));
        }
        if (!entry.is.isOpen() && (entry.was.isOpen() || entry.reported || slid)) {
            add(entry, assumed, rules);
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
                    visits.computeIfAbsent(machine, unused -> new ArrayList<>()).addAll(any));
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
        long dropped = droppedAt.getOrDefault(machine, Long.MIN_VALUE);
        List<Visit> all = new ArrayList<>(visits.getOrDefault(machine, List.of()));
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
        List<Work> published = entry.amended ? List.of() : entry.publishedWork();
        long nominal = start;
        for (int step = 0; step < order.operations().size(); step++) {
            Operation operation = order.operations().get(step);
            Work work = step < published.size() ? published.get(step) : null;
            if (work != null && work.start() < Math.min(assumed.partedAt, until)) {
                add(work.machine(), entry, work.start(), Math.min(work.lastSecond(), until), true);
            } else if (onTime) {
                add(
                        operation.stage(),
                        entry,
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
                        && changedAt < assumed.time - Assumptions.DAY;
                eligible.forEach(
                        machine -> add(machine, entry, told.ofOperations() ? Long.MIN_VALUE : start, latest, sure));
                if (work != null) {
                    add(work.machine(), entry, Long.MIN_VALUE, latest, false);
                }
            }
            nominal += operation.seconds() + operation.transferSeconds();
        }
    }

    private void add(String machine, Entry entry, long earliest, long latest, boolean sure) {
        visits.computeIfAbsent(machine, unused -> new ArrayList<>())
                .add(new Visit(entry.arrival, Rules.family(entry.order), earliest, latest, sure && !entry.doubtful));
    }
}
