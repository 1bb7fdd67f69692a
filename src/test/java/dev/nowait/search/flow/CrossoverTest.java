package dev.nowait.search.flow;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.search.RandomInstances;
import dev.nowait.search.genetic.Breeder;
import dev.nowait.search.run.Observer;
import dev.nowait.shop.Instance;
import dev.nowait.shop.Objective;
import java.util.Arrays;
import java.util.Collections;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CrossoverTest {
    private static final int JOBS = 40;

    /** Every sequence of identical jobs costs the same, so local search leaves a child as it was born. */
    @Test
    void aChildHasARunOfItsFatherInItsPlaceAndTheRestInItsMothersOrder() {
        Instance one = RandomInstances.allOf(RandomInstances.FAST, 1, 1, Objective.TOTAL_FLOWTIME);
        Instance alike =
                new Instance(one.floor(), Collections.nCopies(JOBS, one.jobs().get(0)), one.goal());
        int[] mother = IntStream.range(0, JOBS).toArray();
        int[] father = RandomInstances.shuffled(JOBS, 1);
        Breeder<Sequence> ofMother = breederFrom(alike, mother);
        ofMother.mother().copyFrom(ofMother.child());
        ofMother.father().copyFrom(breederFrom(alike, father).child());

        int crossed = 0;
        for (int birth = 0; birth < 200; birth++) {
            ofMother.breed(0);
            assertThat(ofMother.child().sequence).containsExactlyInAnyOrder(mother);
            crossed += isCrossed(ofMother.child().sequence, father) ? 1 : 0;
        }
        assertThat(crossed).as("all but the mutants").isGreaterThan(170);
    }

    private static boolean isCrossed(int[] child, int[] father) {
        for (int from = 0; from < JOBS; from++) {
            for (int to = from; to < JOBS && child[to] == father[to]; to++) {
                int[] rest = IntStream.concat(Arrays.stream(child, 0, from), Arrays.stream(child, to + 1, JOBS))
                        .toArray();
                if (to > from
                        && Arrays.equals(rest, Arrays.stream(rest).sorted().toArray())) {
                    return true;
                }
            }
        }
        return false;
    }

    private static Breeder<Sequence> breederFrom(Instance instance, int[] sequence) {
        BestSequence incumbent = new BestSequence(instance, sequence, Observer.NONE);
        Breeder<Sequence> breeder = new FlowSpecies(
                        RandomInstances.problem(instance), incumbent, RandomInstances.endlessBudget())
                .newBreeder(new SplittableRandom(1));
        breeder.adoptBaseline();
        return breeder;
    }
}
