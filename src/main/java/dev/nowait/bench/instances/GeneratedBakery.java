package dev.nowait.bench.instances;

import dev.nowait.line.event.Batch;
import dev.nowait.line.event.LineSetup;
import dev.nowait.line.event.Tracking;
import dev.nowait.shop.Changeover;
import dev.nowait.shop.Downtime;
import dev.nowait.shop.Machine;
import dev.nowait.shop.MachineChoice;
import dev.nowait.shop.Objective;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import dev.nowait.shop.Seconds;
import dev.nowait.shop.Shift;
import java.time.Instant;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A made-up flexible line with every feature: two mixers and three ovens with their own times and changeovers, bakers on
 * shifts who shape and load, a proofing room, waits, stretches, branches, releases, weights, due times and downtimes.
 */
public final class GeneratedBakery {
    private static final long SECONDS_PER_ORDER = 1_200;

    private static final List<Machine> MACHINES = List.of(
            new Machine("spiral mixer", List.of("mix"), 1),
            new Machine("fork mixer", List.of("mix"), 1),
            new Machine("early baker", List.of("shape", "load"), 1),
            new Machine("second early baker", List.of("shape", "load"), 1),
            new Machine("late baker", List.of("shape", "load"), 1),
            new Machine("second late baker", List.of("shape", "load"), 1),
            new Machine("proofing room", List.of("proof"), 6),
            new Machine("deck oven", List.of("bake"), 1),
            new Machine("second deck oven", List.of("bake"), 1),
            new Machine("rack oven", List.of("bake"), 1));

    private static final List<Changeover> CHANGEOVERS = List.of(
            new Changeover("mix", Changeover.ANY, Changeover.ANY, 180),
            new Changeover("mix", "f0", Changeover.ANY, 900),
            new Changeover("bake", Changeover.ANY, "f1", 420),
            new Changeover("pack", Changeover.ANY, Changeover.ANY, 120));

    private GeneratedBakery() {}

    public static Batch batch(int orderCount, Objective objective, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        long horizon = orderCount * SECONDS_PER_ORDER;
        List<Shift> shifts = new ArrayList<>();
        for (Machine machine : MACHINES.subList(2, 6)) {
            int from = machine.name().contains("early") ? 4 : 13;
            shifts.add(new Shift(null, machine.name(), List.of(), LocalTime.of(from, 0), LocalTime.of(from + 10, 0)));
        }
        List<Downtime> downtimes = new ArrayList<>();
        for (long day = 0; day < horizon; day += Seconds.DAY) {
            Instant cleaning = Taillard.PLAN_START.plusSeconds(day + Seconds.DAY / 4);
            downtimes.add(new Downtime(null, "rack oven", cleaning, cleaning.plusSeconds(3_600)));
        }
        LineSetup setup = new LineSetup(
                List.of("mix", "shape", "proof", "load", "bake", "pack"),
                objective,
                Tracking.PLAN,
                0,
                CHANGEOVERS,
                downtimes,
                MACHINES,
                true,
                null,
                shifts,
                null,
                0);
        List<Order> orders = new ArrayList<>();
        while (orders.size() < orderCount) {
            long due = random.nextLong(horizon / 20, horizon * 5 / 4);
            orders.add(new Order(
                    Integer.toString(orders.size() + 1),
                    "f" + random.nextInt(5),
                    random.nextInt(4) == 0 ? Taillard.PLAN_START.plusSeconds(random.nextLong(due * 2 / 3)) : null,
                    Taillard.PLAN_START.plusSeconds(due),
                    random.nextInt(5) == 0 ? random.nextInt(2, 6) : 1,
                    operations(random)));
        }
        return new Batch("bakery", "bakery", Taillard.PLAN_START, setup, orders, List.of(), List.of(), null);
    }

    private static List<Operation> operations(SplittableRandom random) {
        long mixing = random.nextInt(420, 1_200);
        long proofing = random.nextInt(1_800, 4_800);
        long baking = random.nextInt(1_200, 3_300);
        List<MachineChoice> ovens = new ArrayList<>(
                List.of(new MachineChoice("deck oven", null), new MachineChoice("second deck oven", null)));
        if (random.nextInt(3) > 0) {
            ovens.add(new MachineChoice("rack oven", baking * 5 / 6));
        }
        List<Operation> operations = new ArrayList<>(List.of(
                new Operation("mix", mixing, 0, List.of(), null, 300L * random.nextInt(3), null),
                new Operation("shape", random.nextInt(300, 1_200), 0),
                new Operation("proof", proofing, 0, List.of(), proofing * 6 / 5, 0, null),
                new Operation("load", 120, 0),
                new Operation("bake", baking, 900, ovens, null, 1_800, null),
                new Operation("pack", random.nextInt(240, 840), 0)));
        if (random.nextInt(5) == 0) {
            operations.add(new Operation("shape", random.nextInt(240, 600), 600, List.of(), null, 600, mixing + 600));
            operations.add(new Operation("bake", random.nextInt(600, 1_200), 0));
        }
        return operations;
    }
}
