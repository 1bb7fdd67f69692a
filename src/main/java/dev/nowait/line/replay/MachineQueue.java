package dev.nowait.line.replay;

import dev.nowait.line.state.LastUse;
import dev.nowait.shop.Timeline;
import dev.nowait.shop.Use;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.TreeMap;
import java.util.TreeSet;

/** One machine during a {@link Projection}: who is to be served when, and what the reports say of it. */
final class MachineQueue {
    private final String machine;
    private final boolean single;

    /** Attested visits that were published here and have yet to begin, and the others that wait behind them. */
    private final NavigableSet<Visit> expected;

    private final Queue<Visit> parked;
    /** Attested visits whose starts are open, by the time at which they must have been over. */
    private final NavigableSet<Visit> unplaced = new TreeSet<>(
            Comparator.comparingLong((Visit visit) -> visit.deadline).thenComparing(Visit.BY_STEP));

    private final NavigableMap<Long, Visit> reportedStarts = new TreeMap<>();

    /** The times by which other work must have had the machine, each with the index of its lot. */
    private final NavigableMap<Long, Integer> claimed = new TreeMap<>();

    /** First come, first served: no visit begins before one that came earlier. */
    long servedUpTo = Long.MIN_VALUE;

    MachineQueue(Timeline timeline, List<LastUse> remembered) {
        machine = timeline.machine();
        single = !timeline.isRoom();
        Comparator<Visit> byTurn =
                Comparator.comparingLong((Visit visit) -> visit.turnOn(machine)).thenComparing(Visit.BY_STEP);
        expected = new TreeSet<>(byTurn);
        parked = new PriorityQueue<>(byTurn);
        remembered.stream()
                .filter(use -> use.machine().equals(machine))
                .forEach(use -> claimBy(use.entry(), Use.FORGOTTEN));
    }

    /** Takes note of a visit that the reports put on this machine. */
    void expect(Visit visit) {
        claimBy(visit.latestStart, visit.index);
        if (single && visit.turnOn(machine) != Visit.OPEN) {
            expected.add(visit);
        }
        if (single && !visit.isFixed()) {
            unplaced.add(visit);
        } else if (single && visit.report.start() != null) {
            reportedStarts.put(visit.latestStart, visit);
        }
    }

    void claimBy(long time, int index) {
        if (single) {
            claimed.put(time, index);
        }
    }

    /** What was planned behind attested work waits for it. Tells whether the visit must. */
    boolean parks(Visit visit) {
        boolean waits = !visit.isAttested() && visit.turnOn(machine) != Visit.OPEN && isBehindExpected(visit);
        return waits && parked.add(visit);
    }

    private boolean isBehindExpected(Visit visit) {
        return !expected.isEmpty() && expected.first().turnOn(machine) < visit.turnOn(machine);
    }

    /** When a visit that is tried at this time, and would last until that one, must try again to let attested work pass. */
    long retryAt(long time, long end) {
        Visit next = unplaced.isEmpty() ? null : unplaced.first();
        return next == null || next.deadline <= time || next.latestStart >= end ? Visit.OPEN : next.deadline;
    }

    /** Gives the visits that have waited for this one alone. */
    List<Visit> begin(Visit visit) {
        List<Visit> released = new ArrayList<>();
        expected.remove(visit);
        unplaced.remove(visit);
        while (!parked.isEmpty() && !isBehindExpected(parked.element())) {
            released.add(parked.remove());
        }
        return released;
    }

    /** When a visit that began at this time had left, by the reported start of work that was not planned ahead of it. */
    long leftBy(Visit visit, long start) {
        Map.Entry<Long, Visit> next = reportedStarts.higherEntry(start);
        return next == null || next.getValue().turnOn(machine) < visit.turnOn(machine) ? Visit.OPEN : next.getKey();
    }

    /** When a visit that is only taken to overrun must have made way. */
    long clearedBy(Visit visit, long start) {
        for (Map.Entry<Long, Integer> next : claimed.tailMap(start, true).entrySet()) {
            if (next.getValue() != visit.index) {
                return next.getKey();
            }
        }
        return Visit.OPEN;
    }
}
