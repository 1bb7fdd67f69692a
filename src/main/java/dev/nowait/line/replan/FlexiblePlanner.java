package dev.nowait.line.replan;

import dev.nowait.line.replay.FixedWork;
import dev.nowait.line.replay.Lot;
import dev.nowait.line.replay.Replay;
import dev.nowait.search.Algorithm;
import dev.nowait.search.FlexibleSolver;
import dev.nowait.search.SearchOptions;
import dev.nowait.shop.flexible.FlexibleInstance;
import dev.nowait.shop.flexible.FlexibleShop;
import dev.nowait.shop.flexible.Routing;
import dev.nowait.shop.flexible.Slot;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Has a flexible line's free orders fitted in among its fixed work, and gives all work its changeovers. */
final class FlexiblePlanner {
    private final FreeLots free;
    private final FixedWork.OnFlexibleLine fixed;
    private final FlexibleShop shop;
    private final FlexibleInstance instance;

    FlexiblePlanner(FreeLots free, FixedWork.OnFlexibleLine fixed) {
        this.free = free;
        this.fixed = fixed;
        shop = fixed.timetable().shop();
        List<Routing> routings = new ArrayList<>();
        for (Lot lot : free.byArrival) {
            routings.add(shop.routing(lot.order()));
        }
        instance = new FlexibleInstance(fixed.timetable(), free.fixedValue, routings, free.objective, free.moveCost);
    }

    Plan plan(Replay replay, @Nullable SearchOptions options, long startedNanos) {
        Map<Integer, Slot> previous = new LinkedHashMap<>();
        for (int job : free.previous) {
            Slot slot = shop.slot(
                    instance.routings().get(job), free.byArrival.get(job).placement());
            previous.put(job, Objects.requireNonNull(slot, "The replay places every order of the latest schedule"));
        }
        FlexibleSolver.Result result = options == null
                ? FlexibleSolver.unsearched(instance, previous)
                : FlexibleSolver.solve(instance, previous, options, startedNanos);
        for (int job = 0; job < instance.size(); job++) {
            free.byArrival
                    .get(job)
                    .place(shop.placement(
                            instance.routings().get(job), result.slots().get(job)));
        }
        List<Lot> open = new ArrayList<>(fixed.lots());
        open.addAll(free.byArrival);
        replay.queuesWith(open).assignChangeovers();
        List<Lot> sequence = new ArrayList<>(replay.lots());
        sequence.sort(Comparator.comparingLong(Lot::start));
        return new Plan(
                sequence, result.lowerBound(), result.arrivalOrderValue(), Algorithm.MEMETIC, result.generations());
    }
}
