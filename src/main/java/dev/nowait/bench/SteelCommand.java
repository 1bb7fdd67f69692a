package dev.nowait.bench;

import dev.nowait.bench.instances.BundledTable;
import dev.nowait.cli.TimeLimit;
import dev.nowait.line.event.Refusal;
import dev.nowait.line.event.Schedule;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.apache.commons.csv.CSVRecord;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Compares our tardiness on a real heat-treatment line with the plant's own and the published best. */
@Command(name = "steel", description = "Solves the order books of a real steel line, given as steel-NN.json.")
final class SteelCommand implements Callable<Integer> {
    private static final double HOUR = 3_600;

    @Parameters(paramLabel = "FOLDER", description = "The folder that holds the books.")
    private Path folder = Path.of("");

    @Option(names = "--time-limit", paramLabel = "TIME", description = "For each book (default: ${DEFAULT-VALUE}).")
    private String timeLimit = "5s";

    @Mixin
    private RunFlags flags = new RunFlags();

    @Override
    public Integer call() throws IOException, InterruptedException {
        Map<String, CSVRecord> published = BundledTable.byInstance("steel.csv");
        List<String> box = FreshSolver.within(TimeLimit.parse(timeLimit));
        List<Case> books = Case.in(folder).stream()
                .filter(book -> published.containsKey(book.name()))
                .toList();
        if (books.isEmpty()) {
            throw new Refusal(folder + " holds none of the books " + published.keySet());
        }
        return flags.run(solver -> {
            Table table = new Table("Book", "Orders", "The plant, h", "Published best, h", "nowait, h");
            double[] sums = new double[3];
            for (Case book : books) {
                System.err.println("Solving " + book.name());
                Schedule schedule = solver.solve(book.batch(), box);
                CSVRecord row = Objects.requireNonNull(published.get(book.name()));
                double[] hours = {
                    Double.parseDouble(row.get("plant_hours")),
                    Double.parseDouble(row.get("published_hours")),
                    schedule.totalTardinessSeconds() / HOUR
                };
                addRow(table, book.name(), book.orders(), hours);
                for (int column = 0; column < sums.length; column++) {
                    sums[column] += hours[column];
                }
            }
            addRow(table, "all", books.stream().mapToInt(Case::orders).sum(), sums);
            System.out.print(table);
        });
    }

    private static void addRow(Table table, String book, int orders, double[] hours) {
        table.add(book, orders, Table.number(hours[0], 2), Table.number(hours[1], 2), Table.number(hours[2], 2));
    }
}
