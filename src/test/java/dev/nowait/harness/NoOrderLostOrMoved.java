package dev.nowait.harness;

import dev.nowait.validator.ScheduleValidator;
import java.util.ArrayList;
import java.util.List;

/**
 * No accepted order is lost, and an operation that has begun keeps its start unless a fact says otherwise, whichever worker holds the line. The independent validator
 * keeps its own book of each line from the batches alone, and also checks every scheduling rule.
 */
public final class NoOrderLostOrMoved implements Promise {
    @Override
    public List<String> breaches(History history) {
        List<String> breaches = new ArrayList<>();
        history.schedulesByLine().forEach((lineId, schedules) -> {
            ScheduleValidator validator = new ScheduleValidator();
            history.valid().stream()
                    .map(History.Sent::batch)
                    .filter(batch -> batch.lineId().equals(lineId))
                    .forEach(validator::sent);
            try {
                schedules.forEach(validator::check);
            } catch (AssertionError breach) {
                breaches.add(breach.getMessage());
            }
        });
        return breaches;
    }
}
