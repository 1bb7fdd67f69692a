package dev.nowait.line.event;

import static dev.nowait.line.event.Tracking.PLAN;
import static dev.nowait.shop.Objective.TOTAL_FLOWTIME;

import dev.nowait.shop.Changeover;
import dev.nowait.shop.Downtime;
import dev.nowait.shop.Equipment;
import dev.nowait.shop.Machine;
import dev.nowait.shop.Objective;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import dev.nowait.shop.Shift;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A line's stages and machines, and the rules by which it is planned. {@code schemas/OrderBatch.avsc} explains each.
 */
public record LineSetup(
        List<String> stages,
        Objective objective,
        Tracking tracking,
        long freezeSeconds,
        List<Changeover> changeovers,
        List<Downtime> downtimes,
        List<Machine> machines,
        boolean flexible,
        @Nullable ZoneId zone,
        List<Shift> shifts,
        @Nullable Long maxEarlySeconds,
        long moveCostSeconds) {

    public LineSetup {
        stages = List.copyOf(stages);
        changeovers = List.copyOf(changeovers);
        downtimes = List.copyOf(downtimes);
        machines = List.copyOf(machines);
        shifts = List.copyOf(shifts);
    }

    public LineSetup withObjective(Objective other) {
        return with(other, tracking, moveCostSeconds);
    }

    public LineSetup withMoveCost(long seconds) {
        return with(objective, tracking, seconds);
    }

    public LineSetup withTracking(Tracking other) {
        return with(objective, other, moveCostSeconds);
    }

    private LineSetup with(Objective goal, Tracking tracked, long moveCost) {
        return new LineSetup(
                stages,
                goal,
                tracked,
                freezeSeconds,
                changeovers,
                downtimes,
                machines,
                flexible,
                zone,
                shifts,
                maxEarlySeconds,
                moveCost);
    }

    /** Whether orders may overtake, wait and return. If not, this is a flow line. */
    public boolean isFlexible() {
        return flexible || !machines.isEmpty();
    }

    /** What the set-up says of machines and their hours, in the form in which plans are made. */
    public Equipment equipment() {
        return new Equipment(
                stages,
                machines,
                isFlexible(),
                changeovers,
                zone == null ? ZoneOffset.UTC : zone,
                shifts,
                maxEarlySeconds);
    }

    /** These stages, with every default. */
    public static LineSetup of(List<String> stages) {
        return new LineSetup(
                stages, TOTAL_FLOWTIME, PLAN, 0, List.of(), List.of(), List.of(), false, null, List.of(), null, 0);
    }

    /**
     * The set-up of a new line that was given none: the stages that all these orders list. There must be an order.
     *
     * @throws Refusal if the orders list different stages
     */
    public static LineSetup impliedBy(List<Order> orders) {
        Order first = orders.get(0);
        List<String> stages = stagesOf(first);
        for (Order order : orders) {
            if (!stagesOf(order).equals(stages)) {
                throw new Refusal("line.stages is needed: the line is new, and the operations of orders \"" + first.id()
                        + "\" and \"" + order.id() + "\" do not list the same stages");
            }
        }
        return of(List.copyOf(new LinkedHashSet<>(stages)));
    }

    private static List<String> stagesOf(Order order) {
        List<String> stages = new ArrayList<>();
        for (Operation operation : order.operations()) {
            stages.add(operation.stage());
        }
        return stages;
    }
}
