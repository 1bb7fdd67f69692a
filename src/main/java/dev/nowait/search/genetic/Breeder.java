package dev.nowait.search.genetic;

/** One thread's means of making children. Each way of making one ends with local search. */
public interface Breeder<I extends Individual<I>> {
    I mother();

    I father();

    I child();

    /** Makes the child from nothing. */
    void found();

    /** Makes the child from the plan with which the search began. */
    void adoptBaseline();

    /** Makes the child from the best plan so far. */
    void adoptIncumbent();

    /** Makes the child from the parents, when this part of the box is spent. */
    void breed(double progress);

    /** Makes the child the incumbent, if it is better. */
    void offerChild();

    long movesPriced();
}
