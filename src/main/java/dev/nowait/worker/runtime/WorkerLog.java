package dev.nowait.worker.runtime;

import org.jboss.logging.Logger;

/** The worker's loggers. Users set levels and filter JSON logs by category, so a category leaves out the class's room. */
public final class WorkerLog {
    private WorkerLog() {}

    public static Logger of(Class<?> type) {
        return Logger.getLogger("dev.nowait.worker." + type.getSimpleName());
    }
}
