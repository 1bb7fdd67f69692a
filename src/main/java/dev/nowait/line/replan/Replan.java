package dev.nowait.line.replan;

import dev.nowait.line.check.Breach;
import dev.nowait.line.check.PlanCheck;
import dev.nowait.line.event.LineSetup;
import dev.nowait.line.replay.Lot;
import dev.nowait.line.replay.Plan;
import dev.nowait.line.replay.Replay;
import dev.nowait.search.Problem;
import dev.nowait.search.Solution;
import dev.nowait.search.Solver;
import dev.nowait.shop.Goal;
import dev.nowait.shop.MoveCost;
import dev.nowait.shop.Placement;
import dev.nowait.shop.Shop;
import dev.nowait.shop.Timelines;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A plan that has been checked, and how it was found.
 *
 * @param rejected the first fault of a search's result that had to give way, or null
 */
public record Replan(
        Plan plan,
        List<Breach> breaches,
        Solution solution,
        @Nullable Breach rejected) {
    /** Places the free lots as a search says. If that breaks a rule, the previous plan stays, and the new orders go last. */
    public static Replan of(Replay replay, LineSetup setup, Function<Problem, Solution> search) {
        List<Lot> free = new ArrayList<>(replay.lots());
        free.removeIf(lot -> !lot.isFree());
        Problem problem = problem(replay, setup, free);
        Replan searched = checked(replay, free, search.apply(problem), null);
        Breach fault = searched.breaches.stream()
                .filter(Replan::isOfTheSearch)
                .findFirst()
                .orElse(null);
        return fault == null ? searched : checked(replay, free, Solver.unsearched(problem), fault);
    }

    private static boolean isOfTheSearch(Breach breach) {
        return breach.lot().isFree()
                || (breach.other() != null && breach.other().isFree());
    }

    /** Sorts the free lots by arrival, as the search wants them. */
    private static Problem problem(Replay replay, LineSetup setup, List<Lot> free) {
        Comparator<Lot> byArrival =
                Comparator.comparingLong(lot -> lot.booking().arrival());
        free.sort(byArrival);
        Timelines fixed = replay.fixedWork();
        Map<Integer, Placement> previous = new LinkedHashMap<>();
        long fixedValue = 0;
        for (Lot lot : inPlanOrder(replay.lots(), fixed.shop())) {
            if (lot.isFree() && lot.placed() != null) {
                previous.put(Collections.binarySearch(free, lot, byArrival), lot.placement());
            } else if (lot.isOpen() && !lot.isFree()) {
                long end = Math.max(0, lot.placement().end() - fixed.shop().planStart());
                fixedValue = setup.objective().add(fixedValue, fixed.shop().job(lot.routing()), end);
            }
        }
        MoveCost moveCost = new MoveCost(setup.moveCostSeconds(), List.copyOf(previous.keySet()), free.size());
        return new Problem(
                fixed,
                free.stream().map(Lot::routing).toList(),
                previous,
                new Goal(setup.objective(), fixedValue, moveCost));
    }

    private static Replan checked(Replay replay, List<Lot> free, Solution solution, @Nullable Breach rejected) {
        if (solution.placements().size() != free.size()) {
            throw new IllegalStateException(
                    "The search placed " + solution.placements().size() + " of " + free.size() + " orders");
        }
        List<Lot> sequence = new ArrayList<>(replay.lots());
        sequence.removeIf(Lot::isFree);
        solution.placements()
                .forEach((index, placement) -> sequence.add(free.get(index).at(placement)));
        Plan plan = replay.plan(inPlanOrder(sequence, replay.shop()));
        return new Replan(plan, PlanCheck.of(plan), solution, rejected);
    }

    /** A flow line keeps its sequence, and a flexible one lists its orders by start. */
    private static List<Lot> inPlanOrder(List<Lot> lots, Shop shop) {
        return shop.equipment().isFlowLine()
                ? lots
                : lots.stream().sorted(Comparator.comparingLong(Lot::start)).toList();
    }
}
