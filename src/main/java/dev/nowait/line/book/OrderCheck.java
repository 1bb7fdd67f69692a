package dev.nowait.line.book;

import static dev.nowait.line.event.Phrases.quote;

import dev.nowait.line.event.Limits;
import dev.nowait.line.event.Refusal;
import dev.nowait.shop.Changeover;
import dev.nowait.shop.MachineChoice;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What can be said against an order without knowing its line. */
final class OrderCheck {
    private OrderCheck() {}

    /** Refuses at the first fault. */
    static void check(Order order) {
        if (order.family() != null) {
            FieldCheck.name("family", order.family());
            if (order.family().equals(Changeover.ANY)) {
                throw new Refusal("family must not be \"*\", which stands for any family in a changeover");
            }
        }
        FieldCheck.time("releaseAt", order.releaseAt());
        FieldCheck.time("dueAt", order.dueAt());
        FieldCheck.range("weight", order.weight(), Limits.WEIGHT);
        FieldCheck.count("attributes", order.attributes().size(), Limits.ATTRIBUTES, "attributes");
        for (Map.Entry<String, String> attribute : order.attributes().entrySet()) {
            FieldCheck.name("attributes: a name", attribute.getKey());
            FieldCheck.text("attribute " + quote(attribute.getKey()), attribute.getValue());
        }
        if (order.operations().isEmpty()) {
            throw new Refusal("operations is empty, but an order needs at least one");
        }
        if (order.operations().size() > Limits.OPERATIONS_OF_AN_ORDER) {
            throw new Refusal(
                    "operations is past the limit of " + Limits.OPERATIONS_OF_AN_ORDER + " operations in an order");
        }
        for (int step = 0; step < order.operations().size(); step++) {
            try {
                operation(order.operations().get(step), step == 0);
            } catch (Refusal refusal) {
                throw new Refusal("operations[" + step + "]: " + refusal.getMessage(), refusal);
            }
        }
    }

    private static void operation(Operation operation, boolean first) {
        FieldCheck.name("stage", operation.stage());
        FieldCheck.duration("seconds", operation.seconds());
        FieldCheck.duration("transferSeconds", operation.transferSeconds());
        FieldCheck.duration("maxWaitSeconds", operation.maxWaitSeconds());
        FieldCheck.duration("maxSeconds", operation.maxSeconds());
        FieldCheck.duration("offsetSeconds", operation.offsetSeconds());
        if (first && operation.offsetSeconds() != null && operation.offsetSeconds() > 0) {
            throw new Refusal(
                    "offsetSeconds is " + operation.offsetSeconds() + ", but an order starts with its first operation");
        }
        if (!operation.machines().isEmpty()) {
            machines(operation.machines());
        }
        if (operation.maxSeconds() != null && operation.maxSeconds() < operation.shortest()) {
            throw new Refusal("maxSeconds is " + operation.maxSeconds() + ", less than the " + operation.shortest()
                    + " seconds that it takes");
        }
    }

    private static void machines(List<MachineChoice> choices) {
        Set<String> names = new HashSet<>();
        for (MachineChoice choice : choices) {
            FieldCheck.name("machines: a name", choice.name());
            FieldCheck.duration("machines: seconds", choice.seconds());
            if (!names.add(choice.name())) {
                throw new Refusal("machine " + quote(choice.name()) + " is listed twice");
            }
        }
    }
}
