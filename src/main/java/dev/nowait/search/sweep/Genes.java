package dev.nowait.search.sweep;

import dev.nowait.search.flexible.Guide;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * What guides a sweep, beside its list of urgent jobs. {@link Tuning} explains the first four. Immutable.
 *
 * @param prices what a second costs on each group of machines
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Genes(double pace, double spread, double lookBack, double candidates, double[] prices) {
    static Genes first(Lanes lanes, Guide guide) {
        double most = lanes.greatestLoad();
        double[] prices = new double[lanes.loads.length];
        Arrays.setAll(prices, group -> 1e-9 + Math.pow(lanes.loads[group] / most, Tuning.PRICE_POWER));
        double candidates = guide.isMakespan() ? Tuning.SPAN_CANDIDATES : Tuning.CANDIDATES;
        return new Genes(Tuning.PACE, Tuning.SPREAD, Tuning.LOOK_BACK, candidates, prices);
    }

    /** Each gene lies between the parents', give or take a mutation. */
    Genes crossedWith(Genes other, SplittableRandom random) {
        double[] mixed = new double[prices.length];
        Arrays.setAll(mixed, group -> mix(prices[group], other.prices[group], 1, random));
        return new Genes(
                mix(pace, other.pace, 0.1, random),
                mix(spread, other.spread, 1, random),
                mix(lookBack, other.lookBack, 1, random),
                mix(candidates, other.candidates, 1, random),
                mixed);
    }

    /** These genes, after a sweep with them has achieved this pace. */
    Genes taught(double achieved) {
        double learnt = pace + Tuning.LEARNING * (Tuning.OPTIMISM * achieved - pace);
        return new Genes(learnt, spread, lookBack, candidates, prices);
    }

    private static double mix(double one, double other, double scale, SplittableRandom random) {
        return Math.sqrt(one * other)
                * Math.exp(scale * Tuning.MUTATION * (random.nextDouble() + random.nextDouble() - 1));
    }
}
