package dev.nowait.search.flow;

import dev.nowait.search.genetic.Breeder;
import dev.nowait.search.genetic.Species;
import dev.nowait.search.run.Budget;
import java.util.SplittableRandom;

/** Sequences, as the genetic algorithm breeds them. */
public final class FlowSpecies implements Species<Sequence> {
    final FlowProblem problem;
    final BestSequence incumbent;
    final Budget budget;
    final int[] baseline;
    final Greedy greedy;

    public FlowSpecies(FlowProblem problem, BestSequence incumbent, Budget budget) {
        this.problem = problem;
        this.incumbent = incumbent;
        this.budget = budget;
        baseline = incumbent.plan();
        greedy = new Greedy(problem);
    }

    @Override
    public int jobs() {
        return problem.size();
    }

    @Override
    public double childNanos() {
        if (problem.isLinear()) {
            return 10_000 + 60.0 * jobs();
        }
        int stages = problem.instance().floor().shop().stages();
        return jobs() * (problem.fidelity() == Fidelity.EXACT ? 700.0 : 500.0 * stages);
    }

    @Override
    public Sequence newIndividual() {
        return new Sequence(jobs());
    }

    @Override
    public Breeder<Sequence> newBreeder(SplittableRandom random) {
        return new TourBreeder(this, random);
    }
}
