package dev.nowait.bench;

import dev.nowait.bench.instances.GeneratedPlant;
import dev.nowait.bench.instances.Instances;
import dev.nowait.bench.instances.Taillard;
import dev.nowait.search.SearchOptions;
import dev.nowait.search.SequenceSearch;
import dev.nowait.search.Solver;
import dev.nowait.shop.Floor;
import dev.nowait.shop.Instance;
import dev.nowait.shop.Objective;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** Measures the search's speed on its two paths. The books take turns, so that noise falls on all alike. */
@Command(name = "moves", description = "Measures moves a second on one thread, in a warm JVM.")
final class MovesCommand implements Callable<Integer> {
    private static final int ROUNDS = 7;
    private static final int PLANT_ORDERS = 200;
    private static final Duration BOX = Duration.ofSeconds(1);

    private record Book(String name, String path, Instance instance) {}

    @Override
    public Integer call() {
        Instance taillard = Instances.of(Taillard.batch("ta111"));
        List<Book> books = List.of(
                new Book("ta111", "shifted", taillard),
                new Book("ta111 behind a started order", "shifted", behindStartedOrder(taillard)),
                plant("plant, flowtime", Objective.TOTAL_FLOWTIME, false),
                plant("plant, tardiness", Objective.TOTAL_TARDINESS, false),
                plant("plant with every feature, flowtime", Objective.TOTAL_FLOWTIME, true),
                plant("plant with every feature, tardiness", Objective.TOTAL_TARDINESS, true));
        double[][] moves = new double[books.size()][ROUNDS];
        double[][] children = new double[books.size()][ROUNDS];
        Solver.warmUp();
        for (int round = 0; round < ROUNDS; round++) {
            System.err.println("Round " + (round + 1) + " of " + ROUNDS);
            SearchOptions options =
                    SearchOptions.defaults().withThreads(1).withTimeLimit(BOX).withSeed(round);
            for (int book = 0; book < books.size(); book++) {
                long started = System.nanoTime();
                SequenceSearch.Result solution =
                        SequenceSearch.run(books.get(book).instance(), List.of(), options, started);
                double seconds = (System.nanoTime() - started) / 1e9;
                moves[book][round] = solution.moves() / seconds / 1e6;
                children[book][round] = solution.generations() / seconds;
            }
        }
        Table table = new Table("Book", "Pricing", "Million moves a second", "Children a second");
        for (int book = 0; book < books.size(); book++) {
            table.add(
                    books.get(book).name(),
                    books.get(book).path(),
                    Table.number(median(moves[book]), 1),
                    Table.number(median(children[book]), 0));
        }
        System.out.print(table);
        return 0;
    }

    private static Book plant(String name, Objective objective, boolean everyFeature) {
        Instance instance = Instances.of(GeneratedPlant.batch(PLANT_ORDERS, objective, everyFeature, 1));
        return new Book(name, everyFeature ? "annealed" : "shifted", instance);
    }

    private static Instance behindStartedOrder(Instance instance) {
        Floor floor = instance.floor().copy();
        floor.occupy(instance.jobs().getFirst(), -1);
        return new Instance(floor, instance.jobs(), instance.goal());
    }

    private static double median(double[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }
}
