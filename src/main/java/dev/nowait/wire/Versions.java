package dev.nowait.wire;

import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Schedule;

/** Which version of an event is written: the oldest that can say it, so that programs written for that one go on. */
public final class Versions {
    public static final int LATEST = 2;

    private Versions() {}

    static int neededFor(Batch batch) {
        return BatchFormat.BATCH.versionFor(batch);
    }

    public static int neededFor(Schedule schedule) {
        return ScheduleFormat.SCHEDULE.versionFor(schedule);
    }
}
