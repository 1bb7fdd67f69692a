package dev.nowait.search.flow;

import dev.nowait.shop.Instance;

/** Weighted flowtime over exact delays, priced in constant time. */
final class FlowtimeTour extends ShiftTour {
    private final int[] weights;
    private final long[] ownFlowtimes;
    private final long[] weightUpTo;
    private final long[] spare;
    private final boolean weighted;

    FlowtimeTour(Instance instance, Delays delays) {
        super(instance, delays);
        weights = new int[jobs.length];
        ownFlowtimes = new long[jobs.length];
        weightUpTo = new long[jobs.length + 1];
        spare = new long[jobs.length];
        boolean differ = false;
        for (int job = 0; job < jobs.length; job++) {
            weights[job] = jobs[job].weight();
            ownFlowtimes[job] = weights[job] * (jobs[job].length() - jobs[job].release());
            differ |= weights[job] != weights[0];
        }
        weighted = differ;
    }

    @Override
    long price(int a, int b, int c) {
        long shiftOfC = shiftOfC(a, b);
        long shiftOfB = shiftOfB(a, c, shiftOfC);
        return weigh(weightUpTo, a, b, c, shiftOfC, shiftOfB, shiftOfD(b, c, shiftOfB));
    }

    /** The inherited loop again, so that the JIT inlines {@link #price} however many kinds of tour it has seen. */
    @Override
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

    @Override
    long priceNanos() {
        return 5;
    }

    @Override
    void retime(int from) {
        retimeStarts(from);
        long total = 0;
        long weight = 0;
        for (int position = 1; position <= size; position++) {
            int job = nodes[position];
            total += weights[job] * starts[position] + ownFlowtimes[job];
            weight += weights[job];
            weightUpTo[position] = weight;
        }
        value = total;
    }

    /** Shifts the blocks' starts in place of looking their delays up again. */
    @Override
    void exchange(int a, int b, int c) {
        long shiftOfC = shiftOfC(a, b);
        long shiftOfB = shiftOfB(a, c, shiftOfC);
        long shiftOfD = shiftOfD(b, c, shiftOfB);
        value += weigh(weightUpTo, a, b, c, shiftOfC, shiftOfB, shiftOfD);
        rotate(a, b, c);
        int seam = a + c - b;
        System.arraycopy(starts, a + 1, spare, 0, b - a);
        System.arraycopy(starts, b + 1, starts, a + 1, c - b);
        System.arraycopy(spare, 0, starts, seam + 1, b - a);
        shift(a, seam, shiftOfC);
        shift(seam, c, shiftOfB);
        shift(c, size + 1, shiftOfD);
        if (weighted) {
            for (int position = a + 1; position < c; position++) {
                weightUpTo[position] = weightUpTo[position - 1] + weights[nodes[position]];
            }
        }
    }

    private void shift(int after, int last, long seconds) {
        for (int position = after + 1; position <= last; position++) {
            starts[position] += seconds;
        }
    }
}
