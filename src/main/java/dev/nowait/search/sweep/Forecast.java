package dev.nowait.search.sweep;

import dev.nowait.search.flexible.Guide;
import dev.nowait.search.run.Ranking;
import dev.nowait.shop.Job;
import dev.nowait.shop.flexible.Task;
import java.util.List;

/**
 * What the waiting jobs would cost if they flowed through the plant at a steady pace, each for its load. Of those that are
 * released the most urgent flows, and may interrupt another, so the cost has no jumps. Not thread-safe.
 */
final class Forecast {
    /** The worked seconds for which each job holds up the flow. */
    final double[] loads;
    /** Each job's release, in worked time. */
    final double[] releases;
    /** After {@link #run}: the first {@link #count} of these are the waiting jobs, as they begin to flow. */
    final int[] order;

    int count;

    private final Guide guide;
    private final WorkClock clock;
    private final int[] byRelease;
    private final double[] lengths;
    private final double[] costs;
    /** What a delay of one second would add to each job's cost. */
    private final double[] slopes;

    private final double[] starts;
    /** What a delay of the whole flow would add to the cost of all before each job, and of all up to its end. */
    private final double[] priceBefore;

    private final double[] priceUpTo;
    private final double[] left;
    private final int[] ranks;
    /** A bit for the rank of each released job that has yet to flow; none lies before the first word. */
    private final long[] ready;

    private int firstWord;
    private int[] list = {};
    private double spread;
    private double total;
    private double price;
    private double time;
    private int day;
    /** The least urgent rank so far, and what a delay costs for each second of that job's load. */
    private int lastRank;

    private double density;

    Forecast(List<Task> tasks, Guide guide, WorkClock clock) {
        this.guide = guide;
        this.clock = clock;
        int size = tasks.size();
        loads = new double[size];
        releases = new double[size];
        order = new int[size];
        lengths = new double[size];
        costs = new double[size];
        slopes = new double[size];
        starts = new double[size];
        priceBefore = new double[size];
        priceUpTo = new double[size];
        left = new double[size];
        ranks = new int[size];
        ready = new long[size / Long.SIZE + 1];
        for (int job = 0; job < size; job++) {
            lengths[job] = (double) tasks.get(job).job().length();
            releases[job] = clock.worked((double) tasks.get(job).job().release());
        }
        byRelease = Ranking.ascending(releases);
    }

    /** @param unsure how far an end may be from its forecast */
    void follow(int[] urgentFirst, double unsure) {
        list = urgentFirst;
        spread = unsure;
        for (int rank = 0; rank < list.length; rank++) {
            ranks[list[rank]] = rank;
        }
    }

    /**
     * The list that makes the forecast cheapest. Each round ranks the jobs by what a delay has cost them so far, for their
     * load. That settles at once unless they have due times; then it shows which are best left to be late.
     */
    int[] cheapestList(double unsure, int rounds) {
        double[] keys = new double[loads.length];
        boolean due = false;
        for (int job = 0; job < keys.length; job++) {
            due |= guide.due(job) < Job.NEVER;
            keys[job] = guide.due(job) < Job.NEVER
                    ? guide.due(job) - lengths[job]
                    : 1e12 * loads[job] / (1e-3 + guide.rate(job));
        }
        double[] meanSlopes = new double[keys.length];
        double[] meanStarts = due ? new double[keys.length] : keys;
        for (int round = 0; due && round < rounds; round++) {
            follow(Ranking.ascending(keys), unsure);
            run(new boolean[keys.length], 0);
            for (int job = 0; job < keys.length; job++) {
                meanSlopes[job] += (slopes[job] - meanSlopes[job]) * 2 / (round + 2);
                meanStarts[job] += (starts[job] - meanStarts[job]) * 2 / (round + 2);
                keys[job] = -meanSlopes[job] / loads[job];
            }
        }
        return Ranking.ascending(meanStarts);
    }

    /** At least one job must wait. */
    double firstRelease(boolean[] placed) {
        int first = 0;
        while (placed[byRelease[first]]) {
            first++;
        }
        return releases[byRelease[first]];
    }

    /** Lets the jobs that are not placed flow, from this worked time on. */
    void run(boolean[] placed, double from) {
        time = from;
        total = price = density = 0;
        count = day = 0;
        lastRank = -1;
        firstWord = ready.length;
        boolean busy = true;
        for (int job : byRelease) {
            if (!placed[job]) {
                if (releases[job] > time) {
                    busy &= flow(releases[job], busy);
                    time = releases[job];
                }
                ready[ranks[job] / Long.SIZE] |= 1L << ranks[job];
                firstWord = Math.min(firstWord, ranks[job] / Long.SIZE);
                left[job] = loads[job];
            }
        }
        flow(Double.MAX_VALUE, busy);
        total += guide.spanRate * time;
        price += guide.spanRate;
    }

    /** Tells whether there was work until then. Once there has been none, a delay at the beginning no longer matters. */
    private boolean flow(double until, boolean busy) {
        while (firstWord < ready.length && time < until) {
            if (ready[firstWord] == 0) {
                firstWord++;
                continue;
            }
            int rank = firstWord * Long.SIZE + Long.numberOfTrailingZeros(ready[firstWord]);
            int job = list[rank];
            if (left[job] == loads[job]) {
                order[count++] = job;
                priceBefore[job] = price;
                costs[job] = slopes[job] = starts[job] = 0;
            }
            boolean ends = left[job] <= until - time;
            double served = ends ? left[job] : until - time;
            ready[firstWord] &= ready[firstWord] - (ends ? 1 : 0);
            left[job] = Math.nextDown(left[job]) - served;
            serve(job, rank, served, busy);
            time = ends ? time + served : until;
        }
        return time >= until;
    }

    /** A job that is more urgent than one before it is not delayed itself; that one is, by its length. */
    private void serve(int job, int rank, double served, boolean busy) {
        day = clock.dayFrom(day, time);
        double start = time + (served - loads[job]) / 2;
        double end = clock.expected(day, start) + lengths[job];
        double late = end - guide.due(job);

        double chance = late >= spread ? 1 : late <= -spread ? 0 : (late + spread) / (2 * spread);
        double slope = (guide.rate(job) + guide.lateRate(job) * chance) / loads[job];
        double share = served / loads[job];
        double cost =
                share * (guide.rate(job) * end + guide.lateRate(job) * (chance == 1 ? late : spread * chance * chance));
        costs[job] += cost;
        slopes[job] += served * slope;
        starts[job] += share * start;
        total += cost;
        if (rank >= lastRank) {
            lastRank = rank;
            density = slope;
        }
        price += busy ? density * served * clock.slope(day, start) : 0;
        priceUpTo[job] = price;
    }

    /** Roughly the cost of the other jobs if this one is placed, and the flow then begins so much later. */
    double without(int job, double later) {
        return total - costs[job] + priceBefore[job] * later + (price - priceUpTo[job]) * (later - loads[job]);
    }
}
