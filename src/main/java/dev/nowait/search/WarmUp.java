package dev.nowait.search;

import dev.nowait.shop.Downtime;
import dev.nowait.shop.Equipment;
import dev.nowait.shop.Floor;
import dev.nowait.shop.Goal;
import dev.nowait.shop.Instance;
import dev.nowait.shop.Job;
import dev.nowait.shop.Objective;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import dev.nowait.shop.Shop;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Solves made-up books on one thread, which leaves a core to the JIT. */
final class WarmUp {
    private static final List<String> STAGES = List.of("a", "b", "c", "d", "e", "f");

    private WarmUp() {}

    static void run() {
        // The largest goes first: the JIT unrolls a loop by the trip counts that it has seen.
        solve(150, Objective.TOTAL_FLOWTIME, false, 350);
        solve(40, Objective.TOTAL_FLOWTIME, false, 100);
        solve(60, Objective.MAKESPAN, false, 50);
        solve(40, Objective.TOTAL_TARDINESS, false, 50);
        solve(40, Objective.TOTAL_TARDINESS, true, 150);
    }

    /** A busy line has releases, skipped stages and nights. */
    private static void solve(int size, Objective objective, boolean busy, int millis) {
        SplittableRandom random = new SplittableRandom(size);
        List<Downtime> nights = new ArrayList<>();
        for (long end = 1_500; busy && end < 10_000; end += 1_500) {
            nights.add(new Downtime(null, Instant.ofEpochSecond(end - 300), Instant.ofEpochSecond(end)));
        }
        Shop shop = new Shop(Equipment.flowLine(STAGES, List.of()), nights, 0);
        List<Job> jobs = new ArrayList<>();
        while (jobs.size() < size) {
            List<Operation> operations = new ArrayList<>();
            for (String stage : STAGES) {
                if (!busy || operations.isEmpty() || random.nextInt(8) > 0) {
                    operations.add(new Operation(stage, random.nextInt(1, 100), 0));
                }
            }
            Instant release = Instant.ofEpochSecond(busy ? random.nextInt(1_000) : 0);
            Instant due = Instant.ofEpochSecond(random.nextInt(60 * size));
            jobs.add(shop.job(shop.equipment().routing(new Order("warm-up", null, release, due, 1, operations))));
        }
        SearchOptions options = SearchOptions.defaults().withThreads(1).withTimeLimit(Duration.ofMillis(millis));
        SequenceSearch.run(
                new Instance(new Floor(shop), jobs, Goal.of(objective)), List.of(), options, System.nanoTime());
    }
}
