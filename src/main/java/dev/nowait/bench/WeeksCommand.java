package dev.nowait.bench;

import dev.nowait.bench.instances.BundledPlants;
import dev.nowait.bench.instances.BundledTable;
import dev.nowait.bench.instances.Instances;
import dev.nowait.board.Changes;
import dev.nowait.cli.TimeLimit;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.LineSetup;
import dev.nowait.line.event.Refusal;
import dev.nowait.line.event.Schedule;
import dev.nowait.shop.Order;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Measures quality on flexible plants with a week's orders, from an empty line or a running one. */
@Command(name = "weeks", description = "Solves made-up flexible plants with a week's orders, in a 512 MB heap.")
final class WeeksCommand implements Callable<Integer> {
    /** On a running line, one order in so many is there a minute before the others. */
    private static final int EARLY = 10;

    private static final int EMPTY_BATCHES = 10;
    private static final int WARMING_LINES = 20;

    @Option(names = "--only", paramLabel = "REGEX", description = "Only plants whose name matches.")
    private Pattern only = Pattern.compile(".*");

    @Option(names = "--time-limit", paramLabel = "TIME", description = "For each solve (default: ${DEFAULT-VALUE}).")
    private String timeLimit = "1s";

    @Option(names = "--seeds", paramLabel = "N", description = "Solve each with N seeds (default: ${DEFAULT-VALUE}).")
    private int seeds = 1;

    @Option(
            names = "--running",
            paramLabel = "MOVE_COST",
            description = "Plan behind started work, with this moveCostSeconds, and then send ten empty batches.")
    private @Nullable Long moveCost;

    @Option(names = "--warm", description = "Solve each plant for some other lines first, in the same process.")
    private boolean warm;

    @Mixin
    private RunFlags flags = new RunFlags();

    @Override
    public Integer call() throws InterruptedException {
        Map<String, CSVRecord> references = BundledTable.byInstance("weeks.csv");
        List<Case> weeks = Case.of(BundledPlants.WEEKS).stream()
                .filter(week -> only.matcher(week.name()).matches())
                .toList();
        if (weeks.isEmpty() || seeds < 1) {
            throw new Refusal(
                    seeds < 1 ? "--seeds must be 1 or more" : "None of these passes --only: " + references.keySet());
        }
        return flags.run(solver -> {
            Table table = new Table(
                    "Plant",
                    "Multiple of the reference",
                    "Bound, % of value",
                    "Most over the box, ms",
                    "Moved by the last batch");
            Map<String, List<Run>> groups = new LinkedHashMap<>();
            for (Case week : weeks) {
                System.err.println("Solving " + week.name());
                CSVRecord row = Objects.requireNonNull(references.get(week.name()));
                List<Run> runs = new ArrayList<>();
                for (int run = 0; run < seeds; run++) {
                    runs.add(run(
                            week.batch(),
                            Long.parseLong(row.get("best")),
                            solver.withHeap("512m").withSeed(flags.seed + run)));
                }
                addRow(table, week.name(), runs);
                groups.computeIfAbsent(row.get("group"), _ -> new ArrayList<>()).addAll(runs);
            }
            groups.forEach((group, runs) -> addRow(table, "all: " + group, runs));
            System.out.print(table);
        });
    }

    private record Run(double multiple, double boundShare, long overMs, int moved) {}

    private Run run(Batch week, long best, FreshSolver solver) throws IOException, InterruptedException {
        Duration box = TimeLimit.parse(timeLimit);
        List<Batch> batches = new ArrayList<>();
        while (warm && batches.size() < WARMING_LINES) {
            batches.add(week.sentAs(week.batchId(), "warming-" + batches.size(), week.asOf()));
        }
        int measured = batches.size() + (moveCost == null ? 0 : 1);
        batches.addAll(moveCost == null ? List.of(week) : running(week, moveCost));
        List<Schedule> schedules = solver.solveEach(batches, FreshSolver.within(box));
        Schedule whole = schedules.get(measured);
        double value = Math.max(1, whole.objectiveValue());
        int moved = moveCost == null
                ? 0
                : Changes.between(schedules.get(schedules.size() - 2), schedules.getLast())
                        .moved()
                        .size();
        return new Run(
                value / best,
                Objects.requireNonNullElse(whole.lowerBound(), 0L) / value,
                whole.search().elapsedMs() - box.toMillis(),
                moved);
    }

    private static List<Batch> running(Batch week, long moveCost) {
        LineSetup line = Instances.setupOf(week).withMoveCost(moveCost);
        int early = week.orders().size() / EARLY;
        List<Batch> batches = new ArrayList<>();
        for (int minute = 0; minute < 2 + EMPTY_BATCHES; minute++) {
            List<Order> orders = minute == 0
                    ? week.orders().subList(0, early)
                    : minute == 1 ? week.orders().subList(early, week.orders().size()) : List.of();
            Instant asOf = Objects.requireNonNull(week.asOf()).plusSeconds(60L * minute);
            batches.add(week.sentAs("minute-" + minute, week.lineId(), asOf)
                    .withLine(line)
                    .withOrders(orders));
        }
        return batches;
    }

    /** Multiples have a geometric mean. */
    private void addRow(Table table, String name, List<Run> runs) {
        table.add(
                name,
                Table.number(Math.exp(mean(runs, run -> Math.log(run.multiple))), 3),
                Table.number(100 * mean(runs, Run::boundShare), 1),
                runs.stream().mapToLong(Run::overMs).max().orElseThrow(),
                moveCost == null ? "-" : Table.number(mean(runs, Run::moved), 1));
    }

    private static double mean(List<Run> runs, ToDoubleFunction<Run> figure) {
        return runs.stream().mapToDouble(figure).average().orElseThrow();
    }
}
