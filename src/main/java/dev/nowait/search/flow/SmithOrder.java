package dev.nowait.search.flow;

import dev.nowait.search.run.Ranking;
import dev.nowait.shop.Job;
import java.util.List;

/**
 * The order in which jobs would best run for flowtime if no arc wasted anything: by share over weight (Smith, 1956).
 * Two jobs that lie far apart in it are seldom neighbours in a good sequence, however well they fit. Immutable.
 */
final class SmithOrder {

    private final double[] ratios;
    private final double[] weights;
    private final double[] weightToGo;

    SmithOrder(List<Job> all, Duals duals) {
        ratios = new double[all.size()];
        weights = new double[all.size()];
        weightToGo = new double[all.size()];
        for (int job = 0; job < ratios.length; job++) {
            weights[job] = all.get(job).weight();
            ratios[job] = (double) duals.share(job) / weights[job];
        }
        int[] jobs = Ranking.ascending(ratios);
        double weight = 0;
        for (int rank = jobs.length - 1; rank >= 0; rank--) {
            weight += weights[jobs[rank]];
            weightToGo[jobs[rank]] = weight;
        }
    }

    /** What it costs to bring two jobs together from their places, as seconds of waste between them; 0 for the depot. */
    long strain(int one, int other) {
        if (one == ratios.length || other == ratios.length) {
            return 0;
        }
        double passed = (ratios[one] - ratios[other]) * (weightToGo[other] - weightToGo[one]);
        return (long) (Tuning.STRAIN
                * passed
                * 2
                * Math.min(weights[one], weights[other])
                / (weightToGo[one] + weightToGo[other]));
    }
}
