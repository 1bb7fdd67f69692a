package dev.nowait.search.flow;

import dev.nowait.search.run.Incumbent;
import dev.nowait.search.run.Observer;
import dev.nowait.shop.Cost;
import dev.nowait.shop.Instance;

/** The incumbent of a flow line, whose plan is a sequence. Its cost includes that of the orders moved. */
public final class BestSequence extends Incumbent<int[]> {

    private final Instance instance;
    private final BestSequence byObjective;

    public BestSequence(Instance instance, int[] first, Observer observer) {
        super(first.clone(), total(instance, first), observer);
        this.instance = instance;

        byObjective = instance.goal().hasPrices()
                ? new BestSequence(instance.with(instance.goal().withoutPrices()), first, Observer.NONE)
                : this;
    }

    private static Cost total(Instance instance, int[] sequence) {
        Cost cost = instance.cost(sequence);
        return instance.goal().hasPrices()
                ? cost.plusPrices(instance.goal().moveCost().of(sequence, sequence.length, new int[sequence.length]))
                : cost;
    }

    public Instance instance() {
        return instance;
    }

    /** Offers a sequence whose own jobs have these totals, unless they show that it cannot be better. */
    void offer(Sequence child) {
        if (isBeatenBy(instance.goal().value(child.value), child.tieBreak)) {
            offer(child.sequence);
        }
    }

    public void offer(int[] candidate) {
        consider(candidate.clone(), total(instance, candidate));
        if (instance.goal().hasPrices()) {
            byObjective.offer(candidate);
        }
    }

    /** The best of all that was offered had moves been free. Bounds on the objective are kept there. */
    public BestSequence byObjective() {
        return byObjective;
    }
}
