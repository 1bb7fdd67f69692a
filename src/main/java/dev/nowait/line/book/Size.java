package dev.nowait.line.book;

import dev.nowait.line.event.Limits;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import java.util.Collection;

/** How much some orders hold, in the things that a line has a limit on. */
record Size(int orders, long operations, long choices) {
    static Size of(Collection<Order> orders) {
        long operations = 0;
        long choices = 0;
        for (Order order : orders) {
            operations += order.operations().size();
            for (Operation operation : order.operations()) {
                choices += operation.machines().size();
            }
        }
        return new Size(orders.size(), operations, choices);
    }

    boolean isWithinLimits() {
        return orders <= Limits.OPEN_ORDERS && operations <= Limits.OPERATIONS && choices <= Limits.MACHINE_CHOICES;
    }

    void check() {
        FieldCheck.count("orders", orders, Limits.OPEN_ORDERS, "open orders");
        FieldCheck.count("orders", operations, Limits.OPERATIONS, "operations");
        FieldCheck.count("orders", choices, Limits.MACHINE_CHOICES, "machines named by operations");
    }
}
