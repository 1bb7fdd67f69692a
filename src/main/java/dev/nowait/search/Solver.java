package dev.nowait.search;

import static java.util.Objects.requireNonNullElse;

import dev.nowait.search.Budget.Allowance;
import dev.nowait.shop.Instance;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** The entry to the search. Thread-safe. */
public final class Solver {
    /** So few jobs are enumerated at once. */
    private static final int TINY = 7;

    /** That takes a few milliseconds at most, which they get however short their box. */
    private static final Duration TINY_BOX = Duration.ofMillis(250);

    private static final double INSERTION_SHARE = 0.2;
    private static final double SIMPLE_BOUND_SHARE = 0.05;

    private final Instance instance;
    private final SearchOptions options;
    private final Incumbent incumbent;
    private final int known;
    private int[] baseline;
    private Effort effort = Effort.NONE;

    private Solver(Instance instance, List<Integer> previous, SearchOptions options) {
        this.instance = instance;
        this.options = options;
        known = previous.size();
        baseline = withNewJobsLast(previous, instance.size());
        incumbent = new Incumbent(instance, baseline, options.observer());
    }

    /** Runs the hot loops until the JIT has compiled them, so that the first real box is not spent on that. */
    public static void warmUp() {
        WarmUp.run();
    }

    /**
     * Sequences an instance.
     *
     * @param previous the jobs that the last plan held, in its order; the others are new
     * @param startedNanos the {@link System#nanoTime} at which the time box opened
     */
    public static Solution solve(Instance instance, List<Integer> previous, SearchOptions options, long startedNanos) {
        return new Solver(instance, previous, options).solve(startedNanos);
    }

    private Solution solve(long startedNanos) {
        boolean tiny = instance.size() <= (options.algorithm() == Algorithm.MEMETIC ? TINY : 1);
        Budget budget = tiny ? budget(startedNanos).orAtLeast(TINY_BOX) : budget(startedNanos);
        if (instance.size() > 1 && !budget.isOver()) {
            Fidelity fidelity = Fidelity.of(instance);
            Delays delays = new Delays(instance);
            delays.tabulate(budget);
            insertNewJobs(fidelity, delays, budget);
            for (int run = 0; !tiny && run < options.runs() && !incumbent.isSettled(); run++) {
                search(fidelity, delays, run == 0 ? budget : budget(System.nanoTime()), options.seed() + run);
            }
        }
        if (tiny) {
            Enumeration.run(instance, incumbent, budget.allow(1));
        }
        return new Solution(
                listOf(incumbent.sequence()),
                listOf(baseline),
                incumbent.cost(),
                incumbent.bound() == Incumbent.NO_BOUND ? null : incumbent.bound(),
                effort.children(),
                effort.moves());
    }

    private Budget budget(long startedNanos) {
        Long generations = options.generations();
        if (generations == null && options.timeLimit() == null && options.algorithm() == Algorithm.PAPER) {
            generations = PaperGa.CHILDREN;
        }
        return generations != null
                ? Budget.counted(generations, instance.size(), options.observer())
                : Budget.timed(
                        startedNanos,
                        requireNonNullElse(options.timeLimit(), SearchOptions.DEFAULT_TIME_LIMIT),
                        options.observer());
    }

    /** Moves each new job from the end to its cheapest place, for as long as a share of the budget lasts. */
    private void insertNewJobs(Fidelity fidelity, Delays delays, Budget budget) {
        if (known == 0 || known == baseline.length || budget.isOver()) {
            return;
        }
        Allowance allowance = budget.allow(INSERTION_SHARE);
        Tour tour = Tour.of(instance, fidelity, delays, budget);
        tour.load(baseline, known);
        while (tour.size < baseline.length && allowance.spend(tour.priceNanos())) {
            tour.insert(baseline[tour.size], allowance);
        }
        int[] inserted = baseline.clone();
        tour.copyTo(inserted);
        incumbent.offer(inserted);
        baseline = incumbent.sequence();
    }

    private void search(Fidelity fidelity, Delays delays, Budget budget, long seed) {
        if (budget.isOver()) {
            return;
        }
        if (options.algorithm() == Algorithm.PAPER) {
            effort = effort.plus(new PaperGa(Tour.of(instance, fidelity, delays, budget), incumbent, seed).run(budget));
            return;
        }
        QuickStart.offer(instance, delays, incumbent, budget);
        Problem problem = Problem.prepare(instance, fidelity, delays, budget);
        if (problem != null) {
            incumbent.raiseBound(SimpleBounds.of(problem, budget.allow(SIMPLE_BOUND_SHARE)));
            effort = effort.plus(new MemeticGa(problem, incumbent, budget, options.threads()).run(seed));
        }
    }

    private static int[] withNewJobsLast(List<Integer> previous, int size) {
        int[] sequence = new int[size];
        boolean[] placed = new boolean[size];
        int count = 0;
        for (int job : previous) {
            sequence[count++] = job;
            placed[job] = true;
        }
        for (int job = 0; job < size; job++) {
            if (!placed[job]) {
                sequence[count++] = job;
            }
        }
        return sequence;
    }

    private static List<Integer> listOf(int[] sequence) {
        List<Integer> list = new ArrayList<>(sequence.length);
        for (int job : sequence) {
            list.add(job);
        }
        return List.copyOf(list);
    }
}
