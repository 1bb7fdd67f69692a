package dev.nowait.line;

import static dev.nowait.line.Fields.quote;

import dev.nowait.line.event.Refusal;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A line's stages in flow order, which every order must follow. */
final class Route {
    private static final int NAMED_MISFITS = 20;

    private final List<String> stages;
    private final Map<String, Integer> positions = new HashMap<>();

    Route(List<String> stages) {
        this.stages = stages;
        for (String stage : stages) {
            positions.put(stage, positions.size());
        }
    }

    /** Refuses an order that leaves the route; else gives it back with the line's own copy of each stage name. */
    Order admit(Order order) {
        String fault = fault(order);
        if (fault != null) {
            throw new Refusal("order " + quote(order.id()) + ": operations: " + fault);
        }
        List<Operation> operations = new ArrayList<>(order.operations().size());
        for (Operation operation : order.operations()) {
            String stage = stages.get(position(operation));
            operations.add(new Operation(stage, operation.seconds(), operation.transferSeconds()));
        }
        return new Order(order.id(), order.family(), order.releaseAt(), order.dueAt(), order.weight(), operations);
    }

    /** Refuses this route as a line's new one if open orders cannot follow it. */
    void requireFit(Collection<OpenOrder> orders) {
        List<String> named = new ArrayList<>();
        int misfits = 0;
        for (OpenOrder open : orders) {
            String fault = fault(open.order());
            if (fault != null && ++misfits <= NAMED_MISFITS) {
                named.add(quote(open.id()) + (misfits == 1 ? " (" + fault + ")" : ""));
            }
        }
        if (misfits > 0) {
            String more = misfits > named.size() ? " and " + Fields.number(misfits - named.size()) + " more" : "";
            throw new Refusal("line.stages no longer fits the open orders " + String.join(", ", named) + more
                    + "; amend or cancel them in the same batch");
        }
    }

    private @Nullable String fault(Order order) {
        int previous = -1;
        for (Operation operation : order.operations()) {
            int position = position(operation);
            if (position < 0) {
                return "stage " + quote(operation.stage()) + " is not among the line's stages";
            }
            if (position == previous) {
                return "stage " + quote(operation.stage()) + " is listed twice";
            }
            if (position < previous) {
                return "stage " + quote(operation.stage()) + " is listed after " + quote(stages.get(previous))
                        + ", against the line's flow order";
            }
            previous = position;
        }
        return null;
    }

    private int position(Operation operation) {
        return positions.getOrDefault(operation.stage(), -1);
    }
}
