package dev.nowait.search.flow;

import dev.nowait.search.run.Budget;
import dev.nowait.search.run.Budget.Allowance;
import dev.nowait.shop.Instance;

/** The previous sequence with the new jobs put in, which only a better sequence may replace. */
public final class Baseline {
    private Baseline() {}

    /** Moves each job after the first {@code known} to its cheapest place, for as long as a share of the budget lasts. */
    public static int[] withNewJobsPutIn(
            int[] sequence, int known, Instance instance, Fidelity fidelity, Delays delays, Budget budget) {
        Allowance allowance = budget.allow(Tuning.INSERTION_SHARE);
        Tour tour = Tour.of(instance, fidelity, delays, budget);
        tour.load(sequence, known);
        while (tour.size < sequence.length && allowance.spend(tour.priceNanos())) {
            tour.insert(sequence[tour.size], allowance);
        }
        int[] inserted = sequence.clone();
        tour.copyTo(inserted);
        return inserted;
    }
}
