package dev.nowait.search.genetic;

/** The figures that shape the population, chosen by measurement. */
final class Tuning {
    /** At first, members are rivals if they differ in less than this part of the jobs. */
    static final double FIRST_NICHE = 0.3;

    /** The population's size, for each unit of the square root of the children per job. */
    static final double MEMBERS_PER_ROOT_CHILD = 2.5;

    /** The smallest population. */
    static final int FEWEST_MEMBERS = 3;

    /** The largest. */
    static final int MOST_MEMBERS = 200;

    /** The part of the box after which no more founders are made. */
    static final double FOUNDING_SHARE = 0.25;

    private Tuning() {}
}
