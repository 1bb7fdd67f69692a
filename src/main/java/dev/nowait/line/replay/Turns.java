package dev.nowait.line.replay;

import dev.nowait.shop.Equipment;
import dev.nowait.shop.PlacedOperation;
import java.util.HashMap;
import java.util.Map;

/**
 * Keeps lots in their sequence as they slide. On a flow line each goes behind the ones before it on every stage. On a
 * flexible line it only starts no sooner than those with which it shares a machine.
 */
final class Turns {
    private final Equipment equipment;
    private final Map<String, Long> passedAt = new HashMap<>();

    Turns(Premises premises) {
        equipment = premises.facts().equipment();
    }

    /** The next in the sequence, which is placed. */
    void pass(Lot lot) {
        for (PlacedOperation placed : lot.placement().operations()) {
            if (equipment.capacity(placed.machine()) == 1 && (!lot.hasStarted() || lot.reaches(placed.start()))) {
                passedAt.merge(placed.machine(), equipment.isFlowLine() ? placed.end() : lot.start(), Math::max);
            }
        }
    }

    /** For a lot that keeps its shape. */
    long earliestStart(Lot lot) {
        long start = Long.MIN_VALUE;
        for (PlacedOperation placed : lot.placement().operations()) {
            Long passed = passedAt.get(placed.machine());
            long entry = equipment.isFlowLine() ? placed.start() - lot.start() : 0;
            start = passed == null ? start : Math.max(start, passed - entry);
        }
        return start;
    }
}
