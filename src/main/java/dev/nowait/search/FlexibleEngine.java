package dev.nowait.search;

import static dev.nowait.shop.Feature.BRANCHES;
import static dev.nowait.shop.Feature.CHANGEOVERS;
import static dev.nowait.shop.Feature.CHOICE_OF_MACHINES;
import static dev.nowait.shop.Feature.FLOWTIME;
import static dev.nowait.shop.Feature.MAKESPAN;
import static dev.nowait.shop.Feature.MOVE_COST;
import static dev.nowait.shop.Feature.OVERTAKING;
import static dev.nowait.shop.Feature.STOPS;
import static dev.nowait.shop.Feature.STRETCHES;
import static dev.nowait.shop.Feature.TARDINESS;
import static dev.nowait.shop.Feature.WAITS;

import dev.nowait.search.flexible.BestSlots;
import dev.nowait.search.flexible.Compaction;
import dev.nowait.search.flexible.ListDecoder;
import dev.nowait.search.flexible.MovedJobs;
import dev.nowait.search.run.Budget;
import dev.nowait.search.run.Effort;
import dev.nowait.search.run.Observer;
import dev.nowait.shop.Feature;
import dev.nowait.shop.Job;
import dev.nowait.shop.Placement;
import dev.nowait.shop.flexible.FlexibleInstance;
import dev.nowait.shop.flexible.Slot;
import dev.nowait.shop.flexible.Task;
import dev.nowait.shop.flexible.Timetable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Plans a flexible line, on which a plan gives each job its machines and times. */
final class FlexibleEngine implements Engine {
    /** After this part of the box, a long book's plan in order of arrival is finished in haste. */
    private static final double FIRST_COME_SHARE = 0.2;
    /** Roughly what it takes for each operation, in a warm JVM, to tidy the plan and check it. */
    private static final long FINISHING_NANOS = 4_000;

    @Override
    public Set<Feature> supports() {
        return Set.of(
                OVERTAKING,
                CHOICE_OF_MACHINES,
                WAITS,
                STRETCHES,
                BRANCHES,
                CHANGEOVERS,
                STOPS,
                FLOWTIME,
                MAKESPAN,
                TARDINESS,
                MOVE_COST);
    }

    @Override
    public Solution solve(Problem problem, List<Job> jobs, @Nullable SearchOptions options, long startedNanos) {
        Timetable fixed = new Timetable(problem.fixed());
        List<Task> tasks = jobs.stream().map(fixed.shop()::task).toList();
        FlexibleInstance instance = new FlexibleInstance(fixed, tasks, problem.goal());
        Map<Integer, Slot> previous = new LinkedHashMap<>();
        problem.previous()
                .forEach((job, placement) -> previous.put(job, fixed.shop().slot(tasks.get(job), placement)));
        return options == null ? unsearched(instance, previous) : solve(instance, previous, options, startedNanos);
    }

    private static Solution solve(
            FlexibleInstance instance, Map<Integer, Slot> previous, SearchOptions options, long startedNanos) {
        instance.fixed().expectOnly(instance.tasks());
        long operations =
                instance.tasks().stream().mapToLong(task -> task.job().steps()).sum();
        Budget budget = options.budget(instance.size(), startedNanos).leaving(operations * FINISHING_NANOS);

        MovedJobs moved = new MovedJobs(instance, previous);
        Slot[] firstCome = baseline(instance, Map.of(), new ListDecoder(instance, budget.first(FIRST_COME_SHARE)));
        long arrivalOrderValue = instance.cost(firstCome).value();
        BestSlots incumbent = new BestSlots(
                instance,
                moved,
                previous.isEmpty() ? firstCome : baseline(instance, previous, new ListDecoder(instance, budget)),
                options.observer());
        incumbent.offer(firstCome);

        Effort effort = Effort.NONE;

        for (int run = 0; run < options.runs() && !incumbent.isSettled(); run++) {
            Budget ofRun = run == 0 ? budget : options.budget(instance.size(), System.nanoTime());
            effort = effort.plus(
                    new FlexibleSearch(instance, moved, incumbent, ofRun, options.withSeed(options.seed() + run))
                            .run());
        }
        Slot[] slots = incumbent.plan().clone();
        Compaction.run(instance, moved, slots, budget);
        return new Solution(
                placements(instance, previous, slots),
                incumbent.provenBound(),
                arrivalOrderValue,
                Algorithm.MEMETIC,
                effort.children());
    }

    /** The previous plan, with the new jobs fitted in by arrival. */
    private static Solution unsearched(FlexibleInstance instance, Map<Integer, Slot> previous) {
        ListDecoder decoder = new ListDecoder(instance, Budget.counted(0, instance.size(), Observer.NONE));
        long arrivalOrderValue =
                instance.cost(baseline(instance, Map.of(), decoder)).value();
        return new Solution(
                placements(instance, previous, baseline(instance, previous, decoder)),
                null,
                arrivalOrderValue,
                Algorithm.MEMETIC,
                0);
    }

    private static Slot[] baseline(FlexibleInstance instance, Map<Integer, Slot> previous, ListDecoder decoder) {
        Slot[] slots = instance.newSlots();
        previous.forEach((job, slot) -> slots[job].copyFrom(slot));
        decoder.decode(previousFirst(previous, slots.length), previous.size(), slots);
        return slots;
    }

    /** The previous plan's jobs come first, so that those which start together keep their order. */
    private static Map<Integer, Placement> placements(
            FlexibleInstance instance, Map<Integer, Slot> previous, Slot[] slots) {
        Map<Integer, Placement> placements = new LinkedHashMap<>();
        for (int job : previousFirst(previous, slots.length)) {
            placements.put(
                    job, instance.fixed().shop().placement(instance.tasks().get(job), slots[job]));
        }
        return placements;
    }

    private static int[] previousFirst(Map<Integer, Slot> previous, int jobs) {
        return IntStream.concat(
                        previous.keySet().stream().mapToInt(job -> job),
                        IntStream.range(0, jobs).filter(job -> !previous.containsKey(job)))
                .toArray();
    }
}
