package dev.nowait.search.flow;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.search.RandomInstances;
import dev.nowait.shop.Cost;
import dev.nowait.shop.Instance;
import dev.nowait.shop.Objective;
import java.util.SplittableRandom;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class TourTest {
    @Property(tries = 600, seed = "1")
    void everyPriceAgreesWithTimingFromScratch(
            @ForAll long seed,
            @ForAll @IntRange(min = 2, max = 25) int size,
            @ForAll Objective objective,
            @ForAll boolean fast) {
        Instance instance =
                RandomInstances.someOf(fast ? RandomInstances.FAST : RandomInstances.ALL, seed, size, objective);
        Tour tour = RandomInstances.problem(instance).newTour(RandomInstances.endlessBudget());
        tour.load(RandomInstances.shuffled(size, seed), size);
        SplittableRandom random = new SplittableRandom(seed);
        for (int move = 0; move < 60; move++) {
            int a = random.nextInt(size - 1);
            int b = random.nextInt(a + 1, size);
            int c = random.nextInt(b + 1, size + 1);
            Cost before = instance.cost(sequenceOf(tour));
            long price = tour.price(a, b, c);

            tour.exchange(a, b, c);

            Cost after = instance.cost(sequenceOf(tour));
            assertThat(new Cost(tour.value, tour.tieBreak)).isEqualTo(after);
            assertThat(price < 0).isEqualTo(after.isBelow(before));
            if (after.value() < before.value()) {
                assertThat(price).isEqualTo(after.value() - before.value());
            }
        }
    }

    private static int[] sequenceOf(Tour tour) {
        int[] sequence = new int[tour.size];
        tour.copyTo(sequence);
        return sequence;
    }

    @Example
    void theCheckOfAppliedMovesCatchesAWrongCostAndAMoveThatLoses() {
        Instance instance = RandomInstances.allOf(RandomInstances.FAST, 1, 12, Objective.TOTAL_FLOWTIME);
        Tour tour = RandomInstances.problem(instance).newTour(RandomInstances.endlessBudget());
        MoveCheck check = new MoveCheck(instance);
        tour.load(RandomInstances.shuffled(12, 1), 12);
        int cut = 1;
        while (tour.price(0, cut, 12) >= 0) {
            cut++;
        }

        check.remembers(tour);
        tour.exchange(0, cut, 12);
        assertThat(check.confirms(tour)).isTrue();
        tour.value--;
        assertThat(check.confirms(tour)).as("a wrong cost").isFalse();

        tour.value++;
        check.remembers(tour);
        tour.exchange(0, 12 - cut, 12);
        assertThat(check.confirms(tour)).as("the move back").isFalse();
    }

    @Property(tries = 100, seed = "2")
    void startedWorkChangeoversTransfersAndWeightsKeepTheConstantTimePath(@ForAll long seed) {
        Instance instance = RandomInstances.allOf(RandomInstances.FAST, seed, 12, Objective.TOTAL_FLOWTIME);

        assertThat(RandomInstances.problem(instance).newTour(RandomInstances.endlessBudget()))
                .isInstanceOf(FlowtimeTour.class);
    }

    @Property(tries = 200, seed = "3")
    void delaysAreTheSameOneByOneAsInTheTable(@ForAll long seed, @ForAll @IntRange(min = 2, max = 12) int size) {
        Instance instance = RandomInstances.someOf(RandomInstances.ALL, seed, size, Objective.MAKESPAN);
        Delays computed = new Delays(instance);
        Delays tabulated = RandomInstances.problem(instance).delays();

        for (int from = 0; from <= size; from++) {
            for (int to = 0; to <= size; to++) {
                assertThat(computed.between(from, to)).isEqualTo(tabulated.between(from, to));
            }
        }
    }
}
