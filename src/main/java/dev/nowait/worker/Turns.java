package dev.nowait.worker;

import java.util.List;

/** The means that every {@link Turn} works with. */
record Turns(Services services, Cores cores, Planner planner, Publisher publisher, Tracing tracing) {
    void request(List<Turn> due) {
        cores.request(due);
    }
}
