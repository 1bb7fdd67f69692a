package dev.nowait.validator;

import dev.nowait.validator.Entry.Standing;
import dev.nowait.validator.History.Visit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The open orders' work on one machine, by time. */
record MachineQueue(Ledger ledger, String machine, List<Work> works) {
    static Map<String, List<Work>> byMachine(List<Work> works) {
        return works.stream()
                .sorted(Comparator.comparingLong(Work::start)
                        .thenComparingLong(Work::end)
                        .thenComparingLong(Work::from))
                .collect(Collectors.groupingBy(Work::machine));
    }

    /** The visits that may be the machine's last before the work at this index. */
    List<Visit> before(int index) {
        List<Visit> visits = new ArrayList<>();
        for (int at = index - 1; at >= 0; at--) {
            Work work = works.get(at);
            visits.addAll(ledger.visits(work));
            if (ledger.open.get(work.orderId()).is == Standing.WAITING && work.end() > work.start()) {
                break;
            }
        }
        Work work = works.get(index);
        return ledger.hasBegun(work)
                ? ledger.history.last(machine, visits, work.start(), work.end())
                : ledger.history.last(machine, visits);
    }

    /** As {@link #before}, where operations of no length at one instant may have been served in any order. */
    List<Visit> beforeOrTied(int index) {
        Work work = works.get(index);
        List<Visit> last = new ArrayList<>(before(index));
        for (int tied = index - 1; tied >= 0 && works.get(tied).start() == work.end(); tied--) {
            last.addAll(before(tied));
        }
        for (int tied = index + 1; tied < works.size() && works.get(tied).end() == work.start(); tied++) {
            last.addAll(ledger.visits(works.get(tied)));
        }
        return last;
    }

    /** The visits that may have been the machine's last at this time. */
    List<Visit> lastAt(long time) {
        List<Visit> visits = works.stream()
                .filter(work -> work.start() <= time)
                .flatMap(
                        work -> ledger.visits(work).stream().map(visit -> work.start() < time ? visit : visit.unsure()))
                .toList();
        return ledger.history.last(machine, visits, time, time);
    }

    /** The work that is served before the one at this index, whatever the order within one instant. */
    Stream<Work> ahead(int index) {
        return works.subList(0, index).stream()
                .filter(other -> other.start() < works.get(index).end());
    }

    /** Whether another order surely began here after that time, and before the work at this index. */
    boolean usedSince(long time, int index) {
        Work work = works.get(index);
        return ledger.history.usedBetween(machine, time, work.start())
                || ahead(index)
                        .anyMatch(other ->
                                other.start() > time && !other.orderId().equals(work.orderId()));
    }
}
