package dev.nowait.line.replay;

import dev.nowait.shop.Equipment;
import dev.nowait.shop.PlacedOperation;
import dev.nowait.shop.Span;
import java.util.HashMap;
import java.util.Map;

/**
 * Keeps lots in their sequence as they slide. On a flow line each goes behind the ones before it on every stage. On a
 * flexible line it only starts no sooner than those with which it shares a machine, and stays behind their reported work.
 */
final class Turns {
    private final Equipment equipment;
    private final Map<String, Long> passedAt = new HashMap<>();

    /** From where the last reported work on each machine was published to start, to where it ends. */
    private final Map<String, Span> reported = new HashMap<>();

    Turns(Premises premises) {
        equipment = premises.facts().equipment();
    }

    /** The next in the sequence, which is placed. */
    void pass(Lot lot) {
        for (int step = 0; step < lot.routing().steps(); step++) {
            PlacedOperation placed = lot.placement().get(step);
            if (equipment.capacity(placed.machine()) == 1 && (!lot.hasStarted() || lot.reaches(placed.start()))) {
                passedAt.merge(placed.machine(), equipment.isFlowLine() ? placed.end() : lot.start(), Math::max);
                PlacedOperation was = lot.published().get(step);
                if (was != null
                        && was.machine().equals(placed.machine())
                        && lot.reports().of(step).firstTime() < Long.MAX_VALUE) {
                    reported.put(placed.machine(), new Span(was.start(), placed.end()));
                }
            }
        }
    }

    /** For a lot that keeps its shape. */
    long earliestStart(Lot lot) {
        long start = Long.MIN_VALUE;
        for (PlacedOperation placed : lot.placement().operations()) {
            long entry = placed.start() - lot.start();
            Long passed = passedAt.get(placed.machine());
            start = passed == null ? start : Math.max(start, passed - (equipment.isFlowLine() ? entry : 0));
            Span ahead = reported.get(placed.machine());
            start = ahead == null || ahead.start() >= lot.publishedStart() + entry
                    ? start
                    : Math.max(start, ahead.end() - entry);
        }
        return start;
    }
}
