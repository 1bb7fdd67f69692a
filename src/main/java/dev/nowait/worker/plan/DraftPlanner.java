package dev.nowait.worker.plan;

import dev.nowait.line.Draft;
import dev.nowait.line.Revision;
import dev.nowait.search.SearchOptions;

/** Plans a line: {@link Draft#replan}. */
@FunctionalInterface
public interface DraftPlanner {
    Revision replan(Draft draft, SearchOptions options);
}
