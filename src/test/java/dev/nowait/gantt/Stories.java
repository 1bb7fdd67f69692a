package dev.nowait.gantt;

import dev.nowait.line.Draft;
import dev.nowait.line.Revision;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Schedule;
import dev.nowait.line.state.LineState;
import dev.nowait.search.SearchOptions;
import dev.nowait.wire.BatchJson;
import java.util.ArrayList;
import java.util.List;

/** Batches that give a chart something of every kind to show, with only one best plan. */
public final class Stories {
    /**
     * At 06:00 the dough is mixed, waits ten minutes for the baker's shift, and is shaped. From 06:30 its loaves and
     * its rolls proof side by side. The loaves stay ten minutes longer, until the deck oven is back at 07:10.
     */
    public static final String FLEXIBLE = """
            {"batchId": "craft-1", "lineId": "craft", "asOf": "2026-01-05T06:00:00Z", "timeLimitMs": 200,
             "line": {"stages": ["mix", "shape", "proof", "bake", "pack"],
               "machines": [{"name": "deck oven", "stages": ["bake"]}, {"name": "room", "stages": ["proof"], "capacity": 1000},
                            {"name": "baker", "stages": ["pack", "shape"]}, {"name": "rack oven", "stages": ["bake"]}],
               "shifts": [{"machine": "baker", "from": "06:20", "to": "14:00"}],
               "downtimes": [{"machine": "deck oven", "start": "2026-01-05T06:00:00Z", "end": "2026-01-05T07:10:00Z"},
                             {"stage": "pack", "start": "2026-01-05T06:40:00Z", "end": "2026-01-05T07:00:00Z"}]},
             "orders": [{"orderId": "dough", "attributes": {"customer": "<b>R&D</b>", "start": "=1+1"}, "operations": [
               {"stage": "mix", "seconds": 600, "maxWaitSeconds": 600}, {"stage": "shape", "seconds": 600},
               {"stage": "proof", "seconds": 1800, "maxSeconds": 2400},
               {"stage": "bake", "seconds": 1200, "machines": [{"name": "deck oven"}]}, {"stage": "pack", "seconds": 600},
               {"stage": "proof", "seconds": 1200, "offsetSeconds": 1800}]}]}
            """;

    /**
     * A flow line. A and B are taken to be done when word comes that the oven broke at 06:45: both reopen, A pauses
     * until 09:20, and B waits for the oven from 06:50. The mixer's shift ends at 07:00.
     */
    public static final String BREAKDOWN = """
            {"batchId": "bad-1", "lineId": "bad", "asOf": "2026-01-05T06:00:00Z",
             "line": {"stages": ["mix", "bake"], "shifts": [{"stage": "mix", "from": "05:00", "to": "07:00"}]}, "orders": [
               {"orderId": "A", "operations": [{"stage": "mix", "seconds": 600}, {"stage": "bake", "seconds": 2400}]},
               {"orderId": "B", "operations": [{"stage": "mix", "seconds": 600}, {"stage": "bake", "seconds": 2460}]}]}
            {"batchId": "bad-2", "lineId": "bad", "asOf": "2026-01-05T07:35:00Z"}
            {"batchId": "bad-3", "lineId": "bad", "asOf": "2026-01-05T07:36:00Z", "downtimes": [
               {"downtimeId": "d", "stage": "bake", "start": "2026-01-05T06:45:00Z", "end": "2026-01-05T09:20:00Z"}]}
            """;

    /** A flow line whose only order should have ended at 06:50, and is not reported complete by 09:00. */
    public static final String OVERRUN = """
            {"batchId": "slow-1", "lineId": "slow", "asOf": "2026-01-05T06:00:00Z",
             "line": {"stages": ["mix", "bake"], "tracking": "REPORTS"},
             "orders": [{"orderId": "A", "operations": [{"stage": "mix", "seconds": 600}, {"stage": "bake", "seconds": 2400}]}],
             "progress": [{"orderId": "A", "startedAt": "2026-01-05T06:00:00Z"}]}
            {"batchId": "slow-2", "lineId": "slow", "asOf": "2026-01-05T09:00:00Z"}
            """;

    private Stories() {}

    /** A schedule for each batch. */
    public static List<Schedule> plan(String story) {
        List<Batch> batches = BatchJson.readAll(story);
        LineState state = LineState.empty(batches.getFirst().lineId());
        List<Schedule> schedules = new ArrayList<>();
        for (Batch batch : batches) {
            Draft draft = new Draft(state);
            draft.apply(batch, Schedules.START);
            Revision revision =
                    draft.replan(SearchOptions.defaults().withThreads(1).withGenerations(20));
            state = revision.state();
            schedules.add(revision.schedule());
        }
        return schedules;
    }

    public static Schedule last(String story) {
        List<Schedule> schedules = plan(story);
        return schedules.getLast();
    }
}
