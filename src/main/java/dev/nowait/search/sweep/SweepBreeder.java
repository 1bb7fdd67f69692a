package dev.nowait.search.sweep;

import dev.nowait.search.flexible.ListDecoder;
import dev.nowait.search.flexible.MovedJobs;
import dev.nowait.search.genetic.Breeder;
import dev.nowait.search.run.Budget;
import dev.nowait.shop.flexible.Slot;
import java.util.SplittableRandom;

/**
 * A child is a sweep with genes from both parents. Early children are narrow and try out genes; later ones are wide. In
 * the second half of the box they keep the beginning of the better parent's plan, so that they still end in time.
 */
final class SweepBreeder implements Breeder<SweptPlan> {
    /** The width of a sweep where the budget counts children. */
    private static final int COUNTED_WIDTH = 3;
    /** A sweep takes at most this part of the time that is left, since one that does not end is lost. */
    private static final double SAFE_SHARE = 0.9;
    /** The share of a sweep that is as narrow as can be. */
    private static final double NO_TIME = 1e-9;

    private final SweepSpecies species;
    private final SplittableRandom random;
    private final Budget budget;
    private final MovedJobs moved;
    private final Sweep sweep;
    private final SweptPlan mother;
    private final SweptPlan father;
    private final SweptPlan child;
    private final int size;
    private Slot[] incumbent;

    SweepBreeder(SweepSpecies species, SplittableRandom random) {
        this.species = species;
        this.random = random;
        budget = species.budget;
        moved = species.moved.forAnotherThread();
        sweep = new Sweep(species);
        mother = species.newIndividual();
        father = species.newIndividual();
        child = species.newIndividual();
        size = species.instance.size();
        incumbent = species.baseline;
    }

    @Override
    public SweptPlan mother() {
        return mother;
    }

    @Override
    public SweptPlan father() {
        return father;
    }

    @Override
    public SweptPlan child() {
        return child;
    }

    /** What the budget leaves no time for goes last, with little thought. */
    SweptPlan firstChild(Budget whole) {
        sweep.express(child.genes);
        int[] list = sweep.cheapestList(child.genes, Tuning.ROUNDS / 4);
        Sweep.Result swept = sweep.run(child.genes, list, child.slots, 0, whole, whole.allow(NO_TIME));
        if (swept.whole()) {
            child.genes = child.genes.taught(swept.pace());
        } else {
            new ListDecoder(species.instance, whole).complete(list, swept.slots());
        }
        take(swept.slots());
        return child;
    }

    @Override
    public void found() {
        child.copyFrom(species.first);
        grow(child.genes, 0, 0);
    }

    @Override
    public void adoptBaseline() {
        child.copyFrom(species.first);
        take(incumbent.clone());
    }

    @Override
    public void adoptIncumbent() {
        adoptBaseline();
    }

    @Override
    public void breed(double progress) {
        boolean swapped = father.isBetterThan(mother);
        child.copyFrom(swapped ? father : mother);
        int kept = (int) (size * Math.max(0, 2 * progress - 1) * random.nextDouble());
        grow(swapped ? mother.genes : father.genes, kept, progress);
    }

    /** Crosses the child's genes with these, and sweeps on from so many of its jobs. */
    private void grow(Genes others, int kept, double progress) {
        Genes genes = child.genes.crossedWith(others, random);
        sweep.express(genes);
        int[] list = sweep.cheapestList(genes, Tuning.ROUNDS);
        double wanted = budget.isCounted()
                ? COUNTED_WIDTH * species.childNanos() / (1e9 * budget.seconds())
                : Math.min(Tuning.LARGEST_SHARE, Tuning.GROWTH * progress);
        double share = Math.min(wanted * (size - kept) / size, SAFE_SHARE * (1 - budget.progress(0)));
        Sweep.Result swept = sweep.run(genes, list, child.slots, kept, budget, budget.allow(NO_TIME + share));
        if (swept.whole()) {
            child.genes = kept == 0 ? genes.taught(swept.pace()) : genes;
            take(swept.slots());
        }
    }

    private void take(Slot[] slots) {
        if (!species.turns.matter()) {
            species.kinship.exchangeTwins(slots, species.guide);
        }
        child.slots = slots;
        child.cost = moved.total(slots);
    }

    /** Runs in the thread's turn at the population, so it is also where the thread hears of the others' progress. */
    @Override
    public void offerChild() {
        species.incumbent.offer(child.slots);
        incumbent = species.incumbent.plan();
    }

    @Override
    public long movesPriced() {
        return sweep.fits;
    }
}
