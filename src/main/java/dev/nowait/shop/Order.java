package dev.nowait.shop;

import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A lot that runs through its operations, and waits only where they allow it.
 *
 * @param runNext whether it goes ahead of all work that has not started
 * @param attributes texts that travel with it to the schedule, in the order given
 */
public record Order(
        String id,
        @Nullable String family,
        @Nullable Instant releaseAt,
        @Nullable Instant dueAt,
        int weight,
        List<Operation> operations,
        boolean runNext,
        Map<String, String> attributes) {

    public Order {
        operations = List.copyOf(operations);
        attributes = attributes.isEmpty() ? Map.of() : Collections.unmodifiableMap(new LinkedHashMap<>(attributes));
    }

    public Order(
            String id,
            @Nullable String family,
            @Nullable Instant releaseAt,
            @Nullable Instant dueAt,
            int weight,
            List<Operation> operations) {
        this(id, family, releaseAt, dueAt, weight, operations, false, Map.of());
    }

    /** An order of weight 1 with no family, release or due time. */
    public static Order plain(String id, List<Operation> operations) {
        return new Order(id, null, null, null, 1, operations);
    }

    public Order withOperations(List<Operation> others) {
        return new Order(id, family, releaseAt, dueAt, weight, others, runNext, attributes);
    }
}
