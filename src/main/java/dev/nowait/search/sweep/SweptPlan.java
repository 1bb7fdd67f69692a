package dev.nowait.search.sweep;

import dev.nowait.search.genetic.Individual;
import dev.nowait.shop.Cost;
import dev.nowait.shop.flexible.Slot;

/** A plan as a member of a population, with the genes that built it. Members share their slots, which never change. */
public final class SweptPlan implements Individual<SweptPlan> {
    Slot[] slots;
    Genes genes;
    /** With its moves. */
    Cost cost = new Cost(Long.MAX_VALUE, 0);

    SweptPlan(Slot[] slots, Genes genes) {
        this.slots = slots;
        this.genes = genes;
    }

    @Override
    public void copyFrom(SweptPlan other) {
        slots = other.slots;
        genes = other.genes;
        cost = other.cost;
    }

    @Override
    public boolean isBetterThan(SweptPlan other) {
        return cost.isBelow(other.cost);
    }

    /** A box has too few sweeps for niches, so only a copy is a rival. */
    @Override
    public int distanceTo(SweptPlan other) {
        return cost.compareTo(other.cost) == 0 ? 0 : Integer.MAX_VALUE;
    }
}
