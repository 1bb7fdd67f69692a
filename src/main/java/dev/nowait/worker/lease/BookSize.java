package dev.nowait.worker.lease;

import dev.nowait.shop.Order;
import java.util.List;

/** How much some orders hold, in the things that the memory of their solve grows with. */
record BookSize(long orders, long operations) {
    static final BookSize NONE = new BookSize(0, 0);

    static BookSize of(List<Order> orders) {
        return new BookSize(
                orders.size(),
                orders.stream().mapToLong(order -> order.operations().size()).sum());
    }

    BookSize plus(BookSize other) {
        return new BookSize(orders + other.orders, operations + other.operations);
    }
}
