package dev.nowait.shop;

/**
 * What a search minimises: the objective, and the prices on top of it. A <b>value</b> is always the objective's, for
 * the whole plan.
 *
 * @param fixedValue the value of the work that the search may not touch
 */
public record Goal(Criterion objective, long fixedValue, MoveCost moveCost) {
    public static Goal of(Criterion objective) {
        return new Goal(objective, 0, MoveCost.NONE);
    }

    public boolean is(Objective other) {
        return other.equals(objective);
    }

    public boolean hasPrices() {
        return !moveCost.isFree();
    }

    /** No price is negative, so what bounds this goal bounds the priced one too. */
    public Goal withoutPrices() {
        return new Goal(objective, fixedValue, MoveCost.NONE);
    }

    /** The cost before any job is placed. */
    public Cost opening() {
        return new Cost(fixedValue, 0);
    }

    /** The value, given the jobs' own part of it. */
    public long value(long ofJobs) {
        return objective.combine(fixedValue, ofJobs);
    }
}
