package dev.nowait.search.flow;

import dev.nowait.search.run.Incumbent;
import dev.nowait.search.run.Observer;
import dev.nowait.shop.Instance;

/** The incumbent of a flow line, whose plan is a sequence. */
public final class BestSequence extends Incumbent<int[]> {
    private final Instance instance;

    public BestSequence(Instance instance, int[] first, Observer observer) {
        super(first.clone(), instance.cost(first), observer);
        this.instance = instance;
    }

    public void offer(int[] candidate) {
        consider(candidate.clone(), instance.cost(candidate));
    }
}
