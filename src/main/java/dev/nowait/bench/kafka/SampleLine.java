package dev.nowait.bench.kafka;

import dev.nowait.bench.instances.Taillard;
import dev.nowait.kafka.Home;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.LineSetup;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** A line with a steady number of orders: its first batch brings them all, and each later one amends one. */
final class SampleLine {
    private static final int STAGES = 10;

    private final Batch book;
    private final @Nullable Long timeLimitMs;
    private final Random random;
    private int batches;

    private SampleLine(String id, int orders, long seed, @Nullable Long timeLimitMs) {
        this.book = Taillard.generate(id, orders, STAGES, seed);
        this.timeLimitMs = timeLimitMs;
        this.random = new Random(seed);
    }

    /** Lines spread evenly over the partitions, so that no figure rests on the luck of a hash. */
    static List<SampleLine> spread(int count, int orders, @Nullable Long timeLimitMs) {
        List<SampleLine> lines = new ArrayList<>();
        for (int number = 1; lines.size() < count; number++) {
            String id = "line-" + number;
            if (Home.partition(id, Rig.PARTITIONS) == lines.size() % Rig.PARTITIONS) {
                lines.add(new SampleLine(id, orders, 7_919L * number, timeLimitMs));
            }
        }
        return lines;
    }

    String id() {
        return book.lineId();
    }

    int orders() {
        return book.orders().size();
    }

    Batch next() {
        return batches == 0 ? batch(book.line(), book.orders()) : batch(null, List.of(amendedOrder()));
    }

    private Order amendedOrder() {
        Order order = book.orders().get(random.nextInt(orders()));
        return order.withOperations(order.operations().stream()
                .map(operation -> new Operation(operation.stage(), 1 + random.nextInt(99), 0))
                .toList());
    }

    private Batch batch(@Nullable LineSetup setup, List<Order> orders) {
        batches++;
        return new Batch(id() + "/" + batches, id(), book.asOf(), setup, orders, List.of(), List.of(), timeLimitMs);
    }
}
