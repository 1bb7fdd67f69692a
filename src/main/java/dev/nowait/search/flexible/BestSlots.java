package dev.nowait.search.flexible;

import dev.nowait.search.run.Incumbent;
import dev.nowait.search.run.Observer;
import dev.nowait.shop.Cost;
import dev.nowait.shop.flexible.FlexibleInstance;
import dev.nowait.shop.flexible.Slot;

/** The incumbent of a flexible line. Its cost includes that of the orders moved. */
public class BestSlots extends Incumbent<Slot[]> {
    private final FlexibleInstance instance;
    private final MovedJobs moved;

    /** The first plan becomes this incumbent's own. */
    public BestSlots(FlexibleInstance instance, MovedJobs moved, Slot[] first, Observer observer) {
        super(first, moved.total(first), observer);
        this.instance = instance;
        this.moved = moved;
    }

    public void offer(Slot[] candidate) {
        Cost cost = moved.total(candidate);
        if (cost.isBelow(cost())) {
            Slot[] copy = instance.newSlots();
            for (int job = 0; job < copy.length; job++) {
                copy[job].copyFrom(candidate[job]);
            }
            consider(copy, cost);
        }
    }
}
