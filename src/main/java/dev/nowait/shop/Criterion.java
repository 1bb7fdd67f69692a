package dev.nowait.shop;

/**
 * What a search minimises, folded over the orders of a sequence. Any criterion works with either genetic algorithm.
 *
 * <p>It must be regular: {@link #add} never lowers the total, and never gives less for a greater total or a later end.
 * Early exits and proofs rely on that.
 */
public interface Criterion {
    /** The total once {@code job} is known to end at {@code end}, in seconds after the plan's start. */
    long add(long total, Job job, long end);

    /** The same fold for a second total, which decides between plans of equal value. */
    default long addTieBreak(long total, Job job, long end) {
        return total;
    }

    /** The total of two sets of jobs together, given that of each. */
    default long combine(long one, long other) {
        return one + other;
    }

    default Feature feature() {
        return Feature.OTHER_CRITERION;
    }
}
