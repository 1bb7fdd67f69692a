package dev.nowait.search.run;

import dev.nowait.shop.Cost;
import org.jspecify.annotations.Nullable;

/**
 * The best plan and the best bound so far. A plan is costed afresh by the scheduling rules before it is taken, and only
 * a better one is, so a tie keeps the earlier. Thread-safe.
 *
 * @param <P> the form in which a search writes a plan down
 */
public abstract class Incumbent<P> {
    public static final long NO_BOUND = -1;

    private final Observer observer;
    private P plan;
    private volatile Cost cost;
    private volatile long bound = NO_BOUND;
    private volatile boolean unbeatable;

    protected Incumbent(P first, Cost cost, Observer observer) {
        this.observer = observer;
        this.plan = first;
        this.cost = cost;
        observer.improved(cost.value());
    }

    /** Keeps the candidate itself if it is better, so nothing may change it afterwards. */
    protected final synchronized void consider(P candidate, Cost itsCost) {
        if (itsCost.isBelow(cost)) {
            plan = candidate;
            cost = itsCost;
            observer.improved(itsCost.value());
        }
    }

    /** The best plan; do not change it. */
    public final synchronized P plan() {
        return plan;
    }

    public final Cost cost() {
        return cost;
    }

    public final long value() {
        return cost.value();
    }

    public final boolean isBeatenBy(long value, long tieBreak) {
        Cost best = cost;
        return value != best.value() ? value < best.value() : tieBreak < best.tieBreak();
    }

    public final long bound() {
        return bound;
    }

    /** Null if there is none yet. */
    public final @Nullable Long provenBound() {
        return bound == NO_BOUND ? null : bound;
    }

    public final synchronized void raiseBound(long proven) {
        bound = Math.max(bound, proven);
    }

    /** Records that no plan is better, not even by its tie-break. */
    public final synchronized void markUnbeatable() {
        raiseBound(cost.value());
        unbeatable = true;
    }

    /** Whether nothing is left to find. A value at its bound is not enough while the tie-break could still fall. */
    public final boolean isSettled() {
        Cost best = cost;
        return unbeatable || (best.value() == bound && best.tieBreak() == 0);
    }
}
