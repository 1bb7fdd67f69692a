package dev.nowait.search.flow;

/** The figures that were chosen by measurement. They change how good a sequence is found, never what it costs. */
final class Tuning {
    // Preparation

    /** The part of the box that finding the duals may take. */
    static final double AUCTION_SHARE = 0.1;

    /** An auction round ends after so many bids for each node. */
    static final int BIDS_PER_NODE_AND_ROUND = 3;

    /** The rows of delays from which the first prices are estimated. */
    static final int SAMPLED_ROWS = 32;

    /** The successors that each job lists. */
    static final int NEIGHBOURS = 14;

    /** How many of them may be alike. */
    static final int TWINS_IN_A_LIST = 2;

    /** How much it counts against a pair that they lie far apart in Smith's order. */
    static final double STRAIN = 0.2;

    // First sequences

    /** The part of the box for putting new jobs into the previous sequence. */
    static final double INSERTION_SHARE = 0.2;

    /** From this size on, a sequence is built before anything is prepared. */
    static final int QUICK_START_JOBS = 250;

    /** The jobs that each of its steps chooses from. */
    static final int QUICK_START_WINDOW = 40;

    /** How strongly a founder's jobs are drawn to their places by priority. */
    static final double PRIORITY_PULL = 1.7;

    /** What makes founders differ, as a part of a typical waste. */
    static final double FOUNDER_NOISE = 0.15;

    // Children

    /** The share of children that have one parent. */
    static final double MUTATION_RATE = 0.05;

    /** The most jobs that a father passes on. */
    static final int LONGEST_RUN = 150;

    /** The fewest jobs that a mutation takes out and puts back. */
    static final int FEWEST_REMOVED = 4;

    /** The most. */
    static final int MOST_REMOVED = 9;

    // Local search

    /** How many places a short block is tried ahead and behind. */
    static final int REACH = 30;

    /** The most jobs in such a block. */
    static final int LONGEST_BLOCK = 3;

    /** A move may add this much waste, as a part of that of a last neighbour: its places may still make it gain. */
    static final double SLACK = 0.35;

    /** The part of the work that goes to children whose moves are all timed. */
    static final double UNSCREENED_SHARE = 0.1;

    /** The promising moves that are timed, of each list. */
    static final int TIMED_TRIALS = 2;

    /** The jobs at the head of a moved block whose releases are looked at first. */
    static final int RELEASES_CHECKED = 3;

    private Tuning() {}
}
