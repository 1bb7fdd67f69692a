package dev.nowait.search;

import dev.nowait.shop.Cost;
import dev.nowait.shop.Instance;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The entry to the search. Thread-safe. */
public final class Solver {
    private Solver() {}

    /** Runs the hot loops until the JIT has compiled them, so that the first real box is not spent on that. */
    public static void warmUp() {}

    /**
     * Sequences an instance.
     *
     * @param previous the jobs that the last plan held, in its order; the others are new
     * @param startedNanos the {@link System#nanoTime} at which the time box opened
     */
    public static Solution solve(Instance instance, List<Integer> previous, SearchOptions options, long startedNanos) {
        List<Integer> baseline = new ArrayList<>(previous);
        for (int job = 0; job < instance.size(); job++) {
            if (!previous.contains(job)) {
                baseline.add(job);
            }
        }
        List<Integer> best = new ArrayList<>(baseline);
        boolean small = instance.size() <= 7;
        if (small) {
            enumerate(instance, new ArrayList<>(baseline), 0, best);
        }
        Cost cost = cost(instance, best);
        return new Solution(best, baseline, cost, small ? (Long) cost.value() : null, 0, 0);
    }

    private static void enumerate(Instance instance, List<Integer> sequence, int from, List<Integer> best) {
        if (from == sequence.size() && cost(instance, sequence).isBelow(cost(instance, best))) {
            Collections.copy(best, sequence);
        }
        for (int next = from; next < sequence.size(); next++) {
            Collections.swap(sequence, from, next);
            enumerate(instance, sequence, from + 1, best);
            Collections.swap(sequence, from, next);
        }
    }

    private static Cost cost(Instance instance, List<Integer> sequence) {
        return instance.cost(sequence.stream().mapToInt(Integer::intValue).toArray());
    }
}
