package dev.nowait.search.sweep;

import dev.nowait.search.flexible.BestSlots;
import dev.nowait.search.flexible.Guide;
import dev.nowait.search.flexible.MovedJobs;
import dev.nowait.search.genetic.Breeder;
import dev.nowait.search.genetic.MemeticGa;
import dev.nowait.search.genetic.Species;
import dev.nowait.search.run.Budget;
import dev.nowait.search.run.Effort;
import dev.nowait.search.run.Prover;
import dev.nowait.shop.flexible.FlexibleInstance;
import dev.nowait.shop.flexible.Slot;
import java.util.SplittableRandom;

/** Plans that are built through time, as the genetic algorithm breeds them. */
public final class SweepSpecies implements Species<SweptPlan> {
    final FlexibleInstance instance;
    final MovedJobs moved;
    final BestSlots incumbent;
    final Guide guide;
    final Lanes lanes;
    final Kinship kinship;
    final Turns turns;
    /** The part of the box that sweeps take. */
    final Budget budget;

    final Slot[] baseline;
    final SweptPlan first;
    private final double share;

    /** Makes the narrowest sweep at once, and offers its plan. */
    public SweepSpecies(FlexibleInstance instance, MovedJobs moved, BestSlots incumbent, Budget whole) {
        this.instance = instance;
        this.moved = moved;
        this.incumbent = incumbent;
        guide = new Guide(instance, Tuning.FLOWTIME_RATE);
        lanes = new Lanes(instance, 2 * FlexibleInstance.end(incumbent.plan()));
        kinship = new Kinship(instance.tasks());
        turns = new Turns(instance, moved);
        share = Math.min(1, Tuning.TOTAL_WIDTH * Sweep.FRONT_NANOS * instance.size() / (1e9 * whole.seconds()));
        budget = whole.first(share);
        baseline = incumbent.plan();
        first = new SweptPlan(baseline, Genes.first(lanes, guide));
        first.copyFrom(new SweepBreeder(this, new SplittableRandom(0)).firstChild(whole));
        incumbent.offer(first.slots);
    }

    public Slot[] firstPlan() {
        return first.slots;
    }

    /** The part of the box after which more sweeps would find nothing new. */
    public double share() {
        return share;
    }

    public Effort run(Prover prover, int threads, long seed) {
        return budget.isOver() ? Effort.NONE : new MemeticGa<>(this, incumbent, prover, budget, threads).run(seed);
    }

    @Override
    public int jobs() {
        return instance.size();
    }

    @Override
    public double childNanos() {
        return (double) Sweep.FRONT_NANOS * jobs();
    }

    @Override
    public int members(double children) {
        return Tuning.MEMBERS;
    }

    @Override
    public SweptPlan newIndividual() {
        return new SweptPlan(first.slots, first.genes);
    }

    @Override
    public Breeder<SweptPlan> newBreeder(SplittableRandom random) {
        return new SweepBreeder(this, random);
    }
}
