package dev.nowait.bench;

import dev.nowait.bench.instances.GeneratedBakery;
import dev.nowait.bench.instances.GeneratedPlant;
import dev.nowait.bench.instances.StartedBook;
import dev.nowait.bench.instances.Taillard;
import dev.nowait.line.Draft;
import dev.nowait.line.check.PlanCheck;
import dev.nowait.line.event.Batch;
import dev.nowait.line.replay.Facts;
import dev.nowait.line.replay.Replay;
import dev.nowait.line.state.LineState;
import dev.nowait.search.SearchOptions;
import dev.nowait.shop.Objective;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Measures the work around a search: the replay before it, and the check after it. */
@Command(
        name = "replay",
        description = "Reports whole books as started, in a 512 MB heap, and times the check of a plan.")
final class ReplayCommand implements Callable<Integer> {
    private static final long BOX_MS = 10;
    private static final int CHECKS = 31;

    @Mixin
    private RunFlags flags = new RunFlags();

    @Override
    public Integer call() throws InterruptedException {
        return flags.run(solver -> {
            Table table =
                    new Table("Line", "Orders", "All reported as started, ms", "An hour later, ms", "The check, ms");
            for (int orders : new int[] {1_000, 2_000, 5_000}) {
                measure(solver, table, "Flexible", GeneratedBakery.batch(orders, Objective.TOTAL_TARDINESS, 1));
            }
            for (int orders : new int[] {1_000, 2_000, 5_000}) {
                measure(solver, table, "Flow", GeneratedPlant.batch(orders, Objective.TOTAL_TARDINESS, true, 1));
            }
            System.out.print(table);
        });
    }

    private static void measure(FreshSolver solver, Table table, String line, Batch book)
            throws IOException, InterruptedException {
        System.err.println("Replaying " + book.orders().size() + " orders");
        List<Batch> batches = StartedBook.of(book, BOX_MS);
        FreshSolver small = solver.withHeap("512m");
        table.add(
                line,
                Table.number(book.orders().size(), 0),
                small.solve(batches.subList(0, 2), List.of()).search().elapsedMs(),
                small.solve(batches, List.of()).search().elapsedMs(),
                Table.number(checkMillis(book), 1));
    }

    /** The median time to put a whole plan on its machines and check it, in this process. */
    private static double checkMillis(Batch book) {
        Draft draft = new Draft(LineState.empty(book.lineId()));
        draft.apply(book, Taillard.PLAN_START);
        LineState state = draft.replanWithoutSearch(SearchOptions.defaults()).state();
        Replay replay = Replay.of(Facts.of(state));
        long[] nanos = new long[CHECKS];
        for (int run = 0; run < CHECKS; run++) {
            long started = System.nanoTime();
            if (!PlanCheck.of(replay.plan(replay.lots())).isEmpty()) {
                throw new IllegalStateException("The plan of " + book.lineId() + " breaks a rule");
            }
            nanos[run] = System.nanoTime() - started;
        }
        Arrays.sort(nanos);
        return nanos[CHECKS / 2] / 1e6;
    }
}
