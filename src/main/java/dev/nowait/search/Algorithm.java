package dev.nowait.search;

/** The genetic algorithms. */
public enum Algorithm {
    /** Local search on every child, with a bound and a proof beside it. */
    MEMETIC,
    /** The algorithm of Chaudhry, Elbadawi, Usman and Chughtai (2018), for comparison. */
    PAPER
}
