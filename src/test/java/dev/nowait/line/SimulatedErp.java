package dev.nowait.line;

import static dev.nowait.line.Events.op;
import static dev.nowait.line.Events.time;
import static dev.nowait.line.SimulatedFloor.MINUTE;
import static dev.nowait.line.SimulatedPlant.HOUR;

import dev.nowait.line.Events.BatchBuilder;
import dev.nowait.line.Events.OrderBuilder;
import dev.nowait.line.SimulatedFloor.Run;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;

/** A bakery's ERP: it takes orders, amends them, and sends its whole list again, at times hours after it wrote it. */
final class SimulatedErp {
    private static final List<String> FAMILIES = List.of("rye", "wheat", "nut");

    /** Every order, as it was last sent. */
    final Map<String, Order> ordered = new LinkedHashMap<>();

    final Set<String> cancelled = new HashSet<>();
    final Set<String> toldComplete = new HashSet<>();

    /** An order leaves the list some hours after it is made. */
    private final Set<String> listed = new HashSet<>();

    private final Map<Long, BatchBuilder> staleSnapshots = new HashMap<>();
    private final Random random;
    private final boolean flexible;

    SimulatedErp(Random random, boolean flexible) {
        this.random = random;
        this.flexible = flexible;
    }

    OrderBuilder newOrder(long now) {
        OrderBuilder order = Events.order(
                        "order " + ordered.size(),
                        op("mix", MINUTE * (5 + random.nextInt(15))).mayWait(flexible ? 5 * MINUTE : 0),
                        op("bake", MINUTE * (20 + random.nextInt(flexible ? 100 : 50))),
                        op("pack", MINUTE * (5 + random.nextInt(10))))
                .family(FAMILIES.get(random.nextInt(FAMILIES.size())))
                .dueAt(time(now + HOUR * (2 + random.nextInt(8))));
        ordered.put(order.built().id(), order.built());
        listed.add(order.built().id());
        return order;
    }

    /** Gives the run another packing time. What is sent may leave out the steps before the present one. */
    OrderBuilder amend(Run run) {
        List<Operation> operations = new ArrayList<>(run.order.operations());
        operations.set(2, op("pack", MINUTE * (5 + random.nextInt(20))).build());
        run.order = with(run.order, operations);
        Order sent = with(run.order, operations.subList(random.nextBoolean() ? run.stays.size() - 1 : 0, 3));
        ordered.put(sent.id(), sent);
        return new OrderBuilder(sent);
    }

    void cancel(String orderId) {
        cancelled.add(orderId);
        unlist(orderId);
    }

    void unlist(String orderId) {
        listed.remove(orderId);
    }

    /** The one that arrives now. An order is missing only once the planner was told that it is complete. */
    Optional<BatchBuilder> snapshot(long now) {
        if (random.nextInt(12) == 0) {
            BatchBuilder snapshot = Events.at(now).snapshot();
            ordered.values().stream()
                    .filter(order -> listed.contains(order.id())
                            || !(toldComplete.contains(order.id()) || cancelled.contains(order.id())))
                    .forEach(order -> snapshot.add(new OrderBuilder(order)));
            staleSnapshots.put(now + HOUR * random.nextInt(2) * random.nextInt(8), snapshot);
            staleSnapshots.putIfAbsent(now + HOUR * (8 + random.nextInt(30)), snapshot);
        }
        return Optional.ofNullable(staleSnapshots.remove(now));
    }

    private static Order with(Order order, List<Operation> operations) {
        return new Order(order.id(), order.family(), order.releaseAt(), order.dueAt(), order.weight(), operations);
    }
}
