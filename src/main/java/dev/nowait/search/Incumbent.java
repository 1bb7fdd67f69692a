package dev.nowait.search;

import dev.nowait.shop.Cost;
import dev.nowait.shop.Instance;

/**
 * The best sequence and the best bound so far. A sequence is timed afresh by the scheduling rules before it is taken,
 * and only a better one is, so a tie keeps the earlier. Thread-safe.
 */
final class Incumbent {
    static final long NO_BOUND = -1;

    private final Instance instance;
    private final Observer observer;
    private int[] sequence;
    private volatile Cost cost;
    private volatile long bound = NO_BOUND;
    private volatile boolean unbeatable;

    Incumbent(Instance instance, int[] first, Observer observer) {
        this.instance = instance;
        this.observer = observer;
        sequence = first.clone();
        cost = instance.cost(first);
        observer.improved(cost.value());
    }

    synchronized void offer(int[] candidate) {
        Cost timed = instance.cost(candidate);
        if (timed.isBelow(cost)) {
            sequence = candidate.clone();
            cost = timed;
            observer.improved(timed.value());
        }
    }

    /** The best sequence; do not change it. */
    synchronized int[] sequence() {
        return sequence;
    }

    Cost cost() {
        return cost;
    }

    long value() {
        return cost.value();
    }

    boolean isBeatenBy(long value, long tieBreak) {
        Cost best = cost;
        return value != best.value() ? value < best.value() : tieBreak < best.tieBreak();
    }

    long bound() {
        return bound;
    }

    synchronized void raiseBound(long proven) {
        bound = Math.max(bound, proven);
    }

    /** Records that no sequence is better, not even by its tie-break. */
    synchronized void markUnbeatable() {
        raiseBound(cost.value());
        unbeatable = true;
    }

    /** Whether nothing is left to find. A value at its bound is not enough while the tie-break could still fall. */
    boolean isSettled() {
        Cost best = cost;
        return unbeatable || (best.value() == bound && best.tieBreak() == 0);
    }
}
