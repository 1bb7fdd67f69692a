package dev.nowait.search.flow;

import dev.nowait.search.genetic.Breeder;
import dev.nowait.search.run.Budget;
import java.util.SplittableRandom;

/** Makes sequences by crossover or from one parent, then anneals them. A sequence's value is the guide's. */
final class AnnealingBreeder implements Breeder<Sequence> {
    private final FlowSpecies species;
    private final SplittableRandom random;
    private final Guide guide;
    private final Sequence mother;
    private final Sequence father;
    private final Sequence child;
    private final Annealer annealer;
    private final Budget.Allowance untilOver;
    private final int[] draft;
    private final boolean[] marked;
    private double lastProgress;

    /** As of this thread's last turn at the population, so that a counted search repeats. */
    private int[] incumbent;

    AnnealingBreeder(FlowSpecies species, Guide guide, SplittableRandom random) {
        this.species = species;
        this.guide = guide;
        incumbent = species.baseline;
        this.random = random;
        mother = species.newIndividual();
        father = species.newIndividual();
        child = species.newIndividual();
        annealer = new Annealer(species.problem, guide, species.incumbent.moveCost, random);
        untilOver = species.budget.allow(Double.POSITIVE_INFINITY);
        draft = new int[species.jobs()];
        marked = new boolean[draft.length];
    }

    @Override
    public Sequence mother() {
        return mother;
    }

    @Override
    public Sequence father() {
        return father;
    }

    @Override
    public Sequence child() {
        return child;
    }

    @Override
    public void found() {
        double pull = Tuning.DISPATCH_PULL * Math.pow(2, random.nextDouble(-1, 1));
        adopt(new Dispatcher(species.problem.instance(), null).build(pull, species.budget), 0);
    }

    @Override
    public void adoptBaseline() {
        adopt(species.baseline, 0);
    }

    @Override
    public void adoptIncumbent() {
        adopt(species.incumbent.plan(), lastProgress);
    }

    @Override
    public void breed(double progress) {
        boolean crossed = random.nextDouble() < Tuning.ANNEALED_CROSSOVER_RATE
                && Crossover.cross(mother, father, draft, marked, random);
        anneal(crossed ? draft : mother.sequence, progress);
    }

    private void adopt(int[] real, double progress) {
        guide.nights.putIn(real, species.problem.instance(), draft);
        anneal(draft, progress);
    }

    private void anneal(int[] sequence, double progress) {
        lastProgress = progress;
        guide.follow(incumbent, progress);
        annealer.run(sequence, progress, untilOver);
        child.take(annealer.tour.nodes, (long) annealer.cost(), 0);
    }

    @Override
    public void offerChild() {
        species.incumbent.offer(annealer.best);
        incumbent = species.incumbent.plan();
    }

    @Override
    public long movesPriced() {
        return annealer.priced();
    }
}
