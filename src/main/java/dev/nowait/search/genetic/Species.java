package dev.nowait.search.genetic;

import java.util.SplittableRandom;

/** What the genetic algorithm must know of one kind of plan. */
public interface Species<I extends Individual<I>> {
    int jobs();

    /** Roughly what a child takes, its local search included. */
    double childNanos();

    I newIndividual();

    Breeder<I> newBreeder(SplittableRandom random);
}
