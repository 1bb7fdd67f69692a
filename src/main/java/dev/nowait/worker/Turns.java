package dev.nowait.worker;

import java.util.List;

/** The means that every {@link LaneRunner} works with. */
record Turns(Services services, SolveScheduler scheduler, DraftPlanner planner, Publisher publisher, Tracing tracing) {
    void request(List<LaneRunner> due) {
        scheduler.request(due);
    }
}
