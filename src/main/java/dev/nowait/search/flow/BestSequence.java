package dev.nowait.search.flow;

import dev.nowait.search.run.Incumbent;
import dev.nowait.search.run.Observer;
import dev.nowait.shop.Cost;
import dev.nowait.shop.Instance;
import dev.nowait.shop.MoveCost;

/** The incumbent of a flow line, whose plan is a sequence. Its cost includes that of the orders moved. */
public final class BestSequence extends Incumbent<int[]> {
    final MoveCost moveCost;

    private final Instance instance;
    private final BestSequence byObjective;

    public BestSequence(Instance instance, int[] first, Observer observer) {
        this(instance, MoveCost.NONE, first, observer);
    }

    public BestSequence(Instance instance, MoveCost moveCost, int[] first, Observer observer) {
        super(first.clone(), total(instance, moveCost, first), observer);
        this.instance = instance;
        this.moveCost = moveCost;
        byObjective = moveCost.isFree() ? this : new BestSequence(instance, first, Observer.NONE);
    }

    private static Cost total(Instance instance, MoveCost moveCost, int[] sequence) {
        Cost cost = instance.cost(sequence);
        return moveCost.isFree()
                ? cost
                : new Cost(
                        cost.value() + moveCost.of(sequence, sequence.length, new int[sequence.length]),
                        cost.tieBreak());
    }

    public void offer(int[] candidate) {
        consider(candidate.clone(), total(instance, moveCost, candidate));
        if (!moveCost.isFree()) {
            byObjective.offer(candidate);
        }
    }

    /** The best of all that was offered had moves been free. Bounds on the objective are kept there. */
    public BestSequence byObjective() {
        return byObjective;
    }
}
