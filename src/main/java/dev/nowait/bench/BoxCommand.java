package dev.nowait.bench;

import dev.nowait.bench.instances.GeneratedPlant;
import dev.nowait.bench.instances.Instances;
import dev.nowait.bench.instances.Taillard;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Schedule;
import dev.nowait.shop.Floor;
import dev.nowait.shop.Instance;
import dev.nowait.shop.Objective;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Measures how well the time box holds on large books, and what it buys over a greedy rule. */
@Command(name = "box", description = "Solves books of 500 and 5,000 orders in short and long time boxes.")
final class BoxCommand implements Callable<Integer> {
    private static final int SHORT_RUNS = 5;
    private static final Duration SHORT = Duration.ofMillis(100);
    private static final Duration LONG = Duration.ofSeconds(10);

    @Mixin
    private RunFlags flags = new RunFlags();

    @Override
    public Integer call() throws InterruptedException {
        return flags.run(solver -> {
            Table table =
                    new Table("Book", "Box", "Runs", "Most over the box, ms", "Below greedy %", "Certified gap %");
            Duration second = Duration.ofSeconds(1);
            measure(solver, table, "500 × 20", Taillard.batch("ta111"), SHORT, second);
            measure(
                    solver,
                    table,
                    "5,000 × 20",
                    Taillard.generate("large", 5_000, 20, 20_180_901),
                    SHORT,
                    second,
                    LONG);
            for (int orders : new int[] {500, 5_000}) {
                Batch plant = GeneratedPlant.batch(orders, Objective.TOTAL_FLOWTIME, true, 1);
                measure(solver, table, Table.number(orders, 0) + " × 8, every feature", plant, SHORT, second);
            }
            System.out.print(table);
        });
    }

    private static void measure(FreshSolver solver, Table table, String name, Batch batch, Duration... boxes)
            throws IOException, InterruptedException {
        long greedy = greedy(Instances.of(batch));
        for (Duration box : boxes) {
            System.err.println("Solving " + name + " in " + Table.seconds(box));
            int runs = box.equals(LONG) ? 1 : SHORT_RUNS;
            long over = Long.MIN_VALUE;
            Schedule worst = solver.solve(batch, FreshSolver.within(box));
            for (int run = 0; run < runs; run++) {
                Schedule schedule = run == 0 ? worst : solver.solve(batch, FreshSolver.within(box));
                over = Math.max(over, schedule.search().elapsedMs() - box.toMillis());
                worst = schedule.objectiveValue() > worst.objectiveValue() ? schedule : worst;
            }
            long value = worst.objectiveValue();
            Long bound = worst.lowerBound();
            table.add(
                    name,
                    Table.seconds(box),
                    runs,
                    over,
                    Table.number(100.0 * (greedy - value) / greedy, 1),
                    bound == null ? "-" : Table.number(100.0 * (value - bound) / bound, 1));
        }
    }

    /** The value of always taking next the order that can start soonest. */
    static long greedy(Instance instance) {
        List<Integer> open =
                new ArrayList<>(IntStream.range(0, instance.size()).boxed().toList());
        Floor floor = instance.floor().copy();
        int[] sequence = new int[instance.size()];
        for (int position = 0; position < sequence.length; position++) {
            int chosen = 0;
            long soonest = Long.MAX_VALUE;
            for (int index = 0; index < open.size(); index++) {
                long start = floor.earliestStart(instance.jobs().get(open.get(index)));
                if (start < soonest) {
                    soonest = start;
                    chosen = index;
                }
            }
            sequence[position] = open.remove(/* index */ chosen);
            floor.place(instance.jobs().get(sequence[position]));
        }
        return instance.cost(sequence).value();
    }
}
