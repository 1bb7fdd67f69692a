package dev.nowait.bench;

import dev.nowait.bench.Trial.Contender;
import dev.nowait.bench.instances.Instances;
import dev.nowait.bench.kafka.KafkaBenchCommand;
import dev.nowait.cli.TimeLimit;
import dev.nowait.line.event.Refusal;
import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Text;
import dev.nowait.search.Algorithm;
import dev.nowait.shop.Goal;
import dev.nowait.shop.Instance;
import dev.nowait.shop.Objective;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Measures schedule quality on the public instances. */
@Command(
        name = "bench",
        description = "Solves Taillard's 120 instances, each in a fresh process, and prints the gaps by size.",
        subcommands = {
            SteelCommand.class,
            PlantsCommand.class,
            WeeksCommand.class,
            FlexibleCommand.class,
            SteadyCommand.class,
            BoxCommand.class,
            MovesCommand.class,
            ReplayCommand.class,
            KafkaBenchCommand.class
        })
public final class BenchCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FOLDER", description = "Also run each instance file in this folder.")
    private List<Path> folders = new ArrayList<>();

    @Option(names = "--only", paramLabel = "REGEX", description = "Only instances whose name matches, such as 'ta11.'.")
    private Pattern only = Pattern.compile(".*");

    @Option(names = "--min-orders", paramLabel = "N", description = "Only instances with this many orders or more.")
    private int minOrders;

    @Option(names = "--max-orders", paramLabel = "N", description = "Only instances with this many orders or fewer.")
    private int maxOrders = Integer.MAX_VALUE;

    @Option(
            names = "--time-limit",
            paramLabel = "TIME",
            split = ",",
            description =
                    "One time box or several, such as 1s,10s (default: 1s; for the paper's GA, its 100,000 children).")
    private List<String> timeLimits = new ArrayList<>();

    @Option(names = "--objective", paramLabel = "NAME", description = "TOTAL_FLOWTIME (default) or MAKESPAN.")
    private Objective objective = Objective.TOTAL_FLOWTIME;

    @Option(names = "--algorithm", paramLabel = "NAME", description = "memetic (default) or paper.")
    private Algorithm algorithm = Algorithm.MEMETIC;

    @Option(names = "--runs", paramLabel = "N", description = "Keep the best of N runs (default: 1).")
    private int runs = 1;

    @Option(names = "--lkh", paramLabel = "FILE", description = "Run this LKH-3 binary on each instance too.")
    private @Nullable Path lkhBinary;

    @Option(
            names = "--lkh-time-limit",
            paramLabel = "TIME",
            description = "Its time limit (default: ${DEFAULT-VALUE}).")
    private String lkhTimeLimit = "10s";

    @Option(names = "--csv", paramLabel = "FILE", description = "Write a row for each instance and solver.")
    private @Nullable Path csv;

    @Option(names = "--plot", paramLabel = "FILE.svg", description = "Draw quality against the time box.")
    private @Nullable Path plot;

    @Mixin
    private RunFlags flags = new RunFlags();

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (runs < 1) {
            throw new Refusal("--runs must be 1 or more");
        }
        List<Contender> contenders = contenders();
        Lkh lkh = lkhBinary == null ? null : new Lkh(lkhBinary, TimeLimit.parse(lkhTimeLimit), flags.seed);
        List<Case> cases = cases();
        return flags.run(solver -> {
            List<Trial> trials = new ArrayList<>();
            for (int index = 0; index < cases.size(); index++) {
                String place = "[" + (index + 1) + "/" + cases.size() + "] ";
                for (Contender contender : contenders) {
                    trials.add(shown(place, ours(cases.get(index), contender, solver)));
                }
                if (lkh != null) {
                    trials.add(shown(place, theirs(cases.get(index), lkh, solver.folder())));
                }
                save(new Trials(trials));
            }
            System.out.print(new Trials(trials).table());
        });
    }

    private List<Contender> contenders() {
        String name = algorithm.name().toLowerCase(Locale.ROOT);
        if (timeLimits.isEmpty()) {
            return List.of(new Contender(name, algorithm == Algorithm.PAPER ? null : Duration.ofSeconds(1)));
        }
        return timeLimits.stream()
                .map(box -> new Contender(name, TimeLimit.parse(box)))
                .distinct()
                .toList();
    }

    private List<Case> cases() throws IOException {
        List<Case> cases = new ArrayList<>();
        for (Path folder : folders) {
            cases.addAll(Case.in(folder));
        }
        cases.addAll(Case.taillard());
        cases.removeIf(instance -> !only.matcher(instance.name()).matches()
                || instance.orders() < minOrders
                || instance.orders() > maxOrders);
        if (cases.isEmpty()) {
            throw new Refusal("No instance passes --only, --min-orders and --max-orders");
        }
        return cases;
    }

    private Trial ours(Case instance, Contender contender, FreshSolver solver)
            throws IOException, InterruptedException {
        List<String> arguments = new ArrayList<>(List.of(
                "--objective", objective.name(), "--algorithm", algorithm.name(), "--runs", Integer.toString(runs)));
        if (contender.box() != null) {
            arguments.addAll(FreshSolver.within(contender.box()));
        }
        Schedule schedule = solver.solve(instance.batch(), arguments);
        return new Trial(
                instance,
                contender,
                Reference.of(instance, objective),
                schedule.objectiveValue(),
                schedule.lowerBound(),
                schedule.search().elapsedMs());
    }

    private Trial theirs(Case instance, Lkh lkh, Path folder) throws IOException, InterruptedException {
        Instance own = Instances.of(instance.batch());
        long started = System.nanoTime();
        long value = lkh.solve(new Instance(own.floor(), own.jobs(), Goal.of(objective)), folder);
        long elapsedMs = Duration.ofNanos(System.nanoTime() - started).toMillis();
        return new Trial(
                instance,
                new Contender(Lkh.NAME, lkh.box()),
                Reference.of(instance, objective),
                value,
                null,
                elapsedMs);
    }

    private static Trial shown(String place, Trial trial) {
        Double gap = trial.aboveBest();
        System.err.println(place + Text.printable(trial.instance().name()) + ", "
                + trial.contender().label() + ": " + trial.value()
                + (gap == null ? "" : ", " + Table.number(gap, 3) + "% above the best known")
                + (trial.isProven() ? ", proven optimal" : ""));
        return trial;
    }

    /** After every instance, so that a run that is stopped keeps what it has measured. */
    private void save(Trials trials) throws IOException {
        if (csv != null) {
            trials.writeCsv(csv);
        }
        if (plot != null) {
            Files.writeString(plot, QualityPlot.draw(trials));
        }
    }
}
