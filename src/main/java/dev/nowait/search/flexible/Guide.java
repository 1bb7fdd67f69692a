package dev.nowait.search.flexible;

import dev.nowait.shop.Job;
import dev.nowait.shop.Machine;
import dev.nowait.shop.Objective;
import dev.nowait.shop.flexible.FlexibleInstance;
import dev.nowait.shop.flexible.Slot;
import dev.nowait.shop.flexible.Task;
import java.util.Arrays;
import java.util.List;

/**
 * What a search descends: the objective as rates, for each job's end, for its lateness and for the plan's span. Makespan
 * and tardiness alone are flat almost everywhere, so a little is added for work that ends late in the plan.
 */
public final class Guide {
    /** The mean time for which an operation holds a machine of its own: the scale of a small change. */
    public final double grain;

    public final double spanRate;
    /** The time for which each job holds machines, with a room counted by the part that it takes. */
    final double[] work;

    private final double[] rates;
    private final double[] lateRates;
    private final long[] dues;
    private double spanPerJob;

    /** @param flowtimeRate what a job's end counts for under tardiness, against its lateness */
    public Guide(FlexibleInstance instance, double flowtimeRate) {
        int size = instance.size();
        rates = new double[size];
        lateRates = new double[size];
        dues = new long[size];
        work = new double[size];
        List<Machine> machines = instance.shop().equipment().machines();
        double seconds = 0;
        int operations = 0;
        for (int index = 0; index < size; index++) {
            Task task = instance.tasks().get(index);
            for (int step = 0; step < task.job().steps(); step++) {
                int capacity =
                        machines.get(task.step(step).service(0).machine()).capacity();
                work[index] += (double) task.job().seconds(step) / capacity;
                operations += capacity == 1 ? 1 : 0;
            }
            seconds += work[index];
        }
        grain = Math.max(1, seconds / Math.max(1, operations));
        spanRate = instance.objective() == Objective.MAKESPAN ? 1 : 0;
        double rateOfWork = Tuning.LATE_WORK_RATE
                * Math.min(size, (double) size * size / Tuning.FULLY_GUIDED_JOBS)
                / Math.max(1, seconds);
        for (int index = 0; index < size; index++) {
            Job job = instance.tasks().get(index).job();
            dues[index] = instance.objective() == Objective.TOTAL_TARDINESS ? job.due() : Job.NEVER;
            switch (instance.objective()) {
                case MAKESPAN -> lateRates[index] = rateOfWork * work[index];
                case TOTAL_FLOWTIME -> rates[index] = job.weight();
                case TOTAL_TARDINESS -> {
                    rates[index] = flowtimeRate * job.weight();
                    lateRates[index] = job.weight();
                }
            }
        }
    }

    public boolean isMakespan() {
        return spanRate > 0;
    }

    public double rate(int job) {
        return rates[job];
    }

    public double lateRate(int job) {
        return lateRates[job];
    }

    /** The time from which a job's late rate counts. */
    public long due(int job) {
        return dues[job];
    }

    /** Under makespan, work that ends near the best value so far counts as late from now on. */
    void follow(long bestValue) {
        if (isMakespan()) {
            Arrays.fill(dues, (long) (Tuning.LATE_FROM * bestValue));
            spanPerJob = (double) bestValue / dues.length;
        }
    }

    /** Whether jobs are best taken longest first, to be packed anywhere, and not in order of time. */
    boolean isPacking() {
        return isMakespan() && dues.length <= Tuning.LOOK_BACK;
    }

    /** By how much a move may typically lose and still be taken, when this part of the box is spent. */
    double temperature(double progress) {
        double heat = Tuning.FIRST_HEAT * Math.pow(Tuning.LAST_HEAT / Tuning.FIRST_HEAT, progress);
        return heat * (isMakespan() ? Math.min(spanPerJob, Tuning.MOST_HEAT * grain) : grain);
    }

    /** One job's part, beside the span. */
    public double term(int job, long end) {
        return rates[job] * end + lateRates[job] * Math.max(0, end - dues[job]);
    }

    /** Where the objective is a sum: a job that would end then costs more than so much extra if it ends after the result. */
    long latestEnd(int job, long end, double cost) {
        double inTime = cost / rates[job];
        double late = (cost + lateRates[job] * Math.max(0, dues[job] - end)) / (rates[job] + lateRates[job]);
        return end + 1 + (long) Math.min(inTime, late);
    }

    public double of(Slot[] slots) {
        double terms = 0;
        long last = 0;
        for (int job = 0; job < slots.length; job++) {
            terms += term(job, slots[job].end());
            last = Math.max(last, slots[job].end());
        }
        return terms + spanRate * last;
    }
}
