package dev.nowait.shop;

import java.util.List;
import java.util.Set;

/**
 * A sequencing problem. A sequence is an array of indices into {@code jobs}.
 *
 * @param floor the stages after all started and frozen work; copy it before placing jobs
 * @param jobs the free jobs, in order of arrival
 */
public record Instance(Floor floor, List<Job> jobs, Goal goal) {
    public Instance {
        jobs = List.copyOf(jobs);
    }

    public int size() {
        return jobs.size();
    }

    public Criterion criterion() {
        return goal.objective();
    }

    public Instance with(Goal other) {
        return new Instance(floor, jobs, other);
    }

    public Set<Feature> features() {
        return floor.shop().features(jobs, goal);
    }

    /** Times a sequence from scratch, and gives its cost without prices. */
    public Cost cost(int[] sequence) {
        Floor timed = floor.copy();
        Cost cost = goal.opening();
        for (int index : sequence) {
            Job job = jobs.get(index);
            cost = cost.plus(criterion(), job, timed.place(job) + job.length());
        }
        return cost;
    }
}
