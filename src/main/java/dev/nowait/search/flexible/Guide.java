package dev.nowait.search.flexible;

import dev.nowait.shop.Job;
import dev.nowait.shop.Machine;
import dev.nowait.shop.Objective;
import dev.nowait.shop.flexible.FlexibleInstance;
import dev.nowait.shop.flexible.Slot;
import dev.nowait.shop.flexible.Task;
import java.util.List;

/**
 * What the search descends. Makespan and tardiness alone are flat almost everywhere, so this adds a little for work that
 * ends late in the plan, which is where a gain must come from.
 */
final class Guide {
    /** The mean time for which an operation holds a machine of its own: the scale of a small change. */
    final double grain;

    /** The time for which each job holds machines, with a room counted by the part that it takes. */
    final double[] work;

    private final FlexibleInstance instance;
    private final Job[] jobs;
    private final double[] weights;
    private double lateFrom;
    private double makespanPerJob;

    Guide(FlexibleInstance instance) {
        this.instance = instance;
        jobs = instance.tasks().stream().map(Task::job).toArray(Job[]::new);
        weights = new double[jobs.length];
        work = new double[jobs.length];
        List<Machine> machines = instance.fixed().shop().shop().equipment().machines();
        double seconds = 0;
        int operations = 0;
        for (int job = 0; job < jobs.length; job++) {
            for (int step = 0; step < jobs[job].steps(); step++) {
                int capacity = machines.get(
                                instance.tasks().get(job).step(step).service(0).machine())
                        .capacity();
                work[job] += (double) (jobs[job].exit(step) - jobs[job].entry(step)) / capacity;
                operations += capacity == 1 ? 1 : 0;
            }
            seconds += work[job];
        }
        grain = Math.max(1, seconds / Math.max(1, operations));
        double meanWeight = Tuning.GUIDE_WEIGHT * Math.min(1, (double) jobs.length / Tuning.FULLY_GUIDED_JOBS);
        for (int job = 0; job < jobs.length; job++) {
            weights[job] =
                    isMakespan() ? meanWeight * work[job] * jobs.length / Math.max(1, seconds) : jobs[job].weight();
        }
    }

    boolean isMakespan() {
        return instance.objective() == Objective.MAKESPAN;
    }

    /** Whether jobs are best taken longest first, to be packed anywhere, and not in order of time. */
    boolean isPacking() {
        return isMakespan() && jobs.length <= Tuning.LOOK_BACK;
    }

    /** Tells the guide of the best value so far. */
    void follow(long bestValue) {
        lateFrom = Tuning.GUIDE_FROM * bestValue;
        makespanPerJob = (double) bestValue / jobs.length;
    }

    /** By how much a move may typically lose and still be taken, when this part of the box is spent. */
    double temperature(double progress) {
        double heat = Tuning.FIRST_HEAT * Math.pow(Tuning.LAST_HEAT / Tuning.FIRST_HEAT, progress);
        return heat * (isMakespan() ? Math.min(makespanPerJob, Tuning.MOST_HEAT * grain) : Tuning.SUM_HEAT * grain);
    }

    /** One job's part, beside the makespan itself. */
    double term(int job, long end) {
        return weights[job]
                * switch (instance.objective()) {
                    case MAKESPAN -> Math.max(0, end - lateFrom);
                    case TOTAL_FLOWTIME -> (double) end;
                    case TOTAL_TARDINESS -> jobs[job].tardiness(end) + Tuning.FLOWTIME_GUIDE * end;
                };
    }

    /** A delay of one job beyond this costs more than so much, where the objective is a sum. */
    long longestDelay(int job, double cost) {
        return 1
                + (long) (cost
                        / weights[job]
                        / (instance.objective() == Objective.TOTAL_TARDINESS ? Tuning.FLOWTIME_GUIDE : 1));
    }

    double of(Slot[] slots) {
        double terms = 0;
        long last = 0;
        for (int job = 0; job < slots.length; job++) {
            terms += term(job, slots[job].end());
            last = Math.max(last, slots[job].end());
        }
        return isMakespan() ? terms + last : terms;
    }
}
