package dev.nowait.line;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;

/** The sequence from which a replan starts: that of the latest schedule, corrected by the floor's reports. */
final class PreviousSequence {
    private PreviousSequence() {}

    /** Leaves out new orders, unless they have been reported as started. */
    static List<Lot> of(List<Lot> lots, int stages) {
        List<Lot> sequence = new ArrayList<>();
        boolean reports = false;
        for (Lot lot : lots) {
            if (lot.open().booking() != null || lot.open().started()) {
                sequence.add(lot);
                reports |= lot.open().reported();
            }
        }
        sequence.sort(Lot.BY_TURN);
        if (!reports) {
            return sequence;
        }
        List<Lot> corrected = startedOutOfTurn(sequence) ? startedFirst(sequence, 0) : sequence;
        List<Lot> started =
                corrected.stream().filter(lot -> lot.open().started()).toList();
        Iterator<Lot> served = ServiceOrder.of(started, stages).iterator();
        corrected.replaceAll(lot -> lot.open().started() ? served.next() : lot);
        return corrected;
    }

    /** With skipped stages an order may be meant to start before one that precedes it. That is not out of turn. */
    private static boolean startedOutOfTurn(List<Lot> sequence) {
        long firstWaiting = Long.MAX_VALUE;
        for (Lot lot : sequence) {
            OpenOrder open = lot.open();
            if (!open.started()) {
                firstWaiting = Math.min(firstWaiting, open.plannedStart());
            } else if (open.reported() && firstWaiting < Math.max(open.plannedStart(), open.start())) {
                return true;
            }
        }
        return false;
    }

    /** Moves the orders that have not started, from index {@code from} on, behind all that have. */
    static List<Lot> startedFirst(List<Lot> sequence, int from) {
        List<Lot> moved = new ArrayList<>(sequence);
        moved.subList(from, moved.size())
                .sort(Comparator.comparing(lot -> !lot.open().started()));
        return moved;
    }
}
