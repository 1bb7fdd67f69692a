package dev.nowait.search;

import dev.nowait.shop.Instance;
import dev.nowait.shop.Objective;
import org.jspecify.annotations.Nullable;

/** An instance with all that the search derives from it once and shares between its threads. */
record Problem(Instance instance, Fidelity fidelity, Delays delays, Twins twins, Duals duals, Neighbours neighbours) {
    private static final double AUCTION_SHARE = 0.1;

    /** Gives null if the budget ends first. The instance must have two jobs or more. */
    static @Nullable Problem prepare(Instance instance, Fidelity fidelity, Delays delays, Budget budget) {
        Duals duals = new Duals(delays, budget.allow(AUCTION_SHARE));
        if (!duals.settle(budget)) {
            return null;
        }
        Twins twins = new Twins(instance.jobs());
        SmithOrder order =
                Objective.TOTAL_FLOWTIME.equals(instance.criterion()) ? new SmithOrder(instance.jobs(), duals) : null;
        Neighbours neighbours = Neighbours.of(delays, duals, twins, order, budget);
        return neighbours == null ? null : new Problem(instance, fidelity, delays, twins, duals, neighbours);
    }

    int size() {
        return instance.size();
    }

    boolean minimises(Objective objective) {
        return objective.equals(instance.criterion());
    }

    /** Whether the cost is linear in the delays, so that a good move nearly always adds arcs of little waste. */
    boolean isLinear() {
        return fidelity == Fidelity.EXACT && (minimises(Objective.TOTAL_FLOWTIME) || minimises(Objective.MAKESPAN));
    }

    /** Roughly what a child takes, its local search included. */
    double childNanos() {
        if (isLinear()) {
            return 10_000 + 60.0 * size();
        }
        return size()
                * (fidelity == Fidelity.EXACT
                        ? 700.0
                        : 500.0 * instance.floor().shop().stages());
    }

    Tour newTour(Budget budget) {
        return Tour.of(instance, fidelity, delays, budget);
    }
}
