package dev.nowait.shop;

import java.util.List;

/**
 * A sequencing problem. A sequence is an array of indices into {@code jobs}.
 *
 * @param floor the stages after all started and frozen work; copy it before placing jobs
 * @param jobs the free jobs, in order of arrival
 */
public record Instance(Floor floor, List<Job> jobs, Criterion criterion) {
    public Instance {
        jobs = List.copyOf(jobs);
    }

    public int size() {
        return jobs.size();
    }

    /** Whether every plan is a sequence: each stage is one machine, and each job's start fixes all its times. */
    public boolean isFlowLine() {
        return floor.shop().equipment().isFlowLine();
    }

    /** Times a sequence from scratch. */
    public Cost cost(int[] sequence) {
        Floor timed = floor.copy();
        Cost cost = Cost.ZERO;
        for (int index : sequence) {
            Job job = jobs.get(index);
            cost = cost.plus(criterion, job, timed.place(job) + job.length());
        }
        return cost;
    }
}
