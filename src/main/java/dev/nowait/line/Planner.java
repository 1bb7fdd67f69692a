package dev.nowait.line;

import dev.nowait.line.event.LineSetup;
import dev.nowait.line.event.Schedule;
import dev.nowait.search.SearchOptions;
import dev.nowait.search.Solution;
import dev.nowait.search.Solver;
import dev.nowait.shop.Cost;
import dev.nowait.shop.Instance;
import dev.nowait.shop.Job;
import dev.nowait.shop.Objective;
import dev.nowait.shop.Shop;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One replan: fixes the started and frozen work, has the rest sequenced behind it, and times the whole. */
final class Planner {
    private final Objective objective;
    private final long fixedValue;

    private Planner(Objective objective, List<Timing> fixed) {
        long value = 0;
        for (Timing timing : fixed) {
            value = objective.add(value, timing.lot().job(), timing.end());
        }
        this.objective = objective;
        fixedValue = value;
    }

    static Plan plan(Facts facts, SearchOptions options) {
        long startedNanos = System.nanoTime();
        LineSetup setup = facts.setup();
        Shop shop = new Shop(
                setup.stages(), setup.changeovers(), setup.downtimes(), Instant.ofEpochSecond(facts.planStart()));
        List<Lot> lots = new ArrayList<>();
        for (OpenOrder open : facts.orders()) {
            lots.add(new Lot(open, shop.job(open.order())));
        }
        Outages outages = new Outages(facts);
        FixedWork fixed = FixedWork.of(PreviousSequence.of(lots, shop.stages()), facts, shop, outages);
        Timeline timeline = fixed.timeline();
        Warnings clashes = Clashes.in(timeline, facts, outages);
        Planner planner = new Planner(setup.objective(), timeline.timings());

        List<Lot> free = inOrderOfArrival(fixed.free(), lots);
        Instance instance = new Instance(timeline.floor(), jobs(free), setup.objective());
        int[] firstCome = new int[free.size()];
        Arrays.setAll(firstCome, index -> index);
        Cost firstComeCost = instance.cost(firstCome);
        Solution solution = free.isEmpty()
                ? new Solution(List.of(), List.of(), Cost.ZERO, 0L, 0, 0)
                : Solver.solve(instance, indices(fixed.free(), free), options, startedNanos);
        if (firstComeCost.isBelow(solution.cost())) {
            solution = with(solution, firstCome, firstComeCost);
        }
        for (int index : planner.steadiest(solution, instance)) {
            timeline.addFree(free.get(index));
        }

        Schedule.Search search = new Schedule.Search(
                options.algorithm().name().toLowerCase(Locale.ROOT),
                options.seed(),
                options.threads(),
                solution.generations(),
                TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startedNanos));
        long arrivalOrderValue = planner.whole(firstComeCost.value());
        return new Plan(timeline.timings(), planner.lowerBound(solution), arrivalOrderValue, clashes, search);
    }

    private static List<Lot> inOrderOfArrival(List<Lot> stillFree, List<Lot> all) {
        List<Lot> free = new ArrayList<>(stillFree);
        for (Lot lot : all) {
            if (lot.open().booking() == null && !lot.open().started()) {
                free.add(lot);
            }
        }
        free.sort(Lot.BY_ARRIVAL);
        return free;
    }

    private static List<Job> jobs(List<Lot> lots) {
        List<Job> jobs = new ArrayList<>(lots.size());
        for (Lot lot : lots) {
            jobs.add(lot.job());
        }
        return jobs;
    }

    private static List<Integer> indices(List<Lot> sequence, List<Lot> byArrival) {
        List<Integer> indices = new ArrayList<>(sequence.size());
        for (Lot lot : sequence) {
            indices.add(Collections.binarySearch(byArrival, lot, Lot.BY_ARRIVAL));
        }
        return indices;
    }

    /** A search that is cut short starts from the previous sequence, and may not have reached this one. */
    private static Solution with(Solution found, int[] sequence, Cost cost) {
        List<Integer> better = Arrays.stream(sequence).boxed().toList();
        return new Solution(better, found.baseline(), cost, found.lowerBound(), found.generations(), found.moves());
    }

    /** The whole plan's value, given that of its free orders. */
    private long whole(long freeValue) {
        return objective.combine(fixedValue, freeValue);
    }

    /** Fixed work that ends last hides any gain in the free orders' makespan, and no gain is worth a reshuffle. */
    private List<Integer> steadiest(Solution solution, Instance instance) {
        if (fixedWorkDecides(solution)) {
            int[] baseline =
                    solution.baseline().stream().mapToInt(Integer::intValue).toArray();
            if (instance.cost(baseline).value() <= fixedValue) {
                return solution.baseline();
            }
        }
        return solution.sequence();
    }

    private boolean fixedWorkDecides(Solution solution) {
        return solution.cost().value() > 0 && whole(solution.cost().value()) == fixedValue;
    }

    private @Nullable Long lowerBound(Solution solution) {
        if (solution.cost().value() == 0 || fixedWorkDecides(solution)) {
            return fixedValue;
        }
        Long bound = solution.lowerBound();
        return bound == null ? null : whole(bound);
    }
}
