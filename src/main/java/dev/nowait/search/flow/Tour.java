package dev.nowait.search.flow;

import dev.nowait.search.run.Budget;
import dev.nowait.shop.Instance;
import dev.nowait.shop.Objective;

/**
 * A sequence that prices and applies the search's one move: exchanging two adjacent blocks, {@code A B C D} to
 * {@code A C B D}. A move is named by three cuts {@code a < b < c}, the last positions of {@code A}, {@code B} and
 * {@code C}. Jobs stand at positions 1 to {@link #size}, with the depot on either side. Not thread-safe.
 */
public abstract class Tour {
    private static final int PLACES_AT_ONCE = 64;

    final int depot;

    /** The node at each position. */
    final int[] nodes;

    /** The position of each node; for the depot, the one after the last job. */
    final int[] positions;

    int size;
    long value;
    long tieBreak;

    private final int[] spare;
    private final Moves places = new Moves(PLACES_AT_ONCE);

    Tour(int jobs) {
        depot = jobs;
        nodes = new int[jobs + 2];
        positions = new int[jobs + 1];
        spare = new int[jobs];
        nodes[0] = depot;
    }

    /** The quickest kind of tour that is exact for the instance. */
    static Tour of(Instance instance, Fidelity fidelity, Delays delays, Budget budget) {
        return fidelity == Fidelity.EXACT && instance.criterion() instanceof Objective objective
                ? ShiftTour.of(objective, instance, delays)
                : new TimedTour(instance, budget);
    }

    /**
     * What a move would change. A gain in value is exact, and a gain in the tie-break alone counts as -1. For a move
     * that gains nothing the result is some number of 0 or more.
     */
    abstract long price(int a, int b, int c);

    /** Brings the timings and the cost up to date after the nodes from one position to the last have changed. */
    abstract void retime(int from);

    /** Roughly what {@link #price} takes. */
    abstract long priceNanos();

    /** The index of a move that gains, as a rule the one that gains most; or -1. */
    int best(Moves moves) {
        int best = -1;
        long lowest = 0;
        for (int move = 0; move < moves.count; move++) {
            long price = price(moves.a[move], moves.b[move], moves.c[move]);
            if (price < lowest) {
                lowest = price;
                best = move;
            }
        }
        return best;
    }

    /** Takes the first {@code count} jobs of a sequence. */
    final void load(int[] sequence, int count) {
        System.arraycopy(sequence, 0, nodes, 1, count);
        size = count;
        nodes[size + 1] = depot;
        index(1, size + 1);
        retime(1);
    }

    final void copyTo(int[] sequence) {
        System.arraycopy(nodes, 1, sequence, 0, size);
    }

    /** Adds a job where it costs least; among equal places, the last. Tries fewer once the allowance is spent. */
    final void insert(int job, Budget.Allowance allowance) {
        nodes[++size] = job;
        nodes[size + 1] = depot;
        index(size, size + 1);
        retime(size);
        int best = -1;
        long lowest = 0;
        for (int after = size - 2; after >= 0 && allowance.spend(PLACES_AT_ONCE * priceNanos()); ) {
            places.count = 0;
            while (after >= 0 && places.count < PLACES_AT_ONCE) {
                places.add(after--, size - 1, size);
            }
            int place = best(places);
            long price = place < 0 ? 0 : price(places.a[place], size - 1, size);
            if (price < lowest) {
                lowest = price;
                best = places.a[place];
            }
        }
        if (best >= 0) {
            exchange(best, size - 1, size);
        }
    }

    void exchange(int a, int b, int c) {
        rotate(a, b, c);
        retime(a + 1);
    }

    final void rotate(int a, int b, int c) {
        System.arraycopy(nodes, a + 1, spare, 0, b - a);
        System.arraycopy(nodes, b + 1, nodes, a + 1, c - b);
        System.arraycopy(spare, 0, nodes, a + 1 + c - b, b - a);
        index(a + 1, c);
    }

    private void index(int from, int to) {
        for (int position = from; position <= to; position++) {
            positions[nodes[position]] = position;
        }
    }

    /** The price for changes of value and tie-break. */
    static long priceOf(long valueChange, long tieBreakChange) {
        return valueChange != 0 ? valueChange : Long.signum(tieBreakChange);
    }
}
