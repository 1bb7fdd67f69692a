package dev.nowait.search.genetic;

import java.util.SplittableRandom;

/** What the genetic algorithm must know of one kind of plan. */
public interface Species<I extends Individual<I>> {
    int jobs();

    /** Roughly what a child takes, its local search included. */
    double childNanos();

    /** A population converges in a number of children that grows with the square of its size. */
    default int members(double children) {
        double size = Tuning.MEMBERS_PER_ROOT_CHILD * Math.sqrt(children / jobs());
        return (int) Math.max(Tuning.FEWEST_MEMBERS, Math.min(Tuning.MOST_MEMBERS, size));
    }

    I newIndividual();

    Breeder<I> newBreeder(SplittableRandom random);
}
