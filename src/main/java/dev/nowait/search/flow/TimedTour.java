package dev.nowait.search.flow;

import dev.nowait.search.run.Budget;
import dev.nowait.shop.Criterion;
import dev.nowait.shop.Floor;
import dev.nowait.shop.Instance;
import dev.nowait.shop.Job;

/**
 * A tour for any instance and criterion. It keeps the floor after each position and times a move from its first cut.
 * Timing stops once the cost passes the present one, or once the floor behind the last cut is no freer than it was.
 */
final class TimedTour extends Tour {
    private final Job[] jobs;

    private final Budget.Allowance untilOver;
    private final Criterion criterion;
    private final Floor[] floors;
    private final long[] ends;
    private final long[] values;
    private final long[] tieBreaks;
    private final Floor trial;
    private long trialValue;
    private long trialTieBreak;

    TimedTour(Instance instance, Budget budget) {
        super(instance.size());
        untilOver = budget.allow(Double.POSITIVE_INFINITY);
        criterion = instance.criterion();
        jobs = instance.jobs().toArray(new Job[0]);
        floors = new Floor[jobs.length + 1];
        for (int position = 0; position < floors.length; position++) {
            floors[position] = instance.floor().copy();
        }
        ends = new long[floors.length];
        values = new long[floors.length];
        tieBreaks = new long[floors.length];
        trial = instance.floor().copy();
    }

    /** Once the budget is over no move gains, since timing a list of them can take a good part of a second. */
    @Override
    long price(int a, int b, int c) {
        if (!untilOver.spend(priceNanos())) {
            return 0;
        }
        trial.copyFrom(floors[a]);
        trialValue = values[a];
        trialTieBreak = tieBreaks[a];
        if (!place(b, c) || !place(a, b)) {
            return 0;
        }
        boolean bounded = false;
        for (int position = c; position < size; position++) {
            if (trial.isNoFreerThan(floors[position])) {
                if (trialValue >= values[position] && trialTieBreak >= tieBreaks[position]) {
                    return 0;
                }
                if (floors[position].isNoFreerThan(trial)) {
                    return priceWithPresentEnds(position);
                }
                if (!bounded && priceWithPresentEnds(position) >= 0) {
                    return 0;
                }
                bounded = true;
            }
            if (!place(position, position + 1)) {
                return 0;
            }
        }
        return priceOf(trialValue - value, trialTieBreak - tieBreak);
    }

    private boolean place(int after, int last) {
        for (int position = after + 1; position <= last && trialValue <= value; position++) {
            Job job = jobs[nodes[position]];
            long end = trial.place(job) + job.length();

            trialValue = criterion.add(trialValue, job, end);
            trialTieBreak = criterion.addTieBreak(trialTieBreak, job, end);
        }
        return trialValue <= value;
    }

    private long priceWithPresentEnds(int after) {
        long total = trialValue;
        long second = trialTieBreak;
        for (int position = after + 1; position <= size; position++) {
            total = criterion.add(total, jobs[nodes[position]], ends[position]);
            second = criterion.addTieBreak(second, jobs[nodes[position]], ends[position]);
        }
        return priceOf(total - value, second - tieBreak);
    }

    @Override
    long priceNanos() {
        return 2L * size * trial.shop().stages();
    }

    @Override
    void retime(int from) {
        for (int position = from; position <= size; position++) {
            Job job = jobs[nodes[position]];
            floors[position].copyFrom(floors[position - 1]);
            ends[position] = floors[position].place(job) + job.length();
            values[position] = criterion.add(values[position - 1], job, ends[position]);
            tieBreaks[position] = criterion.addTieBreak(tieBreaks[position - 1], job, ends[position]);
        }
        value = values[size];
        tieBreak = tieBreaks[size];
    }
}
