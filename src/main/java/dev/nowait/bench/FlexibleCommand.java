package dev.nowait.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.nowait.bench.instances.GeneratedBakery;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Schedule;
import dev.nowait.shop.Objective;
import dev.nowait.wire.BatchJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Measures flexible lines: how near a short box comes to a long one, whether the box holds, and small known optima. */
@Command(name = "flexible", description = "Solves generated bakeries of 100 and 5,000 orders in a 512 MB heap.")
final class FlexibleCommand implements Callable<Integer> {
    private static final Duration SHORT = Duration.ofSeconds(1);
    private static final Duration LONG = Duration.ofSeconds(10);
    private static final Duration SMALL = Duration.ofMillis(500);
    private static final int BAKERIES = 3;

    @Option(
            names = "--small",
            paramLabel = "FILE",
            description = "Instead, solve each row of this JSON Lines file: a batch, and its optimum as best.")
    private @Nullable Path small;

    @Mixin
    private RunFlags flags = new RunFlags();

    @Override
    public Integer call() throws InterruptedException {
        Path rows = small;
        return flags.run(
                solver -> System.out.print(rows == null ? generated(solver.withHeap("512m")) : small(rows, solver)));
    }

    private static Table generated(FreshSolver solver) throws IOException, InterruptedException {
        Table table = new Table(
                "Orders", "Bakery", "Box", "Flowtime", "Above 10 s %", "Over the box, ms", "Bound, % of value");
        for (int seed = 1; seed <= BAKERIES; seed++) {
            measure(solver, table, 100, seed, SHORT);
        }
        measure(solver, table, 5_000, 1, Duration.ofMillis(100), SHORT);
        return table;
    }

    private static void measure(FreshSolver solver, Table table, int orders, int seed, Duration... boxes)
            throws IOException, InterruptedException {
        System.err.println("Solving bakery " + seed + " of " + orders + " orders");
        Batch batch = GeneratedBakery.batch(orders, Objective.TOTAL_FLOWTIME, seed);
        long best = solver.solve(batch, FreshSolver.within(LONG)).objectiveValue();
        for (Duration box : boxes) {
            Schedule schedule = solver.solve(batch, FreshSolver.within(box));
            long value = schedule.objectiveValue();
            table.add(
                    orders,
                    seed,
                    Table.seconds(box),
                    value,
                    Table.number(100.0 * (value - best) / best, 2),
                    schedule.search().elapsedMs() - box.toMillis(),
                    Table.number(100.0 * Objects.requireNonNullElse(schedule.lowerBound(), 0L) / value, 0));
        }
    }

    private static Table small(Path file, FreshSolver solver) throws IOException, InterruptedException {
        List<String> rows = Files.readAllLines(file);
        int reached = 0;
        int proven = 0;
        int wrong = 0;
        for (String row : rows) {
            JsonNode plant = new ObjectMapper().readTree(row);
            long optimum = plant.path("best").asLong();
            Schedule schedule = solver.solve(
                    BatchJson.readAll(plant.path("batch").toString()).getFirst(), FreshSolver.within(SMALL));
            reached += schedule.objectiveValue() == optimum ? 1 : 0;
            proven += schedule.optimal() ? 1 : 0;
            wrong += schedule.objectiveValue() < optimum
                            || Objects.requireNonNullElse(schedule.lowerBound(), 0L) > optimum
                    ? 1
                    : 0;
        }
        Table table = new Table("Plants", "Box", "At the optimum", "Proven", "Below it, or with a false bound");
        table.add(rows.size(), Table.seconds(SMALL), reached, proven, wrong);
        return table;
    }
}
