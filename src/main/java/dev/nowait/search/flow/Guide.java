package dev.nowait.search.flow;

import dev.nowait.shop.Calendar;
import dev.nowait.shop.Floor;
import dev.nowait.shop.Instance;
import dev.nowait.shop.Job;
import dev.nowait.shop.Nights;
import dev.nowait.shop.Objective;
import java.util.Arrays;
import java.util.List;

/**
 * What annealing descends: the objective, the lateness of {@link Nights}, and a little for each job's start where the
 * objective alone is flat. A night hides any gain in makespan on the day before it, and a job that is on time adds
 * nothing to tardiness. Nodes are the real jobs, then the nights, then the depot. Not thread-safe. */
final class Guide {
    final Nights nights;
    final boolean isMakespan;
    final boolean isTardiness;
    private final Instance real;
    private final Floor floor;

    private final double share;
    private final double meanWeight;
    private double grain;

    /** A wait for longer than this ends a stretch. */
    final long pause;

    /** What each second of a node's start costs, and each after its latest start on top. The depot starts when all work ends. */
    private final double[] rates;

    private final double[] lateRates;
    private final long[] latestStarts;

    /** The best sequence so far shows how many nights there will be. */
    Guide(FlowProblem problem, Objective objective, int[] best) {
        real = problem.instance();
        floor = real.floor().copy();
        isTardiness = objective == Objective.TOTAL_TARDINESS;
        isMakespan = objective == Objective.MAKESPAN;
        long end = new Instance(real.floor(), real.jobs(), Objective.MAKESPAN)
                .cost(best)
                .value();
        nights = Nights.of(real, isMakespan ? Math.min(end, hopedEnd(problem)) : end);
        List<Job> jobs = nights.instance().jobs();
        rates = new double[jobs.size() + 1];
        lateRates = new double[rates.length];
        latestStarts = new long[rates.length];
        long shares = 0;
        for (int job = 0; job < real.size(); job++) {
            shares += Math.max(1, problem.duals().share(job));
        }
        share = (double) shares / real.size();
        for (int index = 0; index < jobs.size(); index++) {
            Job job = jobs.get(index);
            latestStarts[index] = job.due() - job.length();
            if (index < real.size() && isMakespan) {
                rates[index] =
                        Tuning.PACKING_GUIDE * Math.max(1, problem.duals().share(index)) / share / real.size();
            } else if (index < real.size()) {
                lateRates[index] = isTardiness ? job.weight() : 0;
                rates[index] = job.weight();
            }
        }
        rates[jobs.size()] = isMakespan ? 1 : 0;
        pause = (long) (0.01 * share);
        follow(best, 0);
        meanWeight = real.jobs().stream().mapToInt(Job::weight).average().orElse(1);
        Arrays.fill(lateRates, real.size(), jobs.size(), Tuning.NIGHT_RATE * grain / share);
    }

    /**
     * Lets starts count ever less against lateness, and takes the scale of a small change from the best sequence so far:
     * what it would cost to start one job's time later.
     */
    void follow(int[] best, double progress) {
        double startRate = Tuning.FLOWTIME_GUIDE * Math.pow(Tuning.GUIDE_FADE, progress * progress);
        for (int job = 0; isTardiness && job < real.size(); job++) {
            rates[job] = startRate * lateRates[job];
        }
        floor.copyFrom(real.floor());
        double rate = rates[rates.length - 1] * Tuning.MAKESPAN_HEAT;
        for (int job : best) {
            rate += rate(job, floor.place(real.jobs().get(job)));
        }
        grain = share * rate;
    }

    /** Makes a night's lateness dearer if it was late for more of the time than is wanted by now, and else cheaper.
     * It never costs less than a job could gain by running before the night and not after it.
     */
    void adapt(int night, double lateShare, double progress) {
        double least = Math.max(
                Tuning.NIGHT_RATE * grain / share,
                isMakespan
                        ? 0
                        : meanWeight * nights.instance().jobs().get(night).length() / share);
        double wanted = Math.min(1, Tuning.LATE_NIGHTS * (1 - progress));
        lateRates[night] = Math.min(
                least * 1e3, Math.max(least, lateRates[night] * Math.exp(Tuning.NIGHT_PACE * (lateShare - wanted))));
    }

    /** The part of a real job's cost that is its tardiness. */
    double tardiness(int job, long start) {
        return lateRates[job] * Math.max(0, start - latestStarts[job]);
    }

    /** A night that the plan may not reach would hide the makespan, so only those count that even no waste could not avoid. */
    private static long hopedEnd(FlowProblem problem) {
        Calendar calendar = problem.instance().floor().shop().calendars().of(null, null);
        long work = 0;
        long released = 0;
        for (int job = 0; job < problem.size(); job++) {
            work += problem.duals().share(job);
            released = Math.max(released, problem.instance().jobs().get(job).release());
        }
        long time = 0;
        for (work += problem.duals().share(problem.size());
                calendar.nextStop(time) < time + work;
                time = calendar.nextResumption(time)) {
            work -= Math.max(0, calendar.nextStop(time) - time);
        }
        return Math.max(released, time + work);
    }

    double cost(int node, long start) {
        return rates[node] * start + lateRates[node] * Math.max(0, start - latestStarts[node]);
    }

    /** What one more second would cost. */
    double rate(int node, long start) {
        return start > latestStarts[node] ? rates[node] + lateRates[node] : rates[node];
    }

    /** By how much a move may typically lose and still be taken, when this part of the box is spent. */
    double temperature(double progress) {
        return grain * Tuning.FIRST_HEAT * Math.pow(Tuning.LAST_HEAT / Tuning.FIRST_HEAT, progress);
    }
}
