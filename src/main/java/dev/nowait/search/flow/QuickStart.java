package dev.nowait.search.flow;

import dev.nowait.search.run.Budget;
import dev.nowait.search.run.Ranking;
import dev.nowait.shop.Instance;
import dev.nowait.shop.Job;
import dev.nowait.shop.Objective;

/**
 * Sequences that take linear time, for a large book whose box may end before the genetic algorithm has a child: a
 * priority rule, and the same with each step free to take the best fit among the next few.
 */
public final class QuickStart {

    private QuickStart() {}

    public static void offer(Instance instance, Delays delays, BestSequence incumbent, Budget budget) {
        if (instance.size() < Tuning.QUICK_START_JOBS || budget.isOver()) {
            return;
        }
        boolean byDueTime = Objective.TOTAL_TARDINESS.equals(instance.criterion());
        double[] priorities = new double[instance.size()];
        for (int index = 0; index < priorities.length; index++) {
            Job job = instance.jobs().get(index);
            priorities[index] = byDueTime ? (double) job.due() : job.release() + (double) job.length() / job.weight();
        }
        int[] sequence = Ranking.ascending(priorities);
        if (byDueTime) {
            incumbent.offer(sequence);
        }
        fit(sequence, instance, delays, budget);
        incumbent.offer(sequence);
    }

    /** A job's mean lead time is added to its delay, or slow jobs, which can start early, would always seem to fit best. */
    private static void fit(int[] sequence, Instance instance, Delays delays, Budget budget) {
        long[] leads = new long[sequence.length];
        for (int index = 0; index < sequence.length; index++) {
            Job job = instance.jobs().get(index);
            for (int step = 0; step < job.steps(); step++) {
                leads[index] += job.entry(step);
            }
            leads[index] /= job.steps();
        }
        int last = delays.depot;
        for (int position = 0; position < sequence.length && !budget.isOver(); position++) {
            last = takeBest(sequence, position, last, delays, leads);
        }
    }

    private static int takeBest(int[] sequence, int position, int last, Delays delays, long[] leads) {
        int chosen = position;
        long lowest = Long.MAX_VALUE;
        for (int next = position; next < Math.min(sequence.length, position + Tuning.QUICK_START_WINDOW); next++) {
            long score = delays.between(last, sequence[next]) + leads[sequence[next]];
            if (score < lowest) {
                lowest = score;
                chosen = next;
            }
        }
        int job = sequence[chosen];
        System.arraycopy(sequence, position, sequence, position + 1, chosen - position);
        sequence[position] = job;
        return job;
    }
}
