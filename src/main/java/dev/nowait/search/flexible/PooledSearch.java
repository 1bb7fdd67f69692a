package dev.nowait.search.flexible;

import dev.nowait.search.genetic.MemeticGa;
import dev.nowait.search.run.Budget;
import dev.nowait.search.run.Effort;
import dev.nowait.search.run.Observer;
import dev.nowait.search.run.Prover;
import dev.nowait.shop.flexible.FlexibleInstance;
import dev.nowait.shop.flexible.Pools;
import dev.nowait.shop.flexible.Slot;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Searches with machines that are alike pooled, and hands each new best plan on with real machines. */
public final class PooledSearch {
    private final Pools pools;
    private final BestSlots real;
    private final Budget budget;
    private int realised;
    private int unrealisable;

    private PooledSearch(Pools pools, BestSlots real, Budget budget) {
        this.pools = pools;
        this.real = real;
        this.budget = budget;
    }

    /** Null where pools are of no use: no machines are alike, or it matters which of them an order keeps. */
    public static @Nullable PooledSearch of(FlexibleInstance instance, BestSlots incumbent, Budget budget) {
        long end = FlexibleInstance.end(incumbent.plan());
        Pools pools =
                !instance.goal().hasPrices() && instance.size() >= Tuning.FEWEST_POOLED_JOBS && !Pusher.suits(instance)
                        ? Pools.of(instance, 2 * end)
                        : null;
        return pools == null ? null : new PooledSearch(pools, incumbent, budget.first(Tuning.POOLED_SHARE));
    }

    /** The part of the box that is done with; 0 if this search gave up. */
    public double progress() {
        return hasGivenUp() ? 0 : Tuning.POOLED_SHARE;
    }

    /** Where machines are often stopped one at a time, the pools promise too much. */
    private boolean hasGivenUp() {
        return unrealisable > Tuning.POOLED_PATIENCE + 2 * realised;
    }

    public Effort run(Prover prover, int threads, long seed) {
        FlexibleInstance instance = pools.instance();
        MovedJobs none = new MovedJobs(instance, Map.of());
        BestSlots pooled = new BestSlots(instance, none, pools.pooled(real.plan()), Observer.NONE) {
            @Override
            public void offer(Slot[] candidate) {
                if (instance.cost(candidate).isBelow(cost()) && handOn(candidate)) {
                    super.offer(candidate);
                }
            }
        };
        FlexibleSpecies species = new FlexibleSpecies(instance, none, pooled, budget, 0);
        return new MemeticGa<>(species, pooled, prover, budget, threads).run(seed);
    }

    private boolean handOn(Slot[] pooledSlots) {
        Slot[] slots = pools.realised(pooledSlots);
        if (slots == null) {
            unrealisable++;
        } else {
            realised++;
            real.offer(slots);
        }
        if (hasGivenUp() || real.isSettled()) {
            budget.end();
        }

        return slots != null;
    }
}
