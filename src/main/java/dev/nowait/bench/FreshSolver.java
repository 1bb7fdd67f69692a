package dev.nowait.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Schedule;
import dev.nowait.local.ChildProcess;
import dev.nowait.local.Cleanup;
import dev.nowait.local.Launcher;
import dev.nowait.local.TempFolder;
import dev.nowait.wire.BatchJson;
import dev.nowait.wire.ScheduleJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Runs {@code solve} in a new JVM each time, so that every figure includes the JIT's warm-up, as a user's would. */
final class FreshSolver {
    static final Duration PATIENCE = Duration.ofDays(1);

    private final Path folder;
    private final int threads;
    private final long seed;
    private final String heap;

    FreshSolver(Cleanup cleanup, int threads, long seed) {
        this(cleanup.open(() -> TempFolder.create("bench")).path(), threads, seed, "1g");
    }

    private FreshSolver(Path folder, int threads, long seed, String heap) {
        this.folder = folder;
        this.threads = threads;
        this.seed = seed;
        this.heap = heap;
    }

    FreshSolver withSeed(long other) {
        return new FreshSolver(folder, threads, other, heap);
    }

    FreshSolver withHeap(String other) {
        return new FreshSolver(folder, threads, seed, other);
    }

    /** A place for scratch files, which goes when the benchmark ends. */
    Path folder() {
        return folder;
    }

    Schedule solve(Batch batch, List<String> flags) throws IOException, InterruptedException {
        return solve(List.of(batch), flags);
    }

    /** The schedule that follows the last of these batches. */
    Schedule solve(List<Batch> batches, List<String> flags) throws IOException, InterruptedException {
        return solveEach(batches, flags).getLast();
    }

    List<Schedule> solveEach(List<Batch> batches, List<String> flags) throws IOException, InterruptedException {
        Path input = folder.resolve("batches.jsonl");
        Files.write(
                input,
                batches.stream()
                        .map(batch -> new String(BatchJson.write(batch), UTF_8))
                        .toList());
        Path output = folder.resolve("schedule.json");
        List<String> arguments = new ArrayList<>(List.of("solve", input.toString(), "--format", "json"));
        arguments.addAll(List.of("--threads", Integer.toString(threads), "--seed", Long.toString(seed)));
        arguments.addAll(flags);
        List<String> jvmOptions = new ArrayList<>(Launcher.optionsOfSolve());
        jvmOptions.add("-Xmx" + heap);
        ProcessBuilder command = Launcher.command(jvmOptions, arguments).redirectOutput(output.toFile());
        try (ChildProcess solve = new ChildProcess(command, folder.resolve("solve.log"))) {
            if (solve.awaitExit(PATIENCE) != 0) {
                throw solve.failure("solve failed");
            }
        }
        try (Stream<String> schedules = Files.lines(output)) {
            return schedules
                    .map(json -> ScheduleJson.read(json.getBytes(UTF_8)))
                    .toList();
        }
    }

    static List<String> within(Duration box) {
        return List.of("--time-limit", box.toMillis() + "ms");
    }
}
