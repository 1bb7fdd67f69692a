package dev.nowait.harness;

import dev.nowait.line.event.Schedule;
import java.util.ArrayList;
import java.util.List;

/**
 * A line's revisions rise by one, from one owner at a time. Two owners of a line would both build on its last
 * revision, so the second to publish would repeat a number.
 */
public final class RevisionsRiseByOne implements Promise {
    @Override
    public List<String> breaches(History history) {
        List<String> breaches = new ArrayList<>();
        history.schedulesByLine().forEach((lineId, schedules) -> {
            long last = 0;
            for (Schedule schedule : schedules) {
                if (schedule.revision() != last + 1) {
                    breaches.add("line " + lineId + " went from revision " + last + " to " + schedule.revision());
                }
                last = schedule.revision();
            }
        });
        return breaches;
    }
}
