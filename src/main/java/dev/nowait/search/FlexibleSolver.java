package dev.nowait.search;

import dev.nowait.search.bound.Certifier;
import dev.nowait.search.flexible.BestSlots;
import dev.nowait.search.flexible.Compaction;
import dev.nowait.search.flexible.FlexibleSpecies;
import dev.nowait.search.flexible.ListDecoder;
import dev.nowait.search.flexible.MovedJobs;
import dev.nowait.search.flexible.PooledSearch;
import dev.nowait.search.genetic.MemeticGa;
import dev.nowait.search.run.Budget;
import dev.nowait.search.run.Effort;
import dev.nowait.search.run.Observer;
import dev.nowait.shop.flexible.FlexibleInstance;
import dev.nowait.shop.flexible.Slot;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The entry to the search on a flexible line. It always uses the memetic algorithm. Thread-safe. */
public final class FlexibleSolver {
    /**
     * The outcome of a search. Its values include the fixed work's, and not the cost of moves.
     *
     * @param slots one for each of the instance's routings
     * @param lowerBound a proven bound on the value
     * @param fits the number of times that an order was fitted in
     */
    public record Result(
            List<Slot> slots, @Nullable Long lowerBound, long arrivalOrderValue, long generations, long fits) {}

    private FlexibleSolver() {}

    /**
     * Plans an instance.
     *
     * @param previous the slots of the jobs that the last plan held, by start. They must all fit; the other jobs are new
     * @param startedNanos the {@link System#nanoTime} at which the time box opened
     */
    public static Result solve(
            FlexibleInstance instance, Map<Integer, Slot> previous, SearchOptions options, long startedNanos) {
        instance.fixed().expectOnly(instance.routings());
        Budget budget = options.budget(instance.size(), startedNanos);
        ListDecoder decoder = new ListDecoder(instance, budget);
        MovedJobs moved = new MovedJobs(instance, previous);
        Slot[] firstCome = baseline(instance, Map.of(), decoder);
        long arrivalOrderValue = instance.cost(firstCome).value();
        BestSlots incumbent = new BestSlots(
                instance,
                moved,
                previous.isEmpty() ? firstCome : baseline(instance, previous, decoder),
                options.observer());
        incumbent.offer(firstCome);

        Effort effort = Effort.NONE;
        Certifier certifier = Certifier.of(instance, incumbent, budget, options.threads());
        for (int run = 0; run < options.runs() && instance.size() > 0 && !incumbent.isSettled(); run++) {
            Budget ofRun = run == 0 ? budget : options.budget(instance.size(), System.nanoTime());
            effort = effort.plus(
                    search(instance, moved, incumbent, certifier, ofRun, options.withSeed(options.seed() + run)));
        }
        Slot[] slots = incumbent.plan().clone();
        Compaction.run(instance, moved, slots, budget);
        return new Result(List.of(slots), incumbent.bound(), arrivalOrderValue, effort.children(), effort.moves());
    }

    private static Effort search(
            FlexibleInstance instance,
            MovedJobs moved,
            BestSlots incumbent,
            Certifier certifier,
            Budget budget,
            SearchOptions options) {
        new FlexibleSpecies(instance, moved, incumbent, budget, 0).offerFirstPlan();
        PooledSearch pooled = budget.isOver() ? null : PooledSearch.of(instance, incumbent, budget);
        Effort effort = pooled == null ? Effort.NONE : pooled.run(certifier, options.threads(), options.seed());
        Budget rest = budget.after(effort.children());
        if (rest.isOver()) {
            return effort;
        }
        FlexibleSpecies species =
                new FlexibleSpecies(instance, moved, incumbent, rest, pooled == null ? 0 : pooled.progress());
        return effort.plus(new MemeticGa<>(species, incumbent, certifier, rest, options.threads()).run(options.seed()));
    }

    /** The previous plan, with the new jobs fitted in by arrival. */
    public static Result unsearched(FlexibleInstance instance, Map<Integer, Slot> previous) {
        ListDecoder decoder = new ListDecoder(instance, Budget.counted(0, instance.size(), Observer.NONE));
        long arrivalOrderValue =
                instance.cost(baseline(instance, Map.of(), decoder)).value();
        return new Result(List.of(baseline(instance, previous, decoder)), null, arrivalOrderValue, 0, 0);
    }

    private static Slot[] baseline(FlexibleInstance instance, Map<Integer, Slot> previous, ListDecoder decoder) {
        Slot[] slots = instance.newSlots();
        int[] list = new int[slots.length];
        int count = 0;
        for (Map.Entry<Integer, Slot> kept : previous.entrySet()) {
            slots[kept.getKey()].copyFrom(kept.getValue());
            list[count++] = kept.getKey();
        }
        for (int job = 0; job < slots.length; job++) {
            if (!previous.containsKey(job)) {
                list[count++] = job;
            }
        }
        decoder.decode(list, previous.size(), slots);
        return slots;
    }
}
