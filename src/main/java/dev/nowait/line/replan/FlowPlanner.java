package dev.nowait.line.replan;

import dev.nowait.line.replay.FixedWork;
import dev.nowait.line.replay.Lot;
import dev.nowait.line.replay.Replay;
import dev.nowait.search.Algorithm;
import dev.nowait.search.SearchOptions;
import dev.nowait.search.Solution;
import dev.nowait.search.Solver;
import dev.nowait.shop.Cost;
import dev.nowait.shop.Floor;
import dev.nowait.shop.Instance;
import dev.nowait.shop.Job;
import dev.nowait.shop.Placement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Has a flow line's free orders sequenced behind its fixed work, and times them. */
final class FlowPlanner {
    private final FreeLots free;
    private final Instance instance;

    FlowPlanner(FreeLots free, FixedWork.OnFlowLine fixed) {
        this.free = free;
        List<Job> jobs = new ArrayList<>(free.byArrival.size());
        for (Lot lot : free.byArrival) {
            jobs.add(fixed.shop().job(lot.order()));
        }
        instance = new Instance(fixed.floor(), jobs, free.objective);
    }

    Plan plan(Replay replay, @Nullable SearchOptions options, long startedNanos) {
        int[] firstCome = new int[instance.size()];
        Arrays.setAll(firstCome, index -> index);
        Cost firstComeCost = instance.cost(firstCome);
        Solution solution = options == null || instance.size() == 0
                ? Solver.unsearched(instance, free.previous)
                : Solver.solve(instance, free.previous, free.moveCost, options, startedNanos);

        List<Lot> sequence = new ArrayList<>(replay.lots());
        sequence.removeAll(new HashSet<>(free.byArrival));
        Floor floor = instance.floor().copy();
        for (int index : gainsNothing(solution) ? solution.baseline() : solution.sequence()) {
            Lot lot = free.byArrival.get(index);
            Job job = instance.jobs().get(index);
            long[] changeovers = floor.changeovers(job);
            lot.place(Placement.noWait(lot.order(), floor.shop().planStart() + floor.place(job), changeovers));
            sequence.add(lot);
        }
        Algorithm algorithm = options == null ? Algorithm.MEMETIC : options.algorithm();
        return new Plan(
                sequence, lowerBound(solution), free.whole(firstComeCost.value()), algorithm, solution.generations());
    }

    /** Fixed work that ends last hides any gain in the free orders' makespan, and no gain is worth a reshuffle. */
    private boolean gainsNothing(Solution solution) {
        return solution.cost().value() > 0
                && free.whole(solution.cost().value()) == free.fixedValue
                && free.whole(instance.cost(solution.baseline().stream()
                                        .mapToInt(Integer::intValue)
                                        .toArray())
                                .value())
                        == free.fixedValue;
    }

    private @Nullable Long lowerBound(Solution solution) {
        if (free.whole(solution.cost().value()) == free.fixedValue) {
            return free.fixedValue;
        }
        Long bound = solution.lowerBound();
        return bound == null ? null : free.whole(bound);
    }
}
