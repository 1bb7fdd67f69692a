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

    // Dispatching

    /** The most urgent jobs that each step chooses from. */
    static final int DISPATCH_WINDOW = 30;

    /** The same once the box is over. */
    static final int HASTY_DISPATCH_WINDOW = 8;

    /** How often the jobs are sorted by urgency in one sequence. */
    static final int DISPATCH_SORTS = 40;

    /** What one place in that order counts for, as a part of a mean operation's time. */
    static final double DISPATCH_PULL = 0.02;

    /** What a second to spare before the due time counts for against a second of work. */
    static final double SLACK_WEIGHT = 0.1;

    // Annealing

    /** The moves that a child tries for each job. */
    static final int MOVES_PER_JOB = 40;

    /** Roughly what one takes, made larger to keep the population small. */
    static final double MOVE_NANOS = 500;

    /** The share of children that have two parents. */
    static final double ANNEALED_CROSSOVER_RATE = 0.02;

    /** The first temperature, as a part of what it costs to delay the whole plan by one job's time. */
    static final double FIRST_HEAT = 0.22;

    /** The last. */
    static final double LAST_HEAT = 0.005;

    /** How much of that counts for makespan. */
    static final double MAKESPAN_HEAT = 0.5;

    /** What a job's start counts for under tardiness, against its lateness. */
    static final double FLOWTIME_GUIDE = 0.02;

    /** The part of that which is left at the end of the box. */
    static final double GUIDE_FADE = 0.01;

    /** What all jobs' starts together count for under makespan. */
    static final double PACKING_GUIDE = 0.05;

    /** The least that a late night costs, as a part of delaying the whole plan. */
    static final double NIGHT_RATE = 0.25;

    /** A night may be late for this share of the time, times the part of the box that is left. */
    static final double LATE_NIGHTS = 2;

    /** How fast a night's cost follows. */
    static final double NIGHT_PACE = 0.5;

    /** Estimates can hide a gain, so of as many moves as the jobs squared, so many are timed without one. */
    static final int UNSCREENED = 100;

    /** The share of moves that exchange two adjacent blocks, with both cuts from the neighbour lists. */
    static final double EXCHANGE_RATE = 0.25;

    /** Of the others, the share that bring a listed neighbour. */
    static final double NEIGHBOUR_RATE = 0.5;

    /** Of the others too, the share that leave nothing between their two runs. */
    static final double ADJACENT_RATE = 0.2;

    private Tuning() {}
}
