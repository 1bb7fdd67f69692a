package dev.nowait.wire;

import dev.nowait.line.event.Limits;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;

/** A batch's orders. Their operations are counted as they are read, so that a book past the limits is never held. */
final class OrderList extends ListType<Order> {
    OrderList(Type<Order> order) {
        super(order, Limits.OPEN_ORDERS, "open orders");
    }

    @Override
    Source.Reader<Order> itemReader() {
        return new Source.Reader<>() {
            private int operations;
            private int choices;

            @Override
            public Order read(Source in) {
                Order order = item.read(in);
                for (Operation operation : order.operations()) {
                    choices += operation.machines().size();
                }
                operations += order.operations().size();
                if (operations > Limits.OPERATIONS) {
                    throw Misread.pastLimit(Limits.OPERATIONS, "operations on a line")
                            .inOrder(order.id());
                }
                if (choices > Limits.MACHINE_CHOICES) {
                    throw Misread.pastLimit(Limits.MACHINE_CHOICES, "machines named by operations")
                            .inOrder(order.id());
                }
                return order;
            }
        };
    }
}
