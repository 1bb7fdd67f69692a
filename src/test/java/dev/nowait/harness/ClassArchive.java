package dev.nowait.harness;

import dev.nowait.local.Cleanup;
import dev.nowait.local.TempFolder;
import dev.nowait.local.WorkerProcess;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The classes that a worker loads, parsed and verified once for all the processes that the tests start. */
public final class ClassArchive {
    private static final Cleanup AT_EXIT = new Cleanup();

    private static List<String> options;

    private ClassArchive() {}

    /** The JVM options that use it; none if this JVM could not write one. */
    public static synchronized List<String> options() {
        if (options == null) {
            Path file = AT_EXIT.open(() -> TempFolder.create("classes")).path().resolve("worker.jsa");
            write(file);
            options = Files.exists(file) ? List.of("-XX:SharedArchiveFile=" + file) : List.of();
        }
        return options;
    }

    private static void write(Path file) {
        try (Plant plant = Plant.open().createTopics()) {
            WorkerProcess worker = plant.launchWorker(plant.environment(), List.of("-XX:ArchiveClassesAtExit=" + file));
            plant.send(Batches.add("first", "oven", "A"));
            plant.awaitSchedule("first");
            worker.awaitReady().terminate();
            worker.awaitExit(Plant.PATIENCE);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
