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

    /** This order's visit to the same stage as a step of another version of it: the second for a second, and so on. Or -1. */
    public int stepLike(Order other, int otherStep) {
        String stage = other.operations.get(otherStep).stage();
        int earlier = 0;
        for (int step = 0; step < otherStep; step++) {
            earlier += other.operations.get(step).stage().equals(stage) ? 1 : 0;
        }
        for (int step = 0; step < operations.size(); step++) {
            if (operations.get(step).stage().equals(stage) && earlier-- == 0) {
                return step;
            }
        }
        return -1;
    }

    /** Whether a step starts when the one before it has ended, and not at a fixed time in the order. */
    public boolean follows(int step) {
        return step > 0 && step < operations.size() && operations.get(step).offsetSeconds() == null;
    }

    /** The least time from the order's start to its end, transfers included. */
    public long seconds() {
        long time = 0;
        long end = 0;
        for (Operation operation : operations) {
            time = operation.offsetSeconds() == null ? time : operation.offsetSeconds();
            time += operation.shortest() + operation.transferSeconds();
            end = Math.max(end, time);
        }
        return end;
    }
}
