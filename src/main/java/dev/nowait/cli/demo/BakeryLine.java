package dev.nowait.cli.demo;

import static dev.nowait.shop.Changeover.ANY;

import dev.nowait.line.event.LineSetup;
import dev.nowait.line.event.Tracking;
import dev.nowait.shop.Changeover;
import dev.nowait.shop.Downtime;
import dev.nowait.shop.Objective;
import dev.nowait.shop.Operation;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** One of the sample bakery's lines, with what it makes. */
record BakeryLine(
        String id, Objective objective, List<String> stages, List<Changeover> changeovers, List<Product> products) {
    private static final String OVEN = "bake";
    private static final Duration OVEN_CLEANING = Duration.ofMinutes(30);
    private static final Duration COOLING = Duration.ofMinutes(10);
    private static final Duration FREEZE = Duration.ofMinutes(30);

    static final List<BakeryLine> ALL = List.of(
            new BakeryLine(
                    "bread",
                    Objective.TOTAL_TARDINESS,
                    List.of("mix", "shape", "proof", OVEN, "slice"),
                    List.of(
                            cleaning("mix", ANY, 4),
                            cleaning("mix", "walnut", 20),
                            cleaning("mix", "sesame", 15),
                            cleaning("shape", "walnut", 12),
                            cleaning("shape", "sesame", 12),
                            cleaning("slice", "walnut", 10)),
                    List.of(
                            product("Baguette", "wheat", 10, 14, 20, 16, 0),
                            product("Farmhouse", "wheat", 12, 8, 24, 26, 12),
                            product("Rolls", "wheat", 8, 16, 16, 12, 0),
                            product("Rye loaf", "rye", 14, 8, 20, 30, 14),
                            product("Walnut loaf", "walnut", 14, 10, 24, 24, 10),
                            product("Sesame bagel", "sesame", 10, 18, 14, 14, 8))),
            new BakeryLine(
                    "pastry",
                    Objective.TOTAL_FLOWTIME,
                    List.of("laminate", "fill", "proof", OVEN, "glaze"),
                    List.of(
                            cleaning("fill", ANY, 5),
                            cleaning("fill", "almond", 20),
                            cleaning("fill", "egg", 12),
                            cleaning("glaze", "almond", 10)),
                    List.of(
                            product("Croissant", "butter", 18, 0, 26, 16, 0),
                            product("Apple turnover", "fruit", 14, 14, 0, 20, 8),
                            product("Cherry Danish", "fruit", 16, 12, 22, 16, 10),
                            product("Almond croissant", "almond", 18, 14, 26, 18, 12),
                            product("Custard slice", "egg", 12, 18, 0, 24, 14))),
            new BakeryLine(
                    "biscuits",
                    Objective.MAKESPAN,
                    List.of("mix", "cut", OVEN, "coat", "pack"),
                    List.of(
                            cleaning("mix", ANY, 5),
                            cleaning("mix", "peanut", 25),
                            cleaning("cut", "peanut", 15),
                            cleaning("pack", "peanut", 10)),
                    List.of(
                            product("Shortbread", "butter", 12, 16, 22, 0, 14),
                            product("Chocolate round", "butter", 12, 12, 16, 24, 16),
                            product("Oat crunch", "oat", 16, 10, 18, 0, 12),
                            product("Ginger snap", "spice", 10, 14, 14, 0, 20),
                            product("Peanut cookie", "peanut", 14, 12, 20, 16, 14))));

    /** A recipe: its minutes on each stage for a usual lot, with 0 for a stage that it skips. */
    record Product(String name, String family, List<Integer> minutes) {}

    private static Product product(String name, String family, Integer... minutes) {
        return new Product(name, family, List.of(minutes));
    }

    private static Changeover cleaning(String stage, String after, int minutes) {
        return new Changeover(stage, after, ANY, Duration.ofMinutes(minutes).toSeconds());
    }

    LineSetup setup(Instant ovenCleaning) {
        Downtime cleaning = new Downtime(OVEN, ovenCleaning, ovenCleaning.plus(OVEN_CLEANING));
        return new LineSetup(stages, objective, Tracking.PLAN, FREEZE.toSeconds(), changeovers, List.of(cleaning));
    }

    /** The size of a lot changes the time on every stage but the proofer and the oven. */
    List<Operation> operations(Product product, int percentOfUsual) {
        List<Operation> operations = new ArrayList<>();
        for (int index = 0; index < stages.size(); index++) {
            String stage = stages.get(index);
            int percent = stage.equals(OVEN) || stage.equals("proof") ? 100 : percentOfUsual;
            Duration time = Duration.ofMinutes(product.minutes().get(index) * (long) percent / 100);
            if (!time.isZero()) {
                operations.add(new Operation(stage, time.toSeconds(), stage.equals(OVEN) ? COOLING.toSeconds() : 0));
            }
        }
        return operations;
    }
}
