package dev.nowait.search;

import static dev.nowait.search.RandomInstances.ALL;
import static dev.nowait.search.RandomInstances.FAST;
import static dev.nowait.search.RandomInstances.allOf;
import static dev.nowait.search.RandomInstances.bruteForce;
import static dev.nowait.search.RandomInstances.someOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import dev.nowait.search.bound.Certifier;
import dev.nowait.search.flow.BestSequence;
import dev.nowait.search.flow.FlowProblem;
import dev.nowait.search.flow.FlowSpecies;
import dev.nowait.search.flow.Sequence;
import dev.nowait.search.genetic.Breeder;
import dev.nowait.search.genetic.MemeticGa;
import dev.nowait.search.run.Budget;
import dev.nowait.search.run.Observer;
import dev.nowait.shop.Criterion;
import dev.nowait.shop.Instance;
import dev.nowait.shop.Objective;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class SolverTest {
    /** An objective that the product does not know: the longest flowtime of any order, times its weight. */
    private static final Criterion WORST_WAIT = (total, job, end) -> Math.max(total, job.weight() * job.flowtime(end));

    private static final SearchOptions COUNTED =
            SearchOptions.defaults().withThreads(2).withGenerations(300);

    @Property(tries = 90, seed = "1")
    void aBookTooLargeToEnumerateAtOnceIsStillSolvedAndProven(@ForAll long seed, @ForAll Objective objective) {
        Instance instance = someOf(ALL, seed, 8, objective);

        SequenceSearch.Result solution = solve(instance, List.of(), COUNTED);

        assertThat(solution.cost()).isEqualTo(bruteForce(instance));
        assertThat(solution.optimal()).isTrue();
    }

    @Property(tries = 20, seed = "2")
    void aNewObjectiveNeedsNoChangeToEitherAlgorithm(@ForAll long seed, @ForAll Algorithm algorithm) {
        Instance instance = someOf(ALL, seed, 8, WORST_WAIT);

        SequenceSearch.Result solution = solve(
                instance,
                List.of(),
                COUNTED.withAlgorithm(algorithm).withGenerations(3_000).withRuns(5));

        assertThat(solution.cost()).isEqualTo(bruteForce(instance));
    }

    @Example
    void breedingAloneImprovesANewObjectiveAndClaimsNoBound() {
        Instance instance = allOf(FAST, 1, 30, WORST_WAIT);

        SequenceSearch.Result solution = solve(instance, List.of(), COUNTED);

        assertThat(solution.cost())
                .isLessThan(instance.cost(IntStream.range(0, 30).toArray()));
        assertThat(solution.lowerBound()).isNull();
    }

    @Property(tries = 12, seed = "3")
    void aCountedSearchRepeats(
            @ForAll long seed, @ForAll Objective objective, @ForAll @IntRange(min = 1, max = 4) int threads) {
        Instance instance = someOf(ALL, seed, 30, objective);
        SearchOptions options = COUNTED.withThreads(threads).withGenerations(60).withSeed(seed);

        SequenceSearch.Result solution = solve(instance, List.of(), options);

        assertThat(solve(instance, List.of(), options))
                .usingRecursiveComparison()
                .ignoringFields("moves")
                .isEqualTo(solution);
        assertThat(solution.sequence()).hasSize(30).doesNotHaveDuplicates();
        assertThat(solution.lowerBound()).isBetween(0L, solution.cost().value());
    }

    @Property(tries = 40, seed = "4")
    void thePreviousSequenceIsKeptUnlessBeaten(
            @ForAll long seed, @ForAll Objective objective, @ForAll @IntRange(min = 2, max = 10) int size) {
        Instance instance = someOf(ALL, seed, size, objective);
        List<Integer> previous = solve(instance, List.of(), COUNTED).sequence().subList(0, size - 1);

        SequenceSearch.Result solution = solve(instance, previous, COUNTED.withSeed(2));

        assertThat(solution.baseline()).containsSubsequence(previous);
        int[] baseline = solution.baseline().stream().mapToInt(job -> job).toArray();
        assertThat(solution.cost()).isLessThanOrEqualTo(instance.cost(baseline));
        if (solution.cost().equals(instance.cost(baseline))) {
            assertThat(solution.sequence()).isEqualTo(solution.baseline());
        }
    }

    @Example
    void aHelperThatIsStillWaitingToStartDoesNotOutlastTheBox() {
        Budget budget = Budget.timed(System.nanoTime(), Duration.ZERO, Observer.NONE);
        FlowProblem problem = RandomInstances.problem(allOf(FAST, 1, 30, Objective.TOTAL_FLOWTIME));
        BestSequence incumbent = new BestSequence(problem.instance(), RandomInstances.shuffled(30, 1), Observer.NONE);

        Certifier certifier = Certifier.of(problem, incumbent, budget, 2);
        new MemeticGa<>(new FlowSpecies(problem, incumbent, budget), incumbent, certifier, budget, 2).run(1);

        assertThat(budget.endsWithin(0)).as("waiting helpers are woken").isTrue();
    }

    @Example
    void identicalOrdersAreProvenAsTheyCame() {
        Instance one = allOf(FAST, 1, 1, Objective.TOTAL_FLOWTIME);
        Instance many =
                new Instance(one.floor(), Collections.nCopies(40, one.jobs().get(0)), one.goal());

        SequenceSearch.Result solution = solve(many, List.of(), COUNTED);

        assertThat(solution.sequence()).isSorted();
        assertThat(solution.optimal()).isTrue();
    }

    @Example
    void aBoxThatIsAlreadyOverStillGivesTheDispatchingRulesSequence() {
        Instance instance = allOf(ALL, 1, 40, Objective.TOTAL_FLOWTIME);

        SequenceSearch.Result solution =
                solve(instance, List.of(7, 2), SearchOptions.defaults().withTimeLimit(Duration.ZERO));

        assertThat(solution.baseline()).startsWith(7, 2, 0, 1, 3, 4, 5, 6, 8, 9);
        assertThat(solution.cost().value())
                .isLessThan(instance.cost(IntStream.range(0, 40).toArray()).value() * 3 / 4);
    }

    @Example
    void aTinyBookTellsItsObserverOfTheLongerBoxThatItTakes() {
        List<Duration> ends = new ArrayList<>();
        Observer observer = new Observer() {
            @Override
            public void endsIn(Duration time) {
                ends.add(time);
            }
        };

        solve(
                allOf(ALL, 1, 7, Objective.TOTAL_FLOWTIME),
                List.of(),
                SearchOptions.defaults().withTimeLimit(Duration.ZERO).withObserver(observer));

        assertThat(ends).hasSize(2);
        assertThat(ends.get(1)).isGreaterThan(ends.get(0));
    }

    @Example
    void aProofThatIsRefusedMemoryClaimsOnlyWhatItHasShown() {
        Instance instance = allOf(FAST, 3, 30, Objective.TOTAL_FLOWTIME);
        AtomicInteger refusals = new AtomicInteger();
        Observer stingy = new Observer() {
            @Override
            public boolean allowsProofBytes(long bytes) {
                refusals.incrementAndGet();
                return false;
            }

            @Override
            public boolean wantsStop() {
                return refusals.get() > 1;
            }
        };

        SequenceSearch.Result solution = solve(
                instance,
                List.of(),
                SearchOptions.defaults().withTimeLimit(Duration.ofSeconds(20)).withObserver(stingy));

        assertThat(refusals).hasPositiveValue();
        assertThat(solution.lowerBound())
                .isLessThanOrEqualTo(solve(instance, List.of(), COUNTED).cost().value());
    }

    @Property(tries = 40, seed = "5")
    void anObserverCanEndASearchAtAnyPoint(
            @ForAll @IntRange(max = 3_000) int polls, @ForAll Objective objective, @ForAll boolean fast) {
        AtomicInteger left = new AtomicInteger(polls);
        Observer impatient = new Observer() {
            @Override
            public boolean wantsStop() {
                return left.getAndDecrement() <= 0;
            }
        };
        Instance instance = someOf(fast ? FAST : ALL, polls, 120, objective);

        SequenceSearch.Result solution = solve(
                instance,
                List.of(),
                SearchOptions.defaults().withTimeLimit(Duration.ofDays(1)).withObserver(impatient));

        assertThat(solution.sequence()).hasSize(120).doesNotHaveDuplicates();
    }

    @Example
    void aFailureOnOneThreadEndsTheOthersAndReachesTheCaller() {
        Thread caller = Thread.currentThread();
        Criterion faulty = (total, job, end) -> {
            if (!Thread.currentThread().equals(caller)) {
                throw new IllegalStateException("a faulty objective");
            }
            return total + end;
        };

        assertThatThrownBy(() -> solve(allOf(FAST, 1, 20, faulty), List.of(), COUNTED.withGenerations(Long.MAX_VALUE)))
                .hasRootCauseMessage("a faulty objective");
    }

    @Example
    void aBookTooLargeForATableOfDelaysIsImproved() {
        Instance instance = allOf(Set.of(RandomInstances.Feature.CHANGEOVERS), 4, 2_100, Objective.TOTAL_FLOWTIME);

        SequenceSearch.Result solution = solve(instance, List.of(), COUNTED.withGenerations(1));

        assertThat(solution.cost())
                .isLessThan(instance.cost(IntStream.range(0, 2_100).toArray()));
    }

    @Property
    void breedingAllocatesNothing(@ForAll Objective objective, @ForAll boolean fast) {
        FlowProblem problem = RandomInstances.problem(allOf(fast ? FAST : ALL, 1, 30, objective));
        BestSequence incumbent = new BestSequence(problem.instance(), RandomInstances.shuffled(30, 1), Observer.NONE);
        Breeder<Sequence> breeder = new FlowSpecies(problem, incumbent, RandomInstances.endlessBudget())
                .newBreeder(new SplittableRandom(1));
        breeder.adoptBaseline();
        breeder.mother().copyFrom(breeder.child());
        breeder.found();
        breeder.father().copyFrom(breeder.child());
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();

        int children = 200;
        for (int child = 0; child < children; child++) {
            breeder.breed(0);
        }

        assertThat((threads.getCurrentThreadAllocatedBytes() - before) / children)
                .as("bytes for each child; the smallest object has 16")
                .isLessThan(16);
    }

    private static SequenceSearch.Result solve(Instance instance, List<Integer> previous, SearchOptions options) {
        return SequenceSearch.run(instance, previous, options, System.nanoTime());
    }
}
