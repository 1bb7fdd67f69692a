package dev.nowait.validator;

/** A plan's objective value, and the weighted flowtime that decides between plans of equal tardiness. */
record Score(long value, long tieBreak) {
    static final Score NOTHING = new Score(0, 0);

    boolean beats(Score other) {
        return value < other.value || (value == other.value && tieBreak < other.tieBreak);
    }
}
