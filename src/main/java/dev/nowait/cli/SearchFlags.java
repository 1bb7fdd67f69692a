package dev.nowait.cli;

import dev.nowait.line.Refusal;
import dev.nowait.search.Algorithm;
import dev.nowait.search.SearchOptions;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of {@code solve} that steer the search. */
final class SearchFlags {
    private static final Pattern DURATION = Pattern.compile("(\\d{1,9}(?:\\.\\d{1,9})?) ?(ms|s|m|min|h)");
    private static final Duration LONGEST = Duration.ofDays(366);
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
        Duration limit = timeLimit == null ? null : duration(timeLimit);
        if (generations != null) {
            if (limit != null) {
                Stderr.note("--generations takes the place of --time-limit");
            }
            return options.withGenerations(generations);
        }
        return limit == null ? options : options.withTimeLimit(limit);
    }

    private static Duration duration(String text) {
        Matcher parts = DURATION.matcher(text);
        require(parts.matches(), "--time-limit " + text + " is not a number with a unit, such as 500ms, 2s or 5m");
        long unitMillis = switch (parts.group(2)) {
            case "ms" -> 1;
            case "s" -> 1_000;
            case "h" -> 3_600_000;
            default -> 60_000;
        };
        Duration limit = Duration.ofMillis(new BigDecimal(parts.group(1))
                .multiply(BigDecimal.valueOf(unitMillis))
                .longValue());
        require(!limit.isZero() && limit.compareTo(LONGEST) <= 0, "--time-limit must be from 1ms to 366 days");
        return limit;
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new Refusal(otherwise);
        }
    }
}
