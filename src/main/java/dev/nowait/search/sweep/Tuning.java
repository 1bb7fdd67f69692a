package dev.nowait.search.sweep;

/** The figures that were chosen by measurement. Times are in mean orders' lengths. None bears on a plan's validity. */
final class Tuning {
    // The first genes

    /** The forecast's pace, as a multiple of the busiest machines' load. */
    static final double PACE = 1.03;
    /** How unsure a forecast end is. */
    static final double SPREAD = 0.7;
    /** How far before the latest start a job may begin. */
    static final double LOOK_BACK = 0.3;
    /** The jobs that are tried at each front. */
    static final double CANDIDATES = 18;
    /** The same under makespan, where none is more urgent than another. */
    static final double SPAN_CANDIDATES = 100;
    /** Machines are priced by their load to this power. */
    static final double PRICE_POWER = 3.5;

    // The forecast

    /** No order starts so shortly before a stop. */
    static final double WIND_DOWN = 0.55;
    /** For so long before that, an order may or may not have to wait for the morning. */
    static final double BLUR = 0.8;
    /** Under tardiness, what a job's end counts for against its lateness. */
    static final double FLOWTIME_RATE = 0.0002;
    /** The rounds in which jobs are ranked by urgency. */
    static final int ROUNDS = 80;

    /** A beam of one front keeps its forecast for one more step for each so many waiting jobs. */
    static final int JOBS_PER_FORECAST = 300;

    // The beam

    /** A job is tried so long before its release. */
    static final double AHEAD = 0.25;
    /** A job is not tried if it would lose even with only this part of its load. */
    static final double HOPE = 0.4;
    /** The beam begins so much wider than it is on average, since early work delays all the rest. */
    static final double EARLY_WIDTH = 1.3;

    // Breeding

    /** A box has time for few sweeps. */
    static final int MEMBERS = 3;
    /** A gene mutates by up to e to this power. */
    static final double MUTATION = 0.3;
    /** A plan's pace moves so far towards the one that its sweep achieved. */
    static final double LEARNING = 0.7;
    /** Or rather towards this part of it: a gloomy forecast gives up orders that could be in time. */
    static final double OPTIMISM = 0.95;
    /** A child takes this part of the time that has passed. */
    static final double GROWTH = 0.6;
    /** It takes at most this part of the box. */
    static final double LARGEST_SHARE = 0.25;
    /** All sweeps of one thread together are at most so wide. */
    static final double TOTAL_WIDTH = 1_500;

    private Tuning() {}
}
