package dev.nowait.line.replay;

import dev.nowait.shop.PlacedOperation;
import dev.nowait.shop.Placement;
import dev.nowait.shop.Timelines;
import dev.nowait.shop.Use;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the first time at which a waiting lot has room as it is shaped: with the same machines, waits and stretches. */
final class Slide {
    private static final long NEVER_FITS = -1;

    private final Premises premises;
    private final Timelines timelines;

    Slide(Premises premises, Timelines timelines) {
        this.premises = premises;
        this.timelines = timelines;
    }

    /** Whether it can stay where it is, with the changeovers that have begun there. */
    boolean stays(int index, Lot lot) {
        return lot.start() >= Math.max(premises.now(), lot.routing().release())
                && earliest(index, lot, lot.start(), lot.start(), lot.routing().steps(), true) != null;
    }

    /** From now on, with its changeovers in full unless they were reported. Null if it cannot start by {@code latest}. */
    @Nullable
    Placement earliest(int index, Lot lot, long from, long latest) {
        long start = Math.max(from, Math.max(premises.now(), lot.routing().release()));
        return earliest(index, lot, start, latest, lot.routing().steps(), false);
    }

    /** Where so many of its first steps have room. */
    @Nullable
    Placement earliest(int index, Lot lot, long from, long latest, int steps, boolean mayHaveBegun) {
        List<PlacedOperation> shape = lot.placement().operations().subList(0, steps);
        boolean returns = !premises.isFlowLine()
                && shape.stream().map(PlacedOperation::machine).distinct().count() < steps;
        for (long start = from; start <= latest; ) {
            List<Use> uses = new ArrayList<>(steps);
            long shift = start - lot.start();
            for (PlacedOperation placed : shape) {
                PlacedOperation moved = placed.at(placed.start() + shift, placed.end() + shift);
                uses.add(premises.use(index, lot, uses.size(), moved, mayHaveBegun));
            }
            long delay = returns ? delayWithOwnWork(uses) : delay(uses);
            if (delay <= 0) {
                return delay == NEVER_FITS ? null : lot.placement().startingAt(start);
            }
            start += delay;
        }
        return null;
    }

    void book(int index, Lot lot) {
        premises.add(index, lot, timelines);
    }

    private long delay(List<Use> uses) {
        long delay = 0;
        for (Use use : uses) {
            delay = Math.max(delay, timelines.of(use).delay(use));
        }
        return delay;
    }

    /** A second visit to a machine needs no changeover, but it needs room. If only its own order is in the way, no time helps. */
    private long delayWithOwnWork(List<Use> uses) {
        uses.sort(Comparator.comparingLong(Use::start).thenComparingLong(Use::end));
        long delay = 0;
        int added = 0;
        while (added < uses.size() && (delay = delay(uses.subList(added, added + 1))) == 0) {
            timelines.add(uses.get(added++));
        }
        for (Use use : uses.subList(0, added)) {
            timelines.of(use).remove(use);
        }
        return delay > 0 && delay(uses.subList(added, added + 1)) == 0 ? NEVER_FITS : delay;
    }
}
