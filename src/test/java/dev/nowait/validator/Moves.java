package dev.nowait.validator;

import java.util.List;
import java.util.TreeSet;

/** Counts moved orders: the fewest whose moving explains a new sequence. */
final class Moves {
    private Moves() {}

    /** @param positions those in the previous plan of the orders that kept their machines, in the new sequence */
    static int among(List<Integer> positions) {
        TreeSet<Integer> endsOfRisingRuns = new TreeSet<>();
        for (int position : positions) {
            Integer above = endsOfRisingRuns.higher(position);
            if (above != null) {
                endsOfRisingRuns.remove(above);
            }
            endsOfRisingRuns.add(position);
        }
        return positions.size() - endsOfRisingRuns.size();
    }
}
