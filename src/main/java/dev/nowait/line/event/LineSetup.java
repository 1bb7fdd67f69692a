package dev.nowait.line.event;

import dev.nowait.shop.Changeover;
import dev.nowait.shop.Downtime;
import dev.nowait.shop.Objective;
import java.util.List;

/** A line's machines, in flow order, and the rules by which it is planned. */
public record LineSetup(
        List<String> stages,
        Objective objective,
        Tracking tracking,
        long freezeSeconds,
        List<Changeover> changeovers,
        List<Downtime> downtimes) {
    public LineSetup {
        stages = List.copyOf(stages);
        changeovers = List.copyOf(changeovers);
        downtimes = List.copyOf(downtimes);
    }

    /** These stages, with every default. */
    public static LineSetup of(List<String> stages) {
        return new LineSetup(stages, Objective.TOTAL_FLOWTIME, Tracking.PLAN, 0, List.of(), List.of());
    }
}
