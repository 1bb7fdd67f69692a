package dev.nowait.shop;

/** What a problem may have. An engine or a bound is used only if it says that it supports all that the problem has. */
public enum Feature {
    /** The machines need not serve the orders in one sequence: a flexible line. */
    OVERTAKING,
    CHOICE_OF_MACHINES,
    WAITS,
    STRETCHES,
    BRANCHES,
    CHANGEOVERS,
    /** Downtimes or shifts. */
    STOPS,
    FLOWTIME,
    MAKESPAN,
    TARDINESS,
    /** A criterion of which nothing is known but that it is regular. */
    OTHER_CRITERION,
    MOVE_COST
}
