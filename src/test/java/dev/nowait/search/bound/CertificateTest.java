package dev.nowait.search.bound;

import static dev.nowait.search.RandomInstances.ALL;
import static dev.nowait.search.RandomInstances.FAST;
import static dev.nowait.search.RandomInstances.bruteForce;
import static dev.nowait.search.RandomInstances.endlessBudget;
import static dev.nowait.search.RandomInstances.problem;
import static dev.nowait.search.RandomInstances.shuffled;
import static dev.nowait.search.RandomInstances.someOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.search.RandomInstances.Feature;
import dev.nowait.search.flow.BestSequence;
import dev.nowait.search.flow.Delays;
import dev.nowait.search.flow.Fidelity;
import dev.nowait.search.flow.FlowProblem;
import dev.nowait.search.run.Budget.Allowance;
import dev.nowait.search.run.Observer;
import dev.nowait.shop.Instance;
import dev.nowait.shop.Objective;
import java.util.EnumSet;
import java.util.SplittableRandom;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Each method starts from a random sequence here, so that a good incumbent cannot hide a false bound. */
class CertificateTest {
    @Property(tries = 1_500, seed = "1")
    void simpleBoundsNeverPassTheOptimum(
            @ForAll long seed, @ForAll @IntRange(min = 2, max = 6) int size, @ForAll Objective objective) {
        Instance instance = someOf(ALL, seed, size, objective);

        BestSequence incumbent = new BestSequence(instance, shuffled(size, seed), Observer.NONE);
        new SimpleBounds(problem(instance), incumbent).advance(endless());

        assertThat(incumbent.bound()).isBetween(0L, bruteForce(instance).value());
    }

    @Property(tries = 1_500, seed = "8")
    void stageLoadsNeverPassTheOptimum(
            @ForAll long seed, @ForAll @IntRange(min = 2, max = 6) int size, @ForAll Objective objective) {
        Instance instance = someOf(ALL, seed, size, objective);
        BestSequence incumbent = new BestSequence(instance, shuffled(size, seed), Observer.NONE);
        StageLoads loads = new StageLoads(problem(instance), incumbent);

        loads.advance(endless());
        loads.advance(endless());

        assertThat(incumbent.bound()).isBetween(0L, bruteForce(instance).value());
    }

    @Property(tries = 500, seed = "2")
    void theRelaxationIsABoundForAnyRewardsAndAnyCutOff(
            @ForAll long seed, @ForAll @IntRange(min = 4, max = 7) int size) {
        Instance instance =
                someOf(EnumSet.range(Feature.STARTED_WORK, Feature.TRANSFERS), seed, size, Objective.TOTAL_FLOWTIME);
        long starts = bruteForce(instance).value() - SimpleBounds.flowtimeBeyondStarts(instance.jobs());
        SplittableRandom random = new SplittableRandom(seed);
        PathRelaxation relaxation = new PathRelaxation(problem(instance).delays(), 1L << random.nextInt(31));
        double spread = 1 + Math.scalb((double) starts, random.nextInt(-6, 4));

        assertThat(relaxation.solve(random.doubles(size, -spread, spread).toArray(), endless()))
                .isLessThanOrEqualTo(starts);
    }

    @Property(tries = 400, seed = "3")
    void aLayerSearchOfAnyWidthGivesATrueBound(
            @ForAll long seed,
            @ForAll @IntRange(min = 4, max = 7) int size,
            @ForAll @IntRange(min = 1, max = 12) int width) {
        Instance instance = someOf(FAST, seed, size, Objective.TOTAL_FLOWTIME);
        FlowProblem problem = problem(instance);
        long optimum = bruteForce(instance).value() - SimpleBounds.flowtimeBeyondStarts(instance.jobs());
        PathRelaxation relaxation = new PathRelaxation(problem.delays(), Delays.LIMIT);
        new VolumeAscent(relaxation, problem.duals(), size).climb(3, optimum + 1, endless());
        LayerSearch search = new LayerSearch(problem, relaxation);

        assertThat(search.run(width, 2 * optimum + 1, endless()).bound()).isLessThanOrEqualTo(optimum);
        assertThat(search.run(200, 2 * optimum + 1, endless()).bound()).isEqualTo(optimum);
    }

    @Property(tries = 400, seed = "4")
    void theFlowtimeProofEndsAtTheOptimumWhereDelaysAreExactAndBelowItElsewhere(
            @ForAll long seed, @ForAll @IntRange(min = 4, max = 8) int size) {
        FlowProblem problem = problem(someOf(ALL, seed, size, Objective.TOTAL_FLOWTIME));
        Assume.that(problem.fidelity() != Fidelity.ROUGH);
        BestSequence incumbent = new BestSequence(problem.instance(), shuffled(size, seed), Observer.NONE);

        new FlowtimeProof(problem, incumbent, true).advance(endless());

        long optimum = bruteForce(problem.instance()).value();
        assertThat(incumbent.bound()).isLessThanOrEqualTo(optimum);
        if (problem.fidelity() == Fidelity.EXACT) {
            assertThat(incumbent.bound()).isEqualTo(optimum).isEqualTo(incumbent.value());
        }
    }

    @Property(tries = 600, seed = "5")
    void theSubtourSearchGivesATrueBoundWheneverItIsStopped(
            @ForAll long seed,
            @ForAll @IntRange(min = 2, max = 7) int size,
            @ForAll @IntRange(max = 15_000) int nanosBeforeStop) {
        FlowProblem problem = problem(someOf(ALL, seed, size, Objective.MAKESPAN));
        Assume.that(problem.fidelity() != Fidelity.ROUGH);
        BestSequence incumbent = new BestSequence(problem.instance(), shuffled(size, seed), Observer.NONE);

        new SubtourSearch(problem, incumbent, nearlySpent(nanosBeforeStop)).run();

        assertThat(incumbent.bound())
                .isLessThanOrEqualTo(bruteForce(problem.instance()).value());
    }

    @Property(tries = 300, seed = "6")
    void theSubtourSearchProvesTheMakespanWhenTheLastJobEndsLast(
            @ForAll long seed, @ForAll @IntRange(min = 2, max = 8) int size) {
        Instance instance =
                someOf(EnumSet.range(Feature.STARTED_WORK, Feature.CHANGEOVERS), seed, size, Objective.MAKESPAN);
        BestSequence incumbent = new BestSequence(instance, shuffled(size, seed), Observer.NONE);

        new SubtourSearch(problem(instance), incumbent, endless()).run();

        assertThat(incumbent.bound()).isEqualTo(bruteForce(instance).value()).isEqualTo(incumbent.value());
    }

    @Property(tries = 600, seed = "7")
    void enumerationFindsTheOptimumAndItsTieBreak(
            @ForAll long seed, @ForAll @IntRange(max = 7) int size, @ForAll Objective objective) {
        Instance instance = someOf(ALL, seed, size, objective);
        BestSequence incumbent = new BestSequence(instance, shuffled(size, seed), Observer.NONE);

        new Enumeration(incumbent).advance(endless());

        assertThat(incumbent.cost()).isEqualTo(bruteForce(instance));
        assertThat(incumbent.isSettled()).isTrue();
    }

    private static Allowance endless() {
        return endlessBudget().allow(1);
    }

    /** An allowance that ends after so much more work. */
    private static Allowance nearlySpent(long nanos) {
        Allowance allowance = endlessBudget().allow(1e-30);
        allowance.spend(0);
        allowance.spend(Allowance.NANOS_BETWEEN_CHECKS - nanos);
        return allowance;
    }
}
