package dev.nowait.search.flexible;

import dev.nowait.search.genetic.Breeder;
import dev.nowait.search.genetic.Species;
import dev.nowait.search.run.Budget;
import dev.nowait.shop.flexible.FlexibleInstance;
import dev.nowait.shop.flexible.Slot;
import java.util.SplittableRandom;

/** Plans of a flexible line, as the genetic algorithm breeds them. */
public final class FlexibleSpecies implements Species<SlotPlan> {
    final FlexibleInstance instance;
    final MovedJobs moved;
    final BestSlots incumbent;
    final Budget budget;
    final Guide guide;
    final Slot[] baseline;
    final long firstValue;
    final long fitsPerChild;

    final double spentBefore;
    final boolean pushes;

    /** If an earlier search has spent a part of the box, this one goes on from its best plan, and as cold as it ended. */
    public FlexibleSpecies(
            FlexibleInstance instance, MovedJobs moved, BestSlots incumbent, Budget budget, double spentBefore) {
        this.spentBefore = spentBefore;
        pushes = Pusher.suits(instance);
        this.instance = instance;
        this.moved = moved;
        this.incumbent = incumbent;
        this.budget = budget;
        guide = new Guide(instance, Tuning.FLOWTIME_RATE);
        baseline = incumbent.plan();
        firstValue = incumbent.value();
        guide.follow(firstValue);
        fitsPerChild = Math.min(Tuning.FITS_PER_CHILD, 10L * instance.size() * instance.size());
    }

    /** Offers and gives the plan of a dispatching rule, which takes far less time than a child. */
    public Slot[] offerFirstPlan() {
        SlotPlan plan = newIndividual();
        new Dispatcher(instance, guide, new ListDecoder(instance, budget), budget)
                .build(plan, 0, new SplittableRandom(0));
        incumbent.offer(plan.slots);
        return plan.slots;
    }

    @Override
    public int jobs() {
        return instance.size();
    }

    @Override
    public double childNanos() {
        return Tuning.FIT_NANOS * fitsPerChild;
    }

    @Override
    public SlotPlan newIndividual() {
        return new SlotPlan(instance, guide);
    }

    @Override
    public Breeder<SlotPlan> newBreeder(SplittableRandom random) {
        return new SlotBreeder(this, random);
    }
}
