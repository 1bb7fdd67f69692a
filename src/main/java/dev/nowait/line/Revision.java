package dev.nowait.line;

import dev.nowait.line.event.Schedule;
import dev.nowait.line.state.LineState;
import org.jspecify.annotations.Nullable;

/**
 * A schedule, and the state from which the next one follows. Publish and store them together or not at all.
 *
 * @param searchRejected whether the search's plan failed the check, and gave way to the previous one
 * @param replayFailure what kept the facts from being replayed, or null
 */
public record Revision(
        LineState state,
        Schedule schedule,
        boolean searchRejected,
        @Nullable RuntimeException replayFailure) {}
