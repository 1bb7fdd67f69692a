package dev.nowait.search;

import dev.nowait.shop.Feature;
import dev.nowait.shop.Job;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A way to search, for the problems that it says that it supports. */
interface Engine {
    default Set<Feature> supports() {
        return Set.of();
    }

    /** The jobs are those of the problem's routings. With no options there is no search. */
    Solution solve(Problem problem, List<Job> jobs, @Nullable SearchOptions options, long startedNanos);
}
