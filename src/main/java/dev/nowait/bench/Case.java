package dev.nowait.bench;

import dev.nowait.bench.instances.BundledPlants;
import dev.nowait.bench.instances.Instances;
import dev.nowait.bench.instances.Taillard;
import dev.nowait.files.BatchFiles;
import dev.nowait.files.table.ReadOptions;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Refusal;
import dev.nowait.line.event.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A named instance: one batch of orders for a new line. */
record Case(String name, Batch batch) {
    static List<Case> taillard() {
        return Taillard.names().stream()
                .map(name -> new Case(name, Taillard.batch(name)))
                .toList();
    }

    static List<Case> of(BundledPlants plants) {
        return plants.names().stream()
                .map(name -> new Case(name, plants.batch(name)))
                .toList();
    }

    /** One case for each file that holds one instance, named after it. Other files are passed over with a note. */
    static List<Case> in(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            throw new Refusal(folder + " is not a folder");
        }
        List<Case> cases = new ArrayList<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                try {
                    cases.add(read(file));
                } catch (Refusal unusable) {
                    System.err.println("Passed over " + Text.printable(String.valueOf(unusable.getMessage()), 160));
                }
            }
        }
        if (cases.isEmpty()) {
            throw new Refusal(folder + " holds no file with one instance");
        }
        return cases;
    }

    private static Case read(Path file) {
        List<Batch> batches = BatchFiles.read(file, ReadOptions.defaults());
        if (batches.size() != 1 || batches.getFirst().orders().isEmpty()) {
            throw new Refusal(file + ": not one batch of orders");
        }
        String name = String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
        return new Case(name.toLowerCase(Locale.ROOT), batches.getFirst());
    }

    int orders() {
        return batch.orders().size();
    }

    int stages() {
        return Instances.setupOf(batch).stages().size();
    }
}
