package dev.nowait.search.flexible;

import java.time.Duration;

/** The figures that were chosen by measurement. They change how good a plan is found, never whether it is valid. */
final class Tuning {
    // Decoding

    /** A job looks for gaps among so many jobs before it. */
    static final int LOOK_BACK = 100;

    /** The same in a move, where the list is in order of time. */
    static final int NEAR_LOOK_BACK = 8;

    /** The same once the box is over. */
    static final int HASTY_LOOK_BACK = 4;

    /** The jobs that each step of dispatching chooses from. */
    static final int CANDIDATES = 12;

    /** What one place among them counts for, in mean operations. */
    static final double PULL = 0.3;

    /** How far priorities differ between founders. */
    static final double FOUNDER_NOISE = 0.2;

    // Pushing

    /** A larger book is never timed afresh for each move. */
    static final int MOST_PUSHED_OPERATIONS = 600;
    /** The most jobs that a move takes out. */
    static final int MOST_PUSHED = 3;
    /** The most places that are tried for one job's operations. */
    static final int MOST_TRIES = 1_000;
    /** The share of places that are passed over. */
    static final double BLINK_RATE = 0.02;
    /** The temperature, as a part of that of refitting. */
    static final double PUSH_HEAT = 0.35;

    // Pools

    /** A smaller book needs every choice of machine to be tried. */
    static final int FEWEST_POOLED_JOBS = 8;

    /** The part of the box in which machines that are alike are pooled. */
    static final double POOLED_SHARE = 0.95;

    /** Pools are given up after about so many plans that could not be given machines. */
    static final int POOLED_PATIENCE = 20;

    // Children

    /** The jobs that a child fits in, over all its moves. */
    static final int FITS_PER_CHILD = 1_000;

    /** Roughly what one takes. */
    static final double FIT_NANOS = 4_000;

    /** The share of children that have two parents. */
    static final double CROSSOVER_RATE = 0.2;

    // Annealing

    /** The first temperature, as a part of the makespan for each job. */
    static final double FIRST_HEAT = 0.4;

    /** The last. */
    static final double LAST_HEAT = 0.1;

    /** Where releases or stops make that long, it counts as at most so many mean operations. */
    static final double MOST_HEAT = 4;

    /** Under makespan, work counts as late from this part of the best makespan on. */
    static final double LATE_FROM = 0.8;

    /** What a mean job's lateness then counts for. */
    static final double LATE_WORK_RATE = 0.05;

    /** With fewer jobs it counts for less, since more moves then change the makespan itself. */
    static final int FULLY_GUIDED_JOBS = 50;

    /** What a job's end counts for under tardiness, against its lateness. */
    static final double FLOWTIME_RATE = 0.03;

    /** A move is given up unless it would pass with each job still to come gaining so many mean operations. */
    static final double HOPE = 10;

    // Moves

    /** Where jobs are packed longest first, only runs of the list are refitted for this part of the box. */
    static final double PACKING_UNTIL = 0.85;

    /** After that, this share of the moves are runs. */
    static final double LAST_RUN_RATE = 0.05;

    /** Elsewhere, of as many moves as there are jobs, so many are runs. */
    static final double RUNS_PER_ROUND = 2;

    /** The most jobs in a run. */
    static final int LONGEST_RUN = 64;

    /** The most that any other move takes out. */
    static final int MOST_REMOVED = 5;

    /** They lie within so many places of the list. */
    static final int NEARBY = 12;

    /** Or, where the list is not by time, within so many mean operations. */
    static final double REACH = 4;

    /** The share of such moves that add a job from later in the plan. */
    static final double LATE_RATE = 0.4;

    /** The share of their jobs that are put in later than they could be. */
    static final double DELAY_RATE = 0.05;

    /** The same for the first job of a run. */
    static final double RUN_DELAY_RATE = 0.03;

    /** The share of jobs that are tied to machines at random, or keep their waits. */
    static final double VARIANT_RATE = 0.03;

    /** The share of jobs that are put in late in a small book. */
    static final double SMALL_DELAY_RATE = 0.3;

    /** The share of variants in a small book, which has time to try them all. */
    static final double SMALL_VARIANT_RATE = 0.25;

    /** The most that tidying the finished plan takes. */
    static final Duration COMPACTION = Duration.ofMillis(30);

    private Tuning() {}
}
