package dev.nowait.bench;

import dev.nowait.bench.instances.GeneratedBakery;
import dev.nowait.bench.instances.GeneratedPlant;
import dev.nowait.bench.instances.Instances;
import dev.nowait.bench.instances.Taillard;
import dev.nowait.board.Changes;
import dev.nowait.cli.TimeLimit;
import dev.nowait.line.Draft;
import dev.nowait.line.Revision;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.LineSetup;
import dev.nowait.line.state.LineState;
import dev.nowait.search.SearchOptions;
import dev.nowait.search.Solver;
import dev.nowait.shop.Objective;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Measures what a move cost buys: single orders arrive on a planned line, and the plan changes as much as it pays to. */
@Command(name = "steady", description = "Adds orders one by one at several move costs, in a warm JVM.")
final class SteadyCommand implements Callable<Integer> {
    private static final int PLANNED = 80;
    private static final int ARRIVALS = 12;
    private static final long[] MOVE_COSTS = {0, 300, 1_800, 7_200, 86_400};

    @Option(names = "--time-limit", paramLabel = "TIME", description = "For each replan (default: ${DEFAULT-VALUE}).")
    private String timeLimit = "1s";

    @Override
    public Integer call() {
        SearchOptions options = SearchOptions.defaults().withTimeLimit(TimeLimit.parse(timeLimit));
        Solver.warmUp();
        Table table =
                new Table("Line", "moveCostSeconds", "Moved for each new order", "Flowtime above that at no cost %");
        measure(table, "flow", GeneratedPlant.batch(PLANNED + ARRIVALS, Objective.TOTAL_FLOWTIME, true, 1), options);
        measure(table, "flexible", GeneratedBakery.batch(PLANNED + ARRIVALS, Objective.TOTAL_FLOWTIME, 1), options);
        System.out.print(table);
        return 0;
    }

    private static void measure(Table table, String name, Batch all, SearchOptions options) {
        LineSetup line = Instances.setupOf(all);
        Revision first = replan(LineState.empty(all.lineId()), all, line, 0, PLANNED, options);
        double free = 0;
        for (long cost : MOVE_COSTS) {
            System.err.println("The " + name + " line at a move cost of " + cost);
            Revision revision = first;
            double moved = 0;
            double value = 0;
            for (int next = PLANNED; next < PLANNED + ARRIVALS; next++) {
                Revision after = replan(revision.state(), all, line.withMoveCost(cost), next, next + 1, options);
                moved += Changes.between(revision.schedule(), after.schedule())
                        .moved()
                        .size();
                value += (double) after.schedule().objectiveValue();
                revision = after;
            }
            free = cost == 0 ? value : free;
            table.add(name, cost, Table.number(moved / ARRIVALS, 1), Table.number(100 * (value - free) / free, 1));
        }
    }

    private static Revision replan(
            LineState state, Batch all, LineSetup line, int from, int to, SearchOptions options) {
        Draft draft = new Draft(state);
        draft.apply(
                new Batch(
                        "from-" + from,
                        all.lineId(),
                        all.asOf(),
                        line,
                        all.orders().subList(from, to),
                        List.of(),
                        List.of(),
                        null,
                        List.of(),
                        false,
                        false),
                Taillard.PLAN_START);
        return draft.replan(options);
    }
}
