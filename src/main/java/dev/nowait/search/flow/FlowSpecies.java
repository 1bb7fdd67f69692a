package dev.nowait.search.flow;

import dev.nowait.search.genetic.Breeder;
import dev.nowait.search.genetic.Species;
import dev.nowait.search.run.Budget;
import dev.nowait.shop.Objective;
import java.util.SplittableRandom;
import java.util.function.Function;

/** Sequences, as the genetic algorithm breeds them. */
public final class FlowSpecies implements Species<Sequence> {
    final FlowProblem problem;
    final BestSequence incumbent;
    final Budget budget;
    final int[] baseline;
    private final int jobs;
    private final Function<SplittableRandom, Breeder<Sequence>> breeders;
    private final boolean anneals;

    public FlowSpecies(FlowProblem problem, BestSequence incumbent, Budget budget) {
        this.problem = problem;
        this.incumbent = incumbent;
        this.budget = budget;
        baseline = incumbent.plan();
        anneals = problem.instance().criterion() instanceof Objective
                && (problem.fidelity() != Fidelity.EXACT
                        || problem.instance().goal().hasPrices());
        if (anneals) {
            Days days = new Days(problem, baseline);
            jobs = days.sequenceLength();
            breeders = random -> new AnnealingBreeder(this, days, random);
        } else {
            Greedy greedy = new Greedy(problem);
            jobs = problem.size();
            breeders = random -> new TourBreeder(this, greedy, random);
        }
    }

    @Override
    public int jobs() {
        return jobs;
    }

    @Override
    public double childNanos() {
        if (anneals) {
            return (double) Tuning.PLACE_NANOS * Tuning.SWEEPS * jobs();
        }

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
        return breeders.apply(random);
    }
}
