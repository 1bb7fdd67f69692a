package dev.nowait.search.bound;

import dev.nowait.search.bound.FluidQueue.Piece;
import dev.nowait.search.run.Budget.Allowance;
import dev.nowait.search.run.Incumbent;
import dev.nowait.shop.Goal;
import dev.nowait.shop.Job;
import dev.nowait.shop.Objective;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Bounds any objective by one queue, as if nothing else hindered the jobs. For a sum, each job's delay beyond the end
 * that it could have alone gets a price of at most its weight. Any prices give a bound, and ascent improves them.
 */
final class LoadBound {
    private final List<Job> jobs;
    private final Goal goal;
    private final long[] soonestEnds;
    private final long aloneValue;

    private final Incumbent<?> incumbent;
    private @Nullable FluidQueue tightest;
    private long highest = Long.MIN_VALUE;

    /** Sets the bound for jobs that do not hinder each other. None can end before its soonest end. */
    LoadBound(List<Job> jobs, Goal goal, long[] soonestEnds, Incumbent<?> incumbent) {
        this.incumbent = incumbent;
        this.jobs = jobs;
        this.goal = goal;
        this.soonestEnds = soonestEnds;
        long value = goal.fixedValue();
        for (int job = 0; job < soonestEnds.length; job++) {
            value = goal.objective().add(value, jobs.get(job), soonestEnds[job]);
        }
        aloneValue = value;
        incumbent.raiseBound(value);
    }

    /** Raises the bound by this queue, with little work on the prices. */
    void tryQueue(FluidQueue queue, Allowance allowance) {
        long value = of(queue, Tuning.FIRST_PRICE_STEPS, allowance);
        incumbent.raiseBound(value);
        tightest = value > highest ? queue : tightest;
        highest = Math.max(highest, value);
    }

    /** Works on the prices of the queue that gave most. */
    void tighten(Allowance allowance) {
        if (tightest != null && !goal.is(Objective.MAKESPAN)) {
            incumbent.raiseBound(of(tightest, Tuning.PRICE_STEPS, allowance));
        }
    }

    private long of(FluidQueue queue, int steps, Allowance allowance) {
        if (goal.is(Objective.MAKESPAN)) {
            return Math.max(aloneValue, overrun(queue, _ -> 0, allowance));
        }
        long worst = goal.is(Objective.TOTAL_TARDINESS) ? overrun(queue, this::costlessUntil, allowance) : 0;
        return aloneValue + Math.max(worst, delays(queue, steps, allowance));
    }

    /** Some job ends at least so long after its limit. */
    private static long overrun(FluidQueue queue, IntToLongFunction limits, Allowance allowance) {
        double[] tails = new double[queue.pieces.size()];
        Arrays.setAll(tails, index -> (double) (queue.pieces.get(index).tail()
                - limits.applyAsLong(queue.pieces.get(index).job())));
        double most = 0;
        double latest = 0;
        for (int piece = queue.serve(tails, allowance) ? 0 : tails.length; piece < tails.length; piece++) {
            most = Math.max(most, queue.ends[piece] + tails[piece]);
            latest = Math.max(latest, queue.ends[piece]);
        }
        return Math.max(0, safely(most, latest + most));
    }

    private long delays(FluidQueue queue, int steps, Allowance allowance) {
        double[] work = new double[jobs.size()];
        queue.pieces.forEach(piece -> work[piece.job()] += (double) piece.seconds());
        double[] prices = new double[work.length];
        Arrays.setAll(
                prices,
                job -> costlessUntil(job) == Job.NEVER ? 0 : jobs.get(job).weight());
        double[] priorities = new double[queue.pieces.size()];
        double[] trend = new double[prices.length];
        long best = 0;
        for (int step = 0; step < steps; step++) {
            Arrays.setAll(
                    priorities,
                    piece -> prices[queue.pieces.get(piece).job()]
                            / work[queue.pieces.get(piece).job()]);
            if (!queue.serve(priorities, allowance)) {
                break;
            }
            double[] ends = estimatedEnds(queue, work);
            double total = 0;
            double size = 0;
            double spread = 1;
            for (int job = 0; job < prices.length; job++) {
                double delay = work[job] == 0 || prices[job] == 0 ? 0 : ends[job] - (double) costlessUntil(job);
                total += prices[job] * delay;
                size += prices[job] * ends[job];
                trend[job] += (delay - trend[job]) * (step == 0 ? 1 : Tuning.PRICE_SMOOTHING);
                spread += Math.abs(trend[job]) / prices.length;
            }
            best = Math.max(best, safely(total, size));
            double pace = Tuning.FIRST_PRICE_PACE / (1 + step / Tuning.PRICE_PATIENCE);
            for (int job = 0; job < prices.length; job++) {
                double change = Math.max(-1, Math.min(1, trend[job] / spread));
                prices[job] = Math.min(jobs.get(job).weight(), prices[job] * Math.exp(pace * change));
            }
        }
        return best;
    }

    /** A real piece is served around its middle, so its job ends half its length and its tail after the mean time. */
    private static double[] estimatedEnds(FluidQueue queue, double[] work) {
        double[] ends = new double[work.length];
        for (int index = 0; index < queue.ends.length; index++) {
            Piece piece = queue.pieces.get(index);
            ends[piece.job()] += (queue.meanTimes[index] + piece.seconds() / 2.0 + piece.tail())
                    * piece.seconds()
                    / work[piece.job()];
        }
        return ends;
    }

    private long costlessUntil(int job) {
        return goal.is(Objective.TOTAL_TARDINESS)
                ? Math.max(soonestEnds[job], jobs.get(job).due())
                : soonestEnds[job];
    }

    /** Values are whole, so a bound rounds up, once far more than any error in sums of this size has been taken off. */
    private static long safely(double bound, double size) {
        return (long) Math.ceil(bound - 1e-3 - 1e-10 * size);
    }
}
