package dev.nowait.bench;

import dev.nowait.line.event.Refusal;
import dev.nowait.local.Cleanup;
import dev.nowait.search.SearchOptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import picocli.CommandLine.Option;

/** The flags that the benchmarks of {@code solve} share, and the run that they set up. */
final class RunFlags {
    interface Benchmark {
        void run(FreshSolver solver) throws IOException, InterruptedException;
    }

    @Option(names = "--threads", paramLabel = "N", description = "Threads to search with (default: all cores).")
    int threads = SearchOptions.defaults().threads();

    @Option(names = "--seed", paramLabel = "N", description = "The seed of every search (default: ${DEFAULT-VALUE}).")
    long seed = SearchOptions.defaults().seed();

    /** Gives the exit code, and leaves no scratch file behind even after Ctrl-C. */
    int run(Benchmark benchmark) throws InterruptedException {
        if (threads < 1) {
            throw new Refusal("--threads must be 1 or more");
        }
        try (Cleanup cleanup = new Cleanup()) {

            cleanup.guard(() -> {
                try {
                    benchmark.run(new FreshSolver(cleanup, threads, seed));
                } catch (IOException e) {
                    throw new UncheckedIOException("Cannot read or write " + e.getMessage(), e);
                }
            });
        }
        return 0;
    }
}
