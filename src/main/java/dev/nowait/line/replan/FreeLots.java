package dev.nowait.line.replan;

import dev.nowait.line.event.LineSetup;
import dev.nowait.line.replay.Lot;
import dev.nowait.shop.MoveCost;
import dev.nowait.shop.Objective;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** The lots that a search may place, numbered as it wants them: by arrival. */
final class FreeLots {
    final List<Lot> byArrival;

    /** The numbers of those that the latest schedule held, in its order. */
    final List<Integer> previous = new ArrayList<>();

    final Objective objective;
    final MoveCost moveCost;

    /** The value of all other open work. */
    final long fixedValue;

    FreeLots(List<Lot> lots, LineSetup setup, long fixedValue) {
        this.fixedValue = fixedValue;
        objective = setup.objective();
        Comparator<Lot> arrival = (one, other) -> Long.compare(one.booking.arrival(), other.booking.arrival());
        byArrival = new ArrayList<>(lots);
        byArrival.sort(arrival);
        for (Lot lot : lots) {
            if (lot.isPlaced()) {
                previous.add(Collections.binarySearch(byArrival, lot, arrival));
            }
        }
        moveCost = new MoveCost(setup.moveCostSeconds(), previous, lots.size());
    }

    /** The whole plan's value, given that of these lots. */
    long whole(long value) {
        return objective.combine(fixedValue, value);
    }
}
