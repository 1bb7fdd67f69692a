package dev.nowait.search.run;

/** Work on the bound, which the search's first thread does between children. */
public interface Prover {
    /** Whether to advance now, after so many children and this part of the box. */
    boolean isDue(long children, double progress);

    void advance();
}
