package dev.nowait.bench;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.nowait.bench.Trial.Contender;
import dev.nowait.files.ScheduleCsv;
import dev.nowait.line.event.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;

/** Sums trials up by size and contender. */
record Trials(List<Trial> all) {
    Map<Integer, Trials> bySize() {
        Map<Integer, Trials> groups = new TreeMap<>();
        all.stream()
                .collect(groupingBy(trial -> trial.instance().orders()))
                .forEach((orders, trials) -> groups.put(orders, new Trials(trials)));
        return groups;
    }

    Map<Contender, Trials> byContender() {
        Map<Contender, Trials> groups = new LinkedHashMap<>();
        all.stream()
                .collect(groupingBy(Trial::contender, LinkedHashMap::new, toList()))
                .forEach((contender, trials) -> groups.put(contender, new Trials(trials)));
        return groups;
    }

    /** The mean over the trials that have the figure. */
    OptionalDouble mean(Function<Trial, @Nullable Double> figure) {
        return all.stream()
                .map(figure)
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .average();
    }

    Table table() {
        Table table = new Table(
                "Orders",
                "Solver",
                "Instances",
                "Above best %",
                "At best",
                "Certified gap %",
                "Proven",
                "Paper above best %",
                "Above paper %",
                "Longest ms");
        bySize().forEach((orders, ofSize) -> ofSize.addRows(orders.toString(), table));
        addRows("all", table);
        return table;
    }

    private void addRows(String size, Table table) {
        byContender()
                .forEach((contender, trials) -> table.add(
                        size,
                        contender.label(),
                        trials.all.size(),
                        trials.cell(Trial::aboveBest),
                        trials.all.stream().filter(Trial::reachesBest).count(),
                        trials.cell(Trial::certifiedGap),
                        trials.all.stream().filter(Trial::isProven).count(),
                        trials.cell(Trial::paperAboveBest),
                        trials.cell(Trial::abovePaper),
                        trials.all.stream().mapToLong(Trial::elapsedMs).max().orElse(0)));
    }

    private String cell(Function<Trial, @Nullable Double> figure) {
        OptionalDouble mean = mean(figure);
        return mean.isPresent() ? Table.number(mean.getAsDouble(), 3) : "-";
    }

    void writeCsv(Path file) throws IOException {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setRecordSeparator('\n')
                .setHeader(
                        "instance",
                        "orders",
                        "stages",
                        "solver",
                        "box_ms",
                        "value",
                        "lower_bound",
                        "best_known",
                        "paper",
                        "elapsed_ms")
                .get();
        try (CSVPrinter csv = new CSVPrinter(Files.newBufferedWriter(file), format)) {
            for (Trial trial : all) {
                Contender contender = trial.contender();
                csv.printRecord(
                        ScheduleCsv.inert(Text.printable(trial.instance().name())),
                        trial.instance().orders(),
                        trial.instance().stages(),
                        contender.solver(),
                        contender.box() == null ? null : contender.box().toMillis(),
                        trial.value(),
                        trial.bound(),
                        trial.reference().best(),
                        trial.reference().paper(),
                        trial.elapsedMs());
            }
        }
    }
}
