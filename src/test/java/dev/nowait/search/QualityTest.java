package dev.nowait.search;

import static dev.nowait.search.RandomInstances.ALL;
import static dev.nowait.search.RandomInstances.allOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.shop.Instance;
import dev.nowait.shop.Objective;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Books too large to enumerate, with releases, due times and downtimes, so that the breeding alone gives the answer. */
class QualityTest {
    private static final int JOBS = 30;
    private static final int BOOKS = 6;
    private static final int ANNEALING_STEPS = 150_000;

    @ParameterizedTest
    @EnumSource(Objective.class)
    void theSearchIsWithinHalfAPerCentOfALongAnnealingRun(Objective objective) {
        double ratios = 0;
        for (int seed = 1; seed <= BOOKS; seed++) {
            Instance instance = allOf(ALL, seed, JOBS, objective);
            SearchOptions options = SearchOptions.defaults().withThreads(1).withGenerations(600);
            SequenceSearch.Result found = SequenceSearch.run(instance, List.of(), options, System.nanoTime());
            ratios += (found.cost().value() + 1.0) / (anneal(instance, new SplittableRandom(seed)) + 1.0);
        }
        assertThat(ratios / BOOKS).isLessThanOrEqualTo(1.005);
    }

    /** Moves one job at a time, and times every sequence from scratch. */
    private static long anneal(Instance instance, SplittableRandom random) {
        int[] sequence = IntStream.range(0, JOBS).toArray();
        long value = instance.cost(sequence).value();
        long best = value;
        for (int step = 0; step < ANNEALING_STEPS; step++) {
            int from = random.nextInt(JOBS);
            int to = random.nextInt(JOBS);
            move(sequence, from, to);
            long moved = instance.cost(sequence).value();
            double temperature = 0.02 * best * Math.pow(0.01, (double) step / ANNEALING_STEPS);
            if (moved <= value - temperature * Math.log(random.nextDouble())) {
                value = moved;
                best = Math.min(best, value);
            } else {
                move(sequence, to, from);
            }
        }
        return best;
    }

    private static void move(int[] sequence, int from, int to) {
        int job = sequence[from];
        System.arraycopy(sequence, from + 1, sequence, from, sequence.length - from - 1);
        System.arraycopy(sequence, to, sequence, to + 1, sequence.length - to - 1);
        sequence[to] = job;
    }
}
