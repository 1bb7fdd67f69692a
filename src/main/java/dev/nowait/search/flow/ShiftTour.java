package dev.nowait.search.flow;

import dev.nowait.shop.Instance;
import dev.nowait.shop.Job;
import dev.nowait.shop.Objective;

/**
 * A tour over exact delays. A move shifts each of the blocks {@code C}, {@code B} and {@code D} as a whole, so three
 * look-ups tell every job's new start.
 */
abstract class ShiftTour extends Tour {
    final Delays delays;
    final Job[] jobs;

    /** The start at each position; after the last job, its end. */
    final long[] starts;

    ShiftTour(Instance instance, Delays delays) {
        super(instance.size());
        this.delays = delays;
        jobs = instance.jobs().toArray(new Job[0]);
        starts = new long[jobs.length + 2];
    }

    static ShiftTour of(Objective objective, Instance instance, Delays delays) {
        return switch (objective) {
            case TOTAL_FLOWTIME -> new FlowtimeTour(instance, delays);
            case MAKESPAN -> new MakespanTour(instance, delays);
            case TOTAL_TARDINESS -> new TardinessTour(instance, delays);
        };
    }

    final long shiftOfC(int a, int b) {
        return starts[a] + delays.between(nodes[a], nodes[b + 1]) - starts[b + 1];
    }

    final long shiftOfB(int a, int c, long shiftOfC) {
        return starts[c] + shiftOfC + delays.between(nodes[c], nodes[a + 1]) - starts[a + 1];
    }

    final long shiftOfD(int b, int c, long shiftOfB) {
        return starts[b] + shiftOfB + delays.between(nodes[b], nodes[c + 1]) - starts[c + 1];
    }

    final void retimeStarts(int from) {
        long start = starts[from - 1];
        for (int position = from; position <= size + 1; position++) {
            start += delays.between(nodes[position - 1], nodes[position]);
            starts[position] = start;
        }
    }

    /** The change in a sum of weighted starts, given the running totals of the weights by position. */
    final long weigh(long[] totals, int a, int b, int c, long shiftOfC, long shiftOfB, long shiftOfD) {
        return (totals[c] - totals[b]) * shiftOfC
                + (totals[b] - totals[a]) * shiftOfB
                + (totals[size] - totals[c]) * shiftOfD;
    }
}
