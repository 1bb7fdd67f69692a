package dev.nowait.search.flow;

import dev.nowait.shop.Instance;

/**
 * Makespan over exact delays. The last job usually ends last, and a move is then priced as in a travelling salesman's
 * tour. A long final transfer can make an earlier job end later, so a move that gains by that measure is confirmed
 * against the latest end in each block.
 */
final class MakespanTour extends ShiftTour {
    private final long[] lengths;
    private final long[] ends;
    private final long[] latestEndUpTo;

    MakespanTour(Instance instance, Delays delays) {
        super(instance, delays);
        lengths = new long[jobs.length];
        for (int job = 0; job < jobs.length; job++) {
            lengths[job] = jobs[job].length();
        }
        ends = new long[jobs.length + 1];
        latestEndUpTo = new long[jobs.length + 1];
    }

    @Override
    long price(int a, int b, int c) {
        long shiftOfC = shiftOfC(a, b);
        long shiftOfB = shiftOfB(a, c, shiftOfC);
        long shiftOfD = shiftOfD(b, c, shiftOfB);
        if (starts[size + 1] + shiftOfD >= value) {
            return 0;
        }
        long latest = Math.max(latestEnd(a, b) + shiftOfB, latestEnd(b, c) + shiftOfC);
        if (c < size) {
            latest = Math.max(latest, latestEnd(c, size) + shiftOfD);
        }
        return Math.max(latest, latestEndUpTo[a]) - value;
    }

    /** Walks back only while an earlier job ends later than any seen, which is seldom more than a step. */
    private long latestEnd(int after, int last) {
        long latest = ends[last];
        for (int position = last - 1; position > after && latestEndUpTo[position] > latest; position--) {
            latest = Math.max(latest, ends[position]);
        }
        return latest;
    }

    @Override
    long priceNanos() {
        return 5;
    }

    @Override
    void retime(int from) {
        retimeStarts(from);
        long latest = latestEndUpTo[from - 1];
        for (int position = from; position <= size; position++) {
            ends[position] = starts[position] + lengths[nodes[position]];
            latest = Math.max(latest, ends[position]);
            latestEndUpTo[position] = latest;
        }
        value = latest;
    }
}
