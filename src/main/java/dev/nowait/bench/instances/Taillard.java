package dev.nowait.bench.instances;

import dev.nowait.line.event.Batch;
import dev.nowait.line.event.LineSetup;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVRecord;

/** Generates the flow shop instances of Taillard (1993), "Benchmarks for basic scheduling problems", from their seeds. */
public final class Taillard {
    public static final Instant PLAN_START = Instant.parse("2026-01-05T06:00:00Z");

    private static final long MODULUS = Integer.MAX_VALUE;
    private static final Map<String, CSVRecord> SEEDS = BundledTable.byInstance("taillard-seeds.csv");

    private Taillard() {}

    /** {@code ta001} to {@code ta120}. */
    public static List<String> names() {
        return List.copyOf(SEEDS.keySet());
    }

    /** The instance as a batch whose id and line are its name. */
    public static Batch batch(String name) {
        CSVRecord row = SEEDS.get(name);
        if (row == null) {
            throw new IllegalArgumentException("Taillard's set has no instance " + name);
        }
        return generate(
                name,
                Integer.parseInt(row.get("orders")),
                Integer.parseInt(row.get("stages")),
                Long.parseLong(row.get("seed")));
    }

    /** An instance of any size from the same generator; the seed must be positive. */
    public static Batch generate(String name, int orderCount, int stageCount, long seed) {
        List<String> stages =
                IntStream.rangeClosed(1, stageCount).mapToObj(k -> "s" + k).toList();
        Operation[][] operations = new Operation[orderCount][stageCount];
        long state = seed;
        for (int stage = 0; stage < stageCount; stage++) {
            for (int order = 0; order < orderCount; order++) {
                state = 16807 * state % MODULUS;
                operations[order][stage] = new Operation(stages.get(stage), 1 + 99 * state / MODULUS, 0);
            }
        }
        List<Order> orders = new ArrayList<>();
        for (Operation[] route : operations) {
            orders.add(Order.plain(Integer.toString(orders.size() + 1), List.of(route)));
        }
        return new Batch(name, name, PLAN_START, LineSetup.of(stages), orders, List.of(), List.of(), null);
    }
}
