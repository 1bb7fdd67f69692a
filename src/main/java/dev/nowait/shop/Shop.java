package dev.nowait.shop;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A line's stages, changeovers and downtimes in numbers, with time counted from one plan's start. Thread-safe. */
public final class Shop {
    private final Map<String, Integer> stageIndices = new HashMap<>();
    private final long planStart;
    private final Changeovers changeovers;
    private final Calendar[] calendars;
    private final Calendar anyStage;

    /** Every stage that the changeovers and downtimes name must be among {@code stages}. */
    public Shop(List<String> stages, List<Changeover> changeovers, List<Downtime> downtimes, Instant planStart) {
        for (String stage : stages) {
            stageIndices.put(stage, stageIndices.size());
        }
        this.planStart = Seconds.ceil(planStart);
        this.changeovers = new Changeovers(stages, changeovers);
        List<Downtime> ahead = Calendar.ahead(downtimes, this.planStart);
        anyStage = Calendar.of(null, ahead, this.planStart);
        calendars = new Calendar[stages.size()];
        for (int stage = 0; stage < calendars.length; stage++) {
            calendars[stage] = Calendar.of(stages.get(stage), ahead, this.planStart);
        }
    }

    public boolean isFlowLine() {
        return true;
    }

    public int stages() {
        return calendars.length;
    }

    public int stageIndex(String stage) {
        Integer index = stageIndices.get(stage);
        if (index == null) {
            throw new IllegalArgumentException("The line has no stage " + stage);
        }
        return index;
    }

    /** The plan's start in epoch seconds: time 0 of every other figure. */
    public long planStart() {
        return planStart;
    }

    public Job job(Order order) {
        return new Job(order, this, family(order.family()));
    }

    /** The number of a family; orders with none share one that no changeover can name. */
    public int family(@Nullable String name) {
        return changeovers.family(name);
    }

    public Changeovers changeovers() {
        return changeovers;
    }

    /** Whether a job that starts then could touch a downtime at all; one look-up that spares most jobs one a stage. */
    boolean mayMeetDowntime(Job job, long start) {
        return anyStage.clearance(start - changeovers.longest(), start + job.length()) > 0;
    }

    public Calendar calendar(int stage) {
        return calendars[stage];
    }
}
