package dev.nowait.cli;

import dev.nowait.line.event.Refusal;
import dev.nowait.search.Algorithm;
import dev.nowait.search.SearchOptions;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of {@code solve} that steer the search. */
final class SearchFlags {
    private static final int MAX_THREADS = 1_024;

    @Option(
            names = "--time-limit",
            paramLabel = "TIME",
            description =
                    "The time box of each run, such as 500ms, 2s or 5m (default: the batch's timeLimitMs, else 1s).")
    @Nullable
    String timeLimit;

    @Option(
            names = "--generations",
            paramLabel = "N",
            description = "Make N children in place of the time limit; with the same seed and threads, repeatable.")
    @Nullable
    Long generations;

    @Option(names = "--threads", paramLabel = "N", description = "Threads to search with (default: all cores).")
    int threads = SearchOptions.defaults().threads();

    @Option(names = "--seed", paramLabel = "N", description = "The seed of the search (default: ${DEFAULT-VALUE}).")
    long seed = SearchOptions.defaults().seed();

    @Option(names = "--runs", paramLabel = "N", description = "Keep the best of N runs (default: 1).")
    int runs = 1;

    @Option(names = "--algorithm", paramLabel = "NAME", description = "memetic (default) or paper.")
    Algorithm algorithm = Algorithm.MEMETIC;

    /** With no limit given none is set, which leaves the choice to the batch and then to the algorithm. */
    SearchOptions options() {
        require(threads >= 1 && threads <= MAX_THREADS, "--threads must be from 1 to " + MAX_THREADS);
        require(runs >= 1, "--runs must be 1 or more");
        require(generations == null || generations >= 0, "--generations must be 0 or more");
        SearchOptions options = SearchOptions.defaults()
                .withAlgorithm(algorithm)
                .withThreads(threads)
                .withSeed(seed)
                .withRuns(runs);
        Duration limit = timeLimit == null ? null : TimeLimit.parse(timeLimit);
        if (generations != null) {
            if (limit != null) {
                Stderr.note("--generations takes the place of --time-limit");
            }
            return options.withGenerations(generations);
        }
        return limit == null ? options : options.withTimeLimit(limit);
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new Refusal(otherwise);
        }
    }
}
