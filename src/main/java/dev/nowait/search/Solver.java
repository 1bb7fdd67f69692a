package dev.nowait.search;

import dev.nowait.shop.Feature;
import dev.nowait.shop.Job;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The entry to the search. Thread-safe. */
public final class Solver {
    private static final List<Engine> ENGINES = List.of(new FlowEngine(), new FlexibleEngine());

    private Solver() {}

    /** Runs the hot loops until the JIT has compiled them, so that the first real box is not spent on that. */
    public static void warmUp() {
        WarmUp.run();
    }

    /** Searches within the box that opened at this {@link System#nanoTime}. */
    public static Solution solve(Problem problem, SearchOptions options, long startedNanos) {
        return run(problem, options, startedNanos);
    }

    /** The previous plan, with the new orders last. */
    public static Solution unsearched(Problem problem) {
        return run(problem, null, 0);
    }

    private static Solution run(Problem problem, @Nullable SearchOptions options, long startedNanos) {
        List<Job> jobs = problem.jobs();
        Set<Feature> features = problem.fixed().shop().features(jobs, problem.goal());
        for (Engine engine : ENGINES) {
            if (engine.supports().containsAll(features)) {
                return engine.solve(problem, jobs, options, startedNanos);
            }
        }
        throw new IllegalArgumentException("No engine supports all of " + features);
    }
}
