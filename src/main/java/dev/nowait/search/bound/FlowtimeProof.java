package dev.nowait.search.bound;

import dev.nowait.search.flow.BestSequence;
import dev.nowait.search.flow.FlowProblem;
import dev.nowait.search.run.Budget.Allowance;

/**
 * Bounds the weighted flowtime by the Lagrangian relaxation, and tries to close the gap by ever wider layer searches.
 *
 * <p>The relaxation knows no weights. It bounds the part that all jobs share, the least weight; Smith's rule bounds the
 * rest.
 */
final class FlowtimeProof {

    private final FlowProblem problem;
    private final BestSequence incumbent;
    private final boolean provable;
    private final long constant;
    private final long surplusBound;
    private final VolumeAscent ascent;
    private final LayerSearch layers;
    private int steps = Tuning.FIRST_STEPS;
    private int width = Tuning.FIRST_WIDTH;
    private boolean exhausted;

    /** A book that is not {@code provable} gets the layer search only once its bound has stopped rising. */
    FlowtimeProof(FlowProblem problem, BestSequence incumbent, boolean provable) {
        this.problem = problem;
        this.incumbent = incumbent;
        this.provable = provable;
        PathRelaxation relaxation =
                new PathRelaxation(problem.delays(), 1 + Tuning.LONGEST_DELAY_FACTOR * longestDelay());
        ascent = new VolumeAscent(relaxation, problem.duals(), problem.size());
        layers = new LayerSearch(problem, relaxation);
        constant = problem.instance()
                .goal()
                .value(SimpleBounds.flowtimeBeyondStarts(problem.instance().jobs()));
        surplusBound = SimpleBounds.weightedStarts(problem, layers.leastWeight());
    }

    /** Whether the relaxation fits its memory, and can be solved a few times in so many seconds. */
    static boolean fits(FlowProblem problem, double seconds) {
        int size = problem.size();
        return size >= PathRelaxation.FEWEST_JOBS
                && size <= PathRelaxation.MOST_JOBS
                && 3 * PathRelaxation.nanos(size) < seconds * 1e9;
    }

    void advance(Allowance allowance) {
        while (!exhausted && !allowance.isSpent() && !incumbent.isSettled()) {
            boolean converged = ascent.climb(steps, sumOfStarts(), allowance);
            steps = Math.min(2 * steps, 1_000);
            if (ascent.bound() != PathRelaxation.UNFINISHED) {
                incumbent.raiseBound(constant + layers.leastWeight() * ascent.bound() + surplusBound);
            }
            if ((provable || converged) && !incumbent.isSettled() && ascent.settle(allowance)) {
                searchLayers(converged, allowance);
            }
        }
    }

    private void searchLayers(boolean converged, Allowance allowance) {
        LayerSearch.Result result = layers.run(width, incumbent.value() - constant, allowance);
        if (result == null) {
            return;
        }
        if (result.sequence() != null) {
            incumbent.offer(result.sequence());
        }
        incumbent.raiseBound(constant + result.bound());
        int wider = Math.min(layers.mostWidth(), (converged ? 4 : 3) * width);
        boolean widens = wider > width && allowance.mayTakeBytes(layers.bytes(wider));
        exhausted = result.exact() || (converged && !widens);
        width = widens ? wider : width;
    }

    private long longestDelay() {
        long longest = 0;
        int last = problem.delays().depot;
        for (int job : incumbent.plan()) {
            longest = Math.max(longest, problem.delays().between(last, job));
            last = job;
        }
        return longest;
    }

    /** The incumbent's unweighted sum of starts by the delays alone, which no bound on that sum can pass. */
    private long sumOfStarts() {
        long start = 0;
        long sum = 0;
        int last = problem.delays().depot;
        for (int job : incumbent.plan()) {
            start += problem.delays().between(last, job);
            sum += start;
            last = job;
        }
        return sum;
    }
}
