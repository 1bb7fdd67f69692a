package dev.nowait.bench;

import dev.nowait.bench.instances.BundledPlants;
import dev.nowait.bench.instances.BundledTable;
import dev.nowait.bench.instances.Instances;
import dev.nowait.cli.TimeLimit;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Refusal;
import dev.nowait.line.event.Schedule;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Measures quality on whole plants, each under its own objective: bakeries, job shops and busy flow lines. */
@Command(
        name = "plants",
        description = "Solves the busy lines, or the known plants in some folders, and prints the gaps by group.")
final class PlantsCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "FOLDER",
            description = "A folder with an OrderBatch for each plant (default: the busy lines).")
    private List<Path> folders = new ArrayList<>();

    @Option(names = "--only", paramLabel = "REGEX", description = "Only plants whose name matches.")
    private Pattern only = Pattern.compile(".*");

    @Option(names = "--time-limit", paramLabel = "TIME", description = "For each solve (default: ${DEFAULT-VALUE}).")
    private String timeLimit = "1s";

    @Option(names = "--seeds", paramLabel = "N", description = "Solve each with N seeds (default: ${DEFAULT-VALUE}).")
    private int seeds = 1;

    @Option(names = "--as-shifts", description = "Give a line's nightly downtimes as shifts.")
    private boolean asShifts;

    @Option(
            names = "--blocking",
            description = "Let each order keep its machine until the next is free. Adds four of Taillard's shops.")
    private boolean blocking;

    @Mixin
    private RunFlags flags = new RunFlags();

    @Override
    public Integer call() throws IOException, InterruptedException {
        Map<String, CSVRecord> references = BundledTable.byInstance("plants.csv");
        Duration box = TimeLimit.parse(timeLimit);
        List<Case> plants = new ArrayList<>(
                blocking ? Case.taillard() : folders.isEmpty() ? Case.of(BundledPlants.BUSY) : List.of());
        for (Path folder : folders) {
            plants.addAll(Case.in(folder));
        }
        if (blocking) {
            plants.replaceAll(plant -> new Case("blocking-" + plant.name(), Instances.blocking(plant.batch())));
        }
        plants.removeIf(plant -> !references.containsKey(plant.name())
                || !only.matcher(plant.name()).matches());
        if (plants.isEmpty() || seeds < 1) {
            throw new Refusal(
                    seeds < 1
                            ? "--seeds must be 1 or more"
                            : "None of these plants is there and passes --only: " + references.keySet());
        }
        return flags.run(solver -> {
            Table table = new Table(
                    "Plant", "Orders", "Reference", "Mean", "Least", "Above reference %", "Bound, % of value");
            Map<String, List<Trial>> groups = new TreeMap<>();
            for (Case plant : plants) {
                CSVRecord row = Objects.requireNonNull(references.get(plant.name()));
                Trials trials = solve(plant, new Reference(Long.valueOf(row.get("best")), null), box, solver);
                groups.computeIfAbsent(row.get("group"), group -> new ArrayList<>())
                        .addAll(trials.all());
                table.add(
                        plant.name(),
                        plant.orders(),
                        row.get("best"),
                        Math.round(trials.mean(trial -> (double) trial.value()).orElseThrow()),
                        trials.all().stream().mapToLong(Trial::value).min().orElseThrow(),
                        percent(trials, Trial::aboveBest),
                        percent(trials, PlantsCommand::boundShare));
            }
            groups.forEach((group, trials) -> table.add(
                    "all: " + group,
                    "",
                    "",
                    "",
                    "",
                    percent(new Trials(trials), Trial::aboveBest),
                    percent(new Trials(trials), PlantsCommand::boundShare)));
            System.out.print(table);
        });
    }

    private Trials solve(Case plant, Reference reference, Duration box, FreshSolver solver)
            throws IOException, InterruptedException {
        System.err.println("Solving " + plant.name());
        Batch batch = asShifts ? Instances.withNightsAsShifts(plant.batch()) : plant.batch();
        List<Trial> trials = new ArrayList<>();
        for (int run = 0; run < seeds; run++) {
            Schedule schedule = solver.withSeed(flags.seed + run).solve(batch, FreshSolver.within(box));
            trials.add(new Trial(
                    plant,
                    new Trial.Contender("nowait", box),
                    reference,
                    schedule.objectiveValue(),
                    schedule.lowerBound(),
                    schedule.search().elapsedMs()));
        }
        return new Trials(trials);
    }

    private static Double boundShare(Trial trial) {
        return trial.bound() == null ? 0 : 100.0 * trial.bound() / Math.max(1, trial.value());
    }

    private static String percent(Trials trials, Function<Trial, @Nullable Double> figure) {
        return Table.number(trials.mean(figure).orElseThrow(), 2);
    }
}
