package dev.nowait.validator;

import static java.util.stream.Collectors.toSet;

import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.Disruption;
import dev.nowait.validator.History.Visit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rule 2: an operation has the changeover that it needs, and one that was begun or reported counts for what it was. */
record ChangeoverCheck(Schedule schedule, Ledger ledger, MachineQueue queue, int index) {

    /** Gives each newly reported changeover the lengths that it may have, which it keeps from then on. */
    static void measureReports(Ledger ledger, List<Work> all) {
        Map<String, List<Work>> byMachine = MachineQueue.byMachine(all);
        for (Work work : all) {
            for (Entry entry : ledger.readings(work.orderId())) {
                entry.told.changeovers.replaceAll(report -> {
                    if (report.step() != work.step() || !report.lengths().isEmpty()) {
                        return report;
                    }
                    String machine = report.machine() == null ? work.machine() : report.machine();
                    MachineQueue queue = new MachineQueue(ledger, machine, byMachine.getOrDefault(machine, List.of()));
                    return report.measured(machine, lengths(report, entry, work, queue));
                });
            }
        }
    }

    private static Set<Long> lengths(ReportedChangeover report, Entry entry, Work work, MachineQueue queue) {
        int index = queue.works().indexOf(work);
        List<Visit> last = new ArrayList<>(index < 0 ? List.of() : queue.beforeOrTied(index));
        last.addAll(queue.lastAt(report.at()));
        Assumptions assumed = queue.ledger().assumed;
        Stream<Long> needed = last.stream()
                .flatMap(visit -> visit.arrival() == entry.arrival && !entry.doubtful
                        ? Stream.of(0L)
                        : Stream.concat(
                                        Stream.of(visit.family()),
                                        assumed.formerFamilies.getOrDefault(visit.arrival(), Set.of()).stream())
                                .map(family -> report.rules().changeover(work.stage(), family, report.family())));
        Work was = entry.shownWork(work.step());
        boolean measuredEarlier = assumed.redefinedAt >= assumed.publishedStart
                && was != null
                && was.machine().equals(queue.machine());
        return Stream.concat(needed, measuredEarlier ? Stream.of(was.changeover()) : Stream.empty())
                .collect(toSet());
    }

    @Nullable
    String fault() {
        Work work = work();
        long shown = work.changeover();
        if (overrunsIntoAReportedChangeover()) {
            return "an order overruns into a reported changeover " + work;
        }
        if (shown == 0 && ledger.rules.setup.changeovers().isEmpty()) {
            return null;
        }
        Set<Long> needed = needed();
        long least = Collections.min(needed);
        boolean underWay = shown > 0 && work.from() < ledger.time();
        if (underWay && !wasPublished() && reportedLengths(work.from()).noneMatch(length -> length >= shown)) {
            return "a changeover counts for more than it was "
                    + List.of(work, reports().toList());
        }
        boolean keepsItsLength =
                shown > least && (underWay || reportedLengths(work.from()).anyMatch(length -> length == shown));
        if (needed.contains(shown)
                || keepsItsLength
                || ((shown == 0 || wasPublished()) && wasDone(least))
                || ranAsPublished()) {
            return null;
        }
        if (shown > Collections.max(needed) || !ledger.isFact(work)) {
            return "wrong changeover "
                    + List.of(work, "needs " + needed, reports().toList());
        }
        boolean warned = Warned.of(schedule, "changeover", work.orderId())
                || (isAsShown() && ledger.open.get(work.orderId()).warnedOfChangeover);
        return warned ? null : "a changeover is skipped in silence " + List.of(work, "needs " + needed);
    }

    private Set<Long> needed() {
        Work work = work();
        Entry entry = ledger.open.get(work.orderId());
        Set<Long> needed = new HashSet<>();
        for (Visit visit : queue.beforeOrTied(index)) {
            if (visit.arrival() == entry.arrival) {
                needed.add(0L);
            }
            if (visit.arrival() != entry.arrival || entry.doubtful) {
                needed.add(ledger.rules.changeover(work.stage(), visit.family(), Rules.family(entry.order)));
                // Work that had ended before its family was amended was changed over to as it was then.
                entry.familiesLeftBy(work.step())
                        .forEach(family -> needed.add(ledger.rules.changeover(work.stage(), visit.family(), family)));
            }
        }
        return needed;
    }

    private boolean wasPublished() {
        Work work = work();
        return !ledger.history.usedBetween(work.machine(), work.from(), work.start())
                && ledger.readings(work.orderId()).stream()
                        .anyMatch(entry -> PastCheck.wasPublished(entry, work, ledger.assumed));
    }

    /** The lengths of the reported changeovers that had begun by then, and that no other work has undone. */
    private Stream<Long> reportedLengths(long by) {
        return reports()
                .filter(report -> report.at() <= by && !queue.usedSince(report.at(), index))
                .flatMap(report -> report.lengths().stream());
    }

    /** Whether a reported one was long enough, and had time to end after the work before it had left. */
    private boolean wasDone(long needed) {
        long free = queue.ahead(index).mapToLong(Work::end).max().orElse(Long.MIN_VALUE);
        return reports()
                .filter(report -> !queue.usedSince(report.at(), index))
                .anyMatch(report -> report.lengths().stream()
                        .anyMatch(
                                length -> length >= needed && Math.max(report.at(), free) + length <= work().start()));
    }

    /** Work that began as it was published is not held to what has changed since. */
    private boolean ranAsPublished() {
        Assumptions assumed = ledger.assumed;
        long start = work().start();
        return ledger.hasBegun(work())
                && isAsShown()
                && (start < Math.min(assumed.partedAt, assumed.time)
                        || start <= Math.max(assumed.redefinedAt, assumed.time - Assumptions.DAY));
    }

    private boolean isAsShown() {
        Work work = work();
        return ledger.readings(work.orderId()).stream()
                .map(entry -> entry.shownWork(work.step()))
                .anyMatch(was -> was != null
                        && ledger.rules.keepsItsMachine(was, work)
                        && was.changeover() == work.changeover());
    }

    private boolean overrunsIntoAReportedChangeover() {
        if (index == 0
                || schedule.disruptions().isEmpty()
                || ledger.readings(work().orderId()).size() > 1) {
            return false;
        }
        Work ahead = queue.works().get(index - 1);
        Entry other = ledger.open.get(ahead.orderId());
        return !ahead.orderId().equals(work().orderId())
                && !other.told.vague
                && (other.shownWork(ahead.step()) == null
                        || other.shownWork(ahead.step()).machine().equals(ahead.machine()))
                && other.told.firstFromEndOf(other.order, ahead.step()) == Told.NONE
                && reports()
                        .filter(report -> report.sure() && ahead.start() < report.at() && report.at() < ahead.end())
                        .anyMatch(report -> schedule.disruptions().stream()
                                .anyMatch(one -> one.kind() == Disruption.Kind.OVERRUN
                                        && one.orderId().equals(ahead.orderId())
                                        && one.operation() == ahead.step()));
    }

    private Stream<ReportedChangeover> reports() {
        return ledger.readings(work().orderId()).stream().flatMap(entry -> entry.told.changeoversOf(work()));
    }

    private Work work() {
        return queue.works().get(index);
    }
}
