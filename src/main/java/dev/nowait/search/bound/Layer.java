package dev.nowait.search.bound;

import java.util.Arrays;

/**
 * The partial sequences of one length that a {@link LayerSearch} keeps: the cheapest for each set of jobs and last job,
 * and, when there are too many, those with the lowest estimates.
 */
final class Layer {
    final int words;

    /** Each state's jobs, as {@link #words} words of bits. */
    final long[] sets;

    final int[] lasts;
    final int[] parents;
    final long[] costs;
    final long[] estimates;
    int count;

    /** States with this estimate or more are not wanted; it falls whenever states are dropped for lack of room. */
    long cutoff;

    private final int width;
    private final int[] slots;
    private final long[] scratch;
    private final int mask;

    Layer(int width, int jobs) {
        this.width = width;
        words = words(jobs);
        int capacity = width + width / 2 + 1;
        sets = new long[capacity * words];
        lasts = new int[capacity];
        parents = new int[capacity];
        costs = new long[capacity];
        estimates = new long[capacity];
        scratch = new long[capacity];
        slots = new int[Integer.highestOneBit(capacity) * 4];
        mask = slots.length - 1;
    }

    static int words(int jobs) {
        return (jobs + Long.SIZE - 1) / Long.SIZE;
    }

    static long bytesPerUnitOfWidth(int jobs) {
        return 3 * (8L * words(jobs) + 48) / 2;
    }

    void reset(long cutoff) {
        this.cutoff = cutoff;
        count = 0;
        Arrays.fill(slots, 0);
    }

    boolean holds(int state, int job) {
        return (sets[state * words + (job >>> 6)] >>> job & 1) != 0;
    }

    /** Adds a state of the layer before, extended by one job, unless the same state here is as cheap. */
    void add(Layer before, int parent, int job, long cost, long estimate) {
        System.arraycopy(before.sets, parent * words, sets, count * words, words);
        sets[count * words + (job >>> 6)] |= 1L << job;
        lasts[count] = job;
        int slot = slotOf(count);
        if (slots[slot] == 0) {
            slots[slot] = ++count;
        } else if (costs[slots[slot] - 1] <= cost) {
            return;
        }
        int state = slots[slot] - 1;
        parents[state] = parent;
        costs[state] = cost;
        estimates[state] = estimate;
        if (count == lasts.length) {
            trim();
            Arrays.fill(slots, 0);
            for (int kept = 0; kept < count; kept++) {
                slots[slotOf(kept)] = kept + 1;
            }
        }
    }

    /** Drops the states with the highest estimates until the rest fit the width. */
    void trim() {
        if (count <= width) {
            return;
        }
        System.arraycopy(estimates, 0, scratch, 0, count);
        cutoff = select(scratch, count, width);
        int ties = width;
        for (int state = 0; state < count; state++) {
            ties -= estimates[state] < cutoff ? 1 : 0;
        }
        int kept = 0;
        for (int state = 0; state < count; state++) {
            if (estimates[state] < cutoff || (estimates[state] == cutoff && ties-- > 0)) {
                System.arraycopy(sets, state * words, sets, kept * words, words);
                lasts[kept] = lasts[state];
                parents[kept] = parents[state];
                costs[kept] = costs[state];
                estimates[kept++] = estimates[state];
            }
        }
        count = kept;
    }

    /** The slot that holds an equal state, or the free one where it belongs. Sets are compared, never only hashed. */
    private int slotOf(int state) {
        long hash = lasts[state];
        for (int word = 0; word < words; word++) {
            hash = (Long.rotateLeft(hash * 0x9E3779B97F4A7C15L, 29) ^ sets[state * words + word]);
        }
        hash = (hash ^ hash >>> 32) * 0xBF58476D1CE4E5B9L;
        int slot = (int) (hash >>> 36) & mask;
        while (slots[slot] != 0 && !areEqual(slots[slot] - 1, state)) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private boolean areEqual(int one, int other) {
        boolean same = lasts[one] == lasts[other];
        for (int word = 0; same && word < words; word++) {
            same = sets[one * words + word] == sets[other * words + word];
        }
        return same;
    }

    /** Hoare's selection of the value that sorting would put at {@code rank}. */
    private static long select(long[] values, int count, int rank) {
        int low = 0;
        int high = count - 1;
        while (low < high) {
            long pivot = values[rank];
            int left = low;
            int right = high;
            while (left <= right) {
                while (values[left] < pivot) {
                    left++;
                }
                while (values[right] > pivot) {
                    right--;
                }
                if (left <= right) {
                    long swapped = values[left];
                    values[left++] = values[right];
                    values[right--] = swapped;
                }
            }
            low = right < rank ? left : low;
            high = rank < left ? right : high;
        }
        return values[rank];
    }
}
