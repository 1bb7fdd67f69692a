package dev.nowait.search.flow;

import dev.nowait.shop.Instance;
import dev.nowait.shop.Job;

/**
 * Weighted tardiness over exact delays. Tardiness is convex in a shift, so counting only the jobs that are late now
 * gives a lower bound on a move's price in constant time. The blocks are summed only while that bound promises a gain.
 */
final class TardinessTour extends ShiftTour {
    private final long[] lateness;
    private final long[] weights;
    private final long[] weightUpTo;
    private final long[] lateWeightUpTo;
    private final long[] tardinessUpTo;
    private final long[] flowtimeUpTo;

    TardinessTour(Instance instance, Delays delays) {
        super(instance, delays);
        lateness = new long[jobs.length + 1];
        weights = new long[jobs.length + 1];
        weightUpTo = new long[jobs.length + 1];
        lateWeightUpTo = new long[jobs.length + 1];
        tardinessUpTo = new long[jobs.length + 1];
        flowtimeUpTo = new long[jobs.length + 1];
    }

    @Override
    long price(int a, int b, int c) {
        long shiftOfC = shiftOfC(a, b);
        long shiftOfB = shiftOfB(a, c, shiftOfC);
        long shiftOfD = shiftOfD(b, c, shiftOfB);
        long flowtime = weigh(weightUpTo, a, b, c, shiftOfC, shiftOfB, shiftOfD);
        long hopeless = flowtime < 0 ? 1 : 0;
        long change = weigh(lateWeightUpTo, a, b, c, shiftOfC, shiftOfB, shiftOfD);
        if (change < hopeless) {
            change += beyondBound(a, b, shiftOfB);
        }
        if (change < hopeless) {
            change += beyondBound(b, c, shiftOfC);
        }
        if (change < hopeless) {
            change += beyondBound(c, size, shiftOfD);
        }
        return priceOf(change, flowtime);
    }

    /** How much more a block's shift costs than the bound says, through jobs that cross their due time. */
    private long beyondBound(int after, int last, long shift) {
        if (shift == 0) {
            return 0;
        }
        long tardiness = 0;
        for (int position = after + 1; position <= last; position++) {
            long late = lateness[position] + shift;
            tardiness += weights[position] * (late & ~(late >> 63));
        }
        long before = tardinessUpTo[last] - tardinessUpTo[after];
        return tardiness - before - (lateWeightUpTo[last] - lateWeightUpTo[after]) * shift;
    }

    @Override
    long priceNanos() {
        return 5L + size / 8;
    }

    @Override
    void retime(int from) {
        retimeStarts(from);
        for (int position = from; position <= size; position++) {
            Job job = jobs[nodes[position]];
            long end = starts[position] + job.length();
            long weight = job.weight();
            lateness[position] = end - job.due();
            weights[position] = weight;
            weightUpTo[position] = weightUpTo[position - 1] + weight;
            lateWeightUpTo[position] = lateWeightUpTo[position - 1] + (end > job.due() ? weight : 0);
            tardinessUpTo[position] = tardinessUpTo[position - 1] + weight * job.tardiness(end);
            flowtimeUpTo[position] = flowtimeUpTo[position - 1] + weight * job.flowtime(end);
        }
        value = tardinessUpTo[size];
        tieBreak = flowtimeUpTo[size];
    }
}
