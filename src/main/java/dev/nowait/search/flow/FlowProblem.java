package dev.nowait.search.flow;

import dev.nowait.search.run.Budget;
import dev.nowait.shop.Instance;
import dev.nowait.shop.Objective;
import org.jspecify.annotations.Nullable;

/** An instance with all that the search derives from it once and shares between its threads. */
public record FlowProblem(
        Instance instance, Fidelity fidelity, Delays delays, Twins twins, Duals duals, Neighbours neighbours) {

    /** Gives null if the budget ends first. The instance must have two jobs or more. */
    public static @Nullable FlowProblem prepare(Instance instance, Fidelity fidelity, Delays delays, Budget budget) {
        Duals duals = new Duals(delays, budget.allow(Tuning.AUCTION_SHARE));
        if (!duals.settle(budget)) {
            return null;
        }
        Twins twins = new Twins(instance.jobs());
        SmithOrder order = instance.goal().is(Objective.TOTAL_FLOWTIME) ? new SmithOrder(instance.jobs(), duals) : null;
        Neighbours neighbours = Neighbours.of(delays, duals, twins, order, budget);
        return neighbours == null ? null : new FlowProblem(instance, fidelity, delays, twins, duals, neighbours);
    }

    public int size() {
        return instance.size();
    }

    public boolean minimises(Objective objective) {
        return instance.goal().is(objective);
    }

    /** Whether the cost is linear in the delays, so that a good move nearly always adds arcs of little waste. */
    public boolean isLinear() {
        return fidelity == Fidelity.EXACT && (minimises(Objective.TOTAL_FLOWTIME) || minimises(Objective.MAKESPAN));
    }

    Tour newTour(Budget budget) {
        return Tour.of(instance, fidelity, delays, budget);
    }
}
