package dev.nowait.bench.instances;

import static dev.nowait.bench.instances.Taillard.PLAN_START;

import dev.nowait.line.event.Batch;
import dev.nowait.line.event.LineSetup;
import dev.nowait.line.event.Tracking;
import dev.nowait.shop.Changeover;
import dev.nowait.shop.Downtime;
import dev.nowait.shop.Objective;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** A made-up plant of eight stages and six families, with two to three days of work for 200 orders. */
public final class GeneratedPlant {
    private static final List<String> STAGES =
            List.of("weigh", "mix", "rest", "shape", "proof", "bake", "glaze", "pack");
    private static final List<String> OPTIONAL_STAGES = List.of("rest", "glaze");
    private static final int FAMILIES = 6;
    private static final long SECONDS_PER_ORDER = 1_000;
    private static final long DAY = 86_400;

    private GeneratedPlant() {}

    /**
     * Changeovers, transfers, weights and due times are always there.
     *
     * @param everyFeature adds skipped stages, release times and downtimes, and changes nothing else
     */
    public static Batch batch(int orderCount, Objective objective, boolean everyFeature, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        long horizon = orderCount * SECONDS_PER_ORDER;
        LineSetup setup = new LineSetup(
                STAGES,
                objective,
                Tracking.PLAN,
                0,
                changeovers(random),
                everyFeature ? downtimes(horizon) : List.of(),
                List.of(),
                false,
                null,
                List.of(),
                null,
                0);
        List<Order> orders = new ArrayList<>();
        while (orders.size() < orderCount) {
            orders.add(order(Integer.toString(orders.size() + 1), horizon, everyFeature, random));
        }
        return new Batch("plant", "plant", PLAN_START, setup, orders, List.of(), List.of(), null);
    }

    private static Order order(String id, long horizon, boolean everyFeature, SplittableRandom random) {
        List<Operation> operations = new ArrayList<>();
        for (String stage : STAGES) {
            Operation operation = new Operation(stage, random.nextInt(120, 900), 30L * random.nextInt(4));
            boolean skipped = random.nextInt(4) == 0 && OPTIONAL_STAGES.contains(stage);
            if (!skipped || !everyFeature) {
                operations.add(operation);
            }
        }
        long due = random.nextLong(horizon / 20, horizon);
        Instant release = PLAN_START.plusSeconds(random.nextLong(due * 2 / 3));
        boolean held = random.nextInt(4) == 0;
        return new Order(
                id,
                "f" + random.nextInt(FAMILIES),
                held && everyFeature ? release : null,
                PLAN_START.plusSeconds(due),
                random.nextInt(5) == 0 ? random.nextInt(2, 6) : 1,
                operations);
    }

    private static List<Changeover> changeovers(SplittableRandom random) {
        List<Changeover> changeovers = new ArrayList<>();
        changeovers.add(new Changeover("pack", Changeover.ANY, Changeover.ANY, 120));
        for (int from = 0; from < FAMILIES; from++) {
            for (int to = 0; to < FAMILIES; to++) {
                if (from != to) {
                    changeovers.add(new Changeover("mix", "f" + from, "f" + to, random.nextInt(120, 900)));
                }
            }
        }
        return changeovers;
    }

    private static List<Downtime> downtimes(long horizon) {
        List<Downtime> downtimes = new ArrayList<>();
        for (long day = 0; day < horizon; day += DAY) {
            Instant morning = PLAN_START.plusSeconds(day);
            downtimes.add(new Downtime("bake", morning.plusSeconds(DAY / 4), morning.plusSeconds(DAY / 4 + 1_800)));
            downtimes.add(
                    new Downtime(null, morning.plusSeconds(DAY * 3 / 4), morning.plusSeconds(DAY * 3 / 4 + 3_600)));
        }
        return downtimes;
    }
}
