package dev.nowait.shop;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A lot that runs through its operations, given in flow order, without ever waiting. */
public record Order(
        String id,
        @Nullable String family,
        @Nullable Instant releaseAt,
        @Nullable Instant dueAt,
        int weight,
        List<Operation> operations) {
    public Order {
        operations = List.copyOf(operations);
    }

    /** An order of weight 1 with no family, release or due time. */
    public static Order plain(String id, List<Operation> operations) {
        return new Order(id, null, null, null, 1, operations);
    }

    /** Seconds from the order's start to its end, the last transfer included. */
    public long seconds() {
        long total = 0;
        for (Operation operation : operations) {
            total += operation.seconds() + operation.transferSeconds();
        }
        return total;
    }
}
