package dev.nowait.search.bound;

/** The figures that were chosen by measurement. They change how high a bound gets, never whether it is true. */
final class Tuning {
    // When, and for how long

    /** The part of the box for the bounds that take little more than a sort. */
    static final double SIMPLE_BOUND_SHARE = 0.05;

    /** The first round has the best of so many children to compare with. */
    static final long CHILDREN_BEFORE_FIRST_ROUND = 3;

    /** The part of the box after which the second round begins. */
    static final double PROGRESS_BEFORE_SECOND_ROUND = 0.25;

    /** What a round may take from each thread's box. */
    static final double SHARE_PER_THREAD = 0.08;

    /** What it may take from the first thread's at most. */
    static final double LARGEST_SHARE = 0.7;

    /** Up to this size a proof is likely, and worth more than further children. */
    static final int LIKELY_PROOF_JOBS = 80;

    // The flowtime proof

    /** The steps of ascent before the first layer search. */
    static final int FIRST_STEPS = 12;

    /** That search's width. */
    static final int FIRST_WIDTH = 16;

    /** Delays are cut off at so many times the best sequence's longest. */
    static final int LONGEST_DELAY_FACTOR = 8;

    // The prices of a load bound

    /** The steps of ascent by which groups of machines are compared. */
    static final int FIRST_PRICE_STEPS = 4;

    /** The steps for the tightest group. */
    static final int PRICE_STEPS = 400;

    /** The first step: a price changes by up to e to this power. */
    static final double FIRST_PRICE_PACE = 0.5;

    /** After so many steps the pace has halved. */
    static final double PRICE_PATIENCE = 5;

    /** The newest delay's part in the running mean that steers a price. */
    static final double PRICE_SMOOTHING = 0.5;

    // The volume algorithm

    /** The newest path's part in the running mean of visits. */
    static final double SMOOTHING = 0.1;

    /** The first step, as a part of the gap. */
    static final double FIRST_PACE = 0.04;

    /** How the step grows after a gain. */
    static final double SPEED_UP = 1.3;

    /** How it shrinks after steps with none. */
    static final double SLOW_DOWN = 0.75;

    /** The number of such steps. */
    static final int PATIENCE = 3;

    /** Below this step, the bound has stopped rising. */
    static final double SMALLEST_PACE = 0.002;

    /** How far the last job's reward moves, against the first job's. */
    static final double LEAST_LEVERAGE = 0.05;

    private Tuning() {}
}
