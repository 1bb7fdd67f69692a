package dev.nowait.line.event;

import dev.nowait.shop.Changeover;
import dev.nowait.shop.Downtime;
import dev.nowait.shop.Objective;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import java.util.ArrayList;
import java.util.LinkedHashSet;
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
