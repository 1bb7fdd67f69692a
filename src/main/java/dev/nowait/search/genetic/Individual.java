package dev.nowait.search.genetic;

/** One plan of a population. Individuals are overwritten, never made anew, so breeding allocates nothing. */
public interface Individual<I extends Individual<I>> {
    void copyFrom(I other);

    boolean isBetterThan(I other);

    /** The number of jobs in which the two differ. */
    int distanceTo(I other);
}
