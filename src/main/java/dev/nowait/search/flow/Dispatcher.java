package dev.nowait.search.flow;

import dev.nowait.search.run.Budget;
import dev.nowait.shop.Floor;
import dev.nowait.shop.Instance;
import dev.nowait.shop.Job;
import dev.nowait.shop.Objective;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Builds a sequence step by step, by the full rules, so it sees releases and the end of the day. The jobs wait in order
 * of urgency; of the first few, the one that leaves the stages idle least goes next. Not thread-safe.
 */
public final class Dispatcher {
    private static final int INDEX_BITS = 16;

    private final Instance instance;
    private final @Nullable Delays exactDelays;
    private final Job[] jobs;

    /** Each job's mean time on a stage, and the mean of the times at which it enters one. */
    private final double[] work;

    private final double[] leads;
    private final double meanWork;

    /** Delays that are exact rank the jobs as the full rules do, and far more quickly. */
    public Dispatcher(Instance instance, @Nullable Delays exactDelays) {
        this.exactDelays = exactDelays;
        this.instance = instance;
        jobs = instance.jobs().toArray(new Job[0]);
        work = new double[jobs.length];
        leads = new double[jobs.length];
        double total = 0;
        for (int index = 0; index < jobs.length; index++) {
            Job job = jobs[index];
            for (int step = 0; step < job.steps(); step++) {
                work[index] += (double) (job.exit(step) - job.entry(step)) / job.steps();
                leads[index] += (double) job.entry(step) / job.steps();
            }
            total += work[index];
        }
        meanWork = Math.max(1, total / jobs.length);
    }

    /** Always builds the whole sequence, but chooses among fewer jobs once the budget is over. */
    public int[] build(Budget budget) {
        return build(Tuning.DISPATCH_PULL, budget);
    }

    /** The pull is what one place in the order of urgency counts for, as a part of a mean operation's idleness. */
    int[] build(double pull, Budget budget) {
        int[] sequence = new int[jobs.length];
        for (int index = 0; index < sequence.length; index++) {
            sequence[index] = index;
        }
        Floor floor = instance.floor().copy();
        int between = Math.max(4, jobs.length / Tuning.DISPATCH_SORTS);
        int window = 0;
        long clock = 0;
        for (int position = 0; position < sequence.length; position++) {
            if (position % between == 0) {
                sortByUrgency(sequence, position, clock + (long) (between * meanWork));
                window = budget.isOver() ? Tuning.HASTY_DISPATCH_WINDOW : Tuning.DISPATCH_WINDOW;
            }
            int chosen = choose(sequence, position, window, pull * meanWork, floor);
            int job = sequence[chosen];
            System.arraycopy(sequence, position, sequence, position + 1, chosen - position);
            sequence[position] = job;
            clock = Math.max(clock, floor.place(jobs[job]));
        }
        return sequence;
    }

    /** Jobs that are not released by then come last, by release. */
    private void sortByUrgency(int[] sequence, int from, long time) {
        long[] keys = new long[sequence.length - from];
        for (int index = 0; index < keys.length; index++) {
            int job = sequence[from + index];
            double key = jobs[job].release() > time ? 1e15 * (1 + jobs[job].release()) : urgency(job, time);
            keys[index] = Double.doubleToLongBits(key) >>> INDEX_BITS << INDEX_BITS | job;
        }
        Arrays.sort(keys);
        for (int index = 0; index < keys.length; index++) {
            sequence[from + index] = (int) (keys[index] & (1 << INDEX_BITS) - 1);
        }
    }

    /** Less is more urgent: Smith's ratio for flowtime, and the weighted modified due date for tardiness. */
    private double urgency(int index, long time) {
        Job job = jobs[index];
        if (instance.goal().is(Objective.MAKESPAN)) {
            return 1 / (1 + work[index]);
        }
        boolean due = instance.goal().is(Objective.TOTAL_TARDINESS);
        double slack = due ? Math.min(1e12, (double) Math.max(0, job.due() - time - job.length())) : 0;
        return (work[index] + slack * Tuning.SLACK_WEIGHT) / job.weight();
    }

    private int choose(int[] sequence, int position, int window, double pull, Floor floor) {
        int chosen = position;
        double lowest = Double.MAX_VALUE;
        for (int next = position; next < Math.min(sequence.length, position + window); next++) {
            int job = sequence[next];
            long start = exactDelays == null
                    ? floor.earliestStart(jobs[job])
                    : exactDelays.between(position == 0 ? jobs.length : sequence[position - 1], job);
            double score = start + leads[job] + pull * (next - position);
            if (score < lowest) {
                lowest = score;
                chosen = next;
            }
        }
        return chosen;
    }
}
