package dev.nowait.line;

import dev.nowait.line.event.Schedule;
import dev.nowait.line.state.LineState;

/** A schedule, and the state from which the next one follows. Publish and store them together or not at all. */
public record Revision(LineState state, Schedule schedule) {}
