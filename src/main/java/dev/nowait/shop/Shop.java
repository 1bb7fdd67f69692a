package dev.nowait.shop;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** A line's equipment and downtimes, with time counted from one plan's start. Thread-safe. */
public final class Shop {
    private final Equipment equipment;
    private final Changeovers changeovers;
    private final long planStart;
    private final Calendars calendars;
    private final Calendars downtimes;
    private final Calendar[] byStage;
    private final Calendar anyStage;

    /** The plan's start is in epoch seconds. */
    public Shop(Equipment equipment, List<Downtime> downtimes, long planStart) {
        this(equipment, planStart, new Calendars(downtimes, equipment.hours(), planStart));
    }

    private Shop(Equipment equipment, long planStart, Calendars calendars) {
        this.equipment = equipment;
        this.planStart = planStart;
        changeovers = equipment.changeovers();
        this.calendars = calendars;
        downtimes = calendars.downtimesAlone();
        anyStage = calendars.ofAny();

        byStage = new Calendar[equipment.stages().size()];
        for (int stage = 0; stage < byStage.length; stage++) {
            String name = equipment.stages().get(stage);
            byStage[stage] = calendars.of(name, equipment.isFlowLine() ? name : null);
        }
    }

    public Shop withoutStopsOfTheWholeLine() {
        return new Shop(equipment, planStart, calendars.withoutWholeLine());
    }

    public Equipment equipment() {
        return equipment;
    }

    public int stages() {
        return byStage.length;
    }

    /** The plan's start in epoch seconds: time 0 of every other figure. */
    public long planStart() {
        return planStart;
    }

    public Job job(Routing routing) {
        return new Job(routing, this, Math.max(planStart, routing.release()) - planStart);
    }

    /** All that the line, these jobs and the goal have. */
    public Set<Feature> features(List<Job> jobs, Goal goal) {
        Set<Feature> features = EnumSet.of(goal.objective().feature());
        features.addAll(goal.hasPrices() ? Set.of(Feature.MOVE_COST) : Set.of());
        for (Job job : jobs) {
            features.addAll(job.routing().features());
        }
        features.addAll(equipment.isFlowLine() ? Set.of() : Set.of(Feature.OVERTAKING));
        features.addAll(changeovers.longest() == 0 ? Set.of() : Set.of(Feature.CHANGEOVERS));
        features.addAll(hasStops() ? Set.of(Feature.STOPS) : Set.of());
        return features;
    }

    public Changeovers changeovers() {
        return changeovers;
    }

    /** Whether a job that starts then could touch a downtime at all; one look-up that spares most jobs one a stage. */
    public boolean mayMeetDowntime(Job job, long start) {
        return anyStage.clearance(Math.max(0, start - changeovers.longest()), start + job.length()) > 0;
    }

    public boolean hasStops() {
        return !anyStage.isEmpty();
    }

    /** What stops a stage's work on all its machines. */
    public Calendar calendar(int stage) {
        return byStage[stage];
    }

    /** The downtimes and the times between shifts, which waiting work must avoid. */
    public Calendars calendars() {
        return calendars;
    }

    /** The downtimes alone, for which started work pauses. */
    public Calendars downtimes() {
        return downtimes;
    }
}
