package dev.nowait.search;

import dev.nowait.search.bound.Certifier;
import dev.nowait.search.flow.Baseline;
import dev.nowait.search.flow.BestSequence;
import dev.nowait.search.flow.Delays;
import dev.nowait.search.flow.Dispatcher;
import dev.nowait.search.flow.Fidelity;
import dev.nowait.search.flow.FlowProblem;
import dev.nowait.search.flow.FlowSpecies;
import dev.nowait.search.flow.PaperGa;
import dev.nowait.search.genetic.MemeticGa;
import dev.nowait.search.run.Budget;
import dev.nowait.search.run.Effort;
import dev.nowait.shop.Cost;
import dev.nowait.shop.Instance;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One search for a flow line's best sequence. Thread-safe. */
public final class SequenceSearch {
    /**
     * What the search found.
     *
     * @param baseline the previous sequence with the new jobs put in; {@code sequence} differs from it only if better
     * @param cost without prices
     * @param lowerBound a proven bound on the value, or null
     * @param generations the number of children made
     * @param moves the number of moves priced
     */
    public record Result(
            List<Integer> sequence,
            List<Integer> baseline,
            Cost cost,
            @Nullable Long lowerBound,
            long generations,
            long moves) {

        public boolean optimal() {
            return lowerBound != null && lowerBound == cost.value();
        }
    }

    /** So few jobs are enumerated at once. */
    private static final int TINY = 7;

    /** That takes a few milliseconds at most, which they get however short their box. */
    private static final Duration TINY_BOX = Duration.ofMillis(250);

    private final Instance instance;
    private final SearchOptions options;
    private final BestSequence incumbent;
    private final int known;
    private int[] baseline;
    private Effort effort = Effort.NONE;

    private SequenceSearch(Instance instance, List<Integer> previous, SearchOptions options) {
        this.instance = instance;
        this.options = options;
        known = previous.size();
        baseline = withNewJobsLast(previous, instance.size());
        incumbent = new BestSequence(instance, baseline, options.observer());
    }

    /**
     * Sequences an instance.
     *
     * @param previous the jobs that the last plan held, in its order; the others are new
     * @param startedNanos the {@link System#nanoTime} at which the time box opened
     */
    public static Result run(Instance instance, List<Integer> previous, SearchOptions options, long startedNanos) {
        return new SequenceSearch(instance, previous, options).solve(startedNanos);
    }

    /** The previous sequence, with the new jobs last. */
    public static Result unsearched(Instance instance, List<Integer> previous) {
        int[] sequence = withNewJobsLast(previous, instance.size());
        return new Result(listOf(sequence), listOf(sequence), instance.cost(sequence), null, 0, 0);
    }

    private Result solve(long startedNanos) {
        boolean tiny = instance.size() <= (options.algorithm() == Algorithm.MEMETIC ? TINY : 1);
        Budget budget = tiny ? budget(startedNanos).orAtLeast(TINY_BOX) : budget(startedNanos);
        if (instance.size() > 1) {
            Delays delays = budget.isOver() ? null : new Delays(instance);
            Fidelity fidelity = Fidelity.of(instance);
            if (delays != null) {
                delays.tabulate(budget);
                insertNewJobs(fidelity, delays, budget);
            }
            if (known > 0) {
                incumbent.offer(withNewJobsLast(List.of(), instance.size()));
            }
            if (!tiny && options.algorithm() == Algorithm.MEMETIC) {
                incumbent.offer(new Dispatcher(instance, fidelity == Fidelity.EXACT ? delays : null).build(budget));
            }
            for (int run = 0; delays != null && !tiny && run < options.runs() && !incumbent.isSettled(); run++) {
                search(fidelity, delays, run == 0 ? budget : budget(System.nanoTime()), options.seed() + run);
            }
        }
        if (tiny) {
            Certifier.enumerate(incumbent, budget);
        }

        return new Result(
                listOf(incumbent.plan()),
                listOf(baseline),
                instance.cost(incumbent.plan()),
                incumbent.byObjective().provenBound(),
                effort.children(),
                effort.moves());
    }

    private Budget budget(long startedNanos) {
        return options.budget(instance.size(), startedNanos);
    }

    private void insertNewJobs(Fidelity fidelity, Delays delays, Budget budget) {
        if (known > 0 && known < baseline.length && !budget.isOver()) {
            incumbent.offer(Baseline.withNewJobsPutIn(baseline, known, instance, fidelity, delays, budget));
            baseline = incumbent.plan();
        }
    }

    private void search(Fidelity fidelity, Delays delays, Budget budget, long seed) {
        if (budget.isOver()) {
            return;
        }
        if (options.algorithm() == Algorithm.PAPER) {
            effort = effort.plus(new PaperGa(instance, fidelity, delays, incumbent, budget, seed).run());
            return;
        }

        FlowProblem problem = FlowProblem.prepare(instance, fidelity, delays, budget);
        if (problem != null) {
            Certifier certifier = Certifier.of(problem, incumbent, budget, options.threads());
            FlowSpecies species = new FlowSpecies(problem, incumbent, budget);
            effort = effort.plus(new MemeticGa<>(species, incumbent, certifier, budget, options.threads()).run(seed));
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
