package dev.nowait.search.flow;

import dev.nowait.search.run.Budget;
import java.util.SplittableRandom;

/** Makes sequences by crossover, from one parent or from the best plan so far, and then anneals them. */
final class AnnealingBreeder extends SequenceBreeder {
    private final Days days;
    private final Annealer annealer;
    private final Budget.Allowance untilOver;
    private final int[] plan;
    private double lastProgress;

    /** As of this thread's last turn at the population, so that a counted search repeats. */
    private int[] incumbent;

    AnnealingBreeder(FlowSpecies species, Days days, SplittableRandom random) {
        super(species, random);
        this.days = days;
        annealer = new Annealer(species.problem, days, random);
        untilOver = species.budget.allow(Double.POSITIVE_INFINITY);
        incumbent = species.baseline;
        plan = new int[incumbent.length];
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

    /** Heat wipes out what the previous plan had got right, so the best plan comes back now and then. */
    @Override
    public void breed(double progress) {
        double choice = random.nextDouble();
        if (choice < Tuning.INCUMBENT_RATE * progress) {
            adopt(incumbent, progress);
        } else {
            anneal(1 - choice < Tuning.ANNEALED_CROSSOVER_RATE && cross() ? draft : mother.sequence, progress);
        }
    }

    private void adopt(int[] jobs, double progress) {
        days.putNightsIn(jobs, draft);
        anneal(draft, progress);
    }

    /** The guide's costs drift over the box, so they are compared only among children of one age. */
    private void anneal(int[] sequence, double progress) {
        lastProgress = progress;
        annealer.run(sequence, progress, untilOver);
        child.take(annealer.tour.nodes, (long) annealer.cost(), 0);
        child.age = (int) (Tuning.AGES * progress);
    }

    @Override
    public void offerChild() {
        annealer.tour.copyTo(plan);
        species.incumbent.offer(plan);
        incumbent = species.incumbent.plan();
    }

    @Override
    public long movesPriced() {
        return annealer.priced();
    }
}
