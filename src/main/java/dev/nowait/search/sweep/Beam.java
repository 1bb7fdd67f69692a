package dev.nowait.search.sweep;

import dev.nowait.shop.flexible.FlexibleInstance;
import dev.nowait.shop.flexible.Slot;
import dev.nowait.shop.flexible.Task;
import java.util.HashSet;
import java.util.PriorityQueue;
import java.util.Set;

/** The best ways to go on from some fronts, by one job each. Not thread-safe. */
final class Beam {
    /** One more job for a front. The worst comes first. */
    record Offer(Front from, int job, Slot slot, double later, double score) implements Comparable<Offer> {
        @Override
        public int compareTo(Offer other) {
            return Double.compare(other.score, score);
        }
    }

    /** What the fronts of one step may take. */
    private static final long MOST_BYTES = 2_000_000;
    /** How quickly the time that a front takes is learnt. */
    private static final double MEMORY = 0.9;

    private final int mostWidth;
    private final PriorityQueue<Offer> offers = new PriorityQueue<>();
    private final Set<Long> hashes = new HashSet<>();
    private int width;
    private double used;
    private double recentlyUsed;
    private double recentFronts;

    Beam(FlexibleInstance instance) {
        mostWidth = (int) Math.max(1, MOST_BYTES / (instance.fixed().bytes() + instance.size()));
    }

    void begin() {
        offers.clear();
        width = 1;
        used = recentlyUsed = recentFronts = 0;
    }

    /** Sets the width with which the steps that are left would take the rest of the allowance. */
    void pace(int fronts, double usedByNow, int stepsLeft) {
        recentlyUsed = MEMORY * recentlyUsed + usedByNow - used;
        recentFronts = MEMORY * recentFronts + fronts;
        used = usedByNow;
        double affordable = Tuning.EARLY_WIDTH * (1 - used) * recentFronts / recentlyUsed / stepsLeft;
        width = Math.clamp(Math.round(affordable), 1, mostWidth);
    }

    /** The score that an offer must beat. */
    double cutoff() {
        return offers.size() < width ? Double.MAX_VALUE : offers.element().score;
    }

    /** Takes a copy of the slot, unless an earlier offer came to the same. */
    void offer(Front from, int job, Task task, Slot slot, double later, double score) {
        if (score < cutoff() && hashes.add(from.hashWith(job, slot))) {
            offers.add(new Offer(from, job, slot.copy(task), later, score));
            if (offers.size() > width) {
                offers.remove();
            }
        }
    }

    /** Gives up its offers, the best first. */
    Offer[] drain() {
        Offer[] best = new Offer[offers.size()];
        for (int index = best.length - 1; index >= 0; index--) {
            best[index] = offers.remove();
        }
        hashes.clear();
        return best;
    }
}
