package dev.nowait.line;

import static dev.nowait.line.Events.time;

import dev.nowait.line.Events.BatchBuilder;
import dev.nowait.line.Events.OrderBuilder;
import dev.nowait.line.Events.SetupBuilder;
import dev.nowait.line.event.Progress;
import dev.nowait.line.event.Tracking;
import dev.nowait.shop.Objective;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** A small plant with a random mix of features. Its numbers are small, so that ties and near misses are common. */
final class RandomPlant {
    private static final List<String> FAMILIES = List.of("a", "b", "c");
    private static final List<String> PATTERNS = List.of("a", "b", "c", "*");

    private final Random random;
    private final int stages;
    private final boolean changeovers;
    private final boolean downtimes;
    private final boolean skips;
    private final boolean zeros;
    private final boolean transfers;
    private final boolean releases;
    private final boolean weights;
    private final boolean fractions;

    RandomPlant(Random random) {
        this.random = random;
        stages = 1 + random.nextInt(4);
        changeovers = random.nextInt(3) > 0;
        downtimes = random.nextBoolean();
        skips = random.nextBoolean();
        zeros = random.nextInt(3) == 0;
        transfers = random.nextBoolean();
        releases = random.nextBoolean();
        weights = random.nextBoolean();
        fractions = random.nextInt(4) == 0;
    }

    SetupBuilder setup(Tracking tracking, long now) {
        SetupBuilder setup = Events.stages(stages)
                .objective(pick(List.of(Objective.values())))
                .tracking(tracking)
                .freeze(random.nextInt(3) == 0 ? random.nextInt(30) : 0);
        for (int stage = 1; changeovers && stage <= stages; stage++) {
            for (String from : PATTERNS) {
                for (String to : PATTERNS) {
                    if (random.nextInt(3) == 0) {
                        setup.changeover("s" + stage, from, to, random.nextInt(20));
                    }
                }
            }
        }
        for (int count = downtimes ? 1 + random.nextInt(4) : 0; count > 0; count--) {
            long start = now - 10 + random.nextInt(120);
            String stage = random.nextInt(4) == 0 ? null : "s" + (1 + random.nextInt(stages));
            setup.downtime(stage, instant(start), instant(start + 1 + random.nextInt(15)));
        }
        return setup;
    }

    OrderBuilder order(String id, long now) {
        List<Operation> operations = new ArrayList<>();
        int visited = random.nextInt(stages);
        for (int stage = 0; stage < stages; stage++) {
            if (stage == visited || !skips || random.nextBoolean()) {
                long seconds = zeros && random.nextInt(3) == 0 ? 0 : 1 + random.nextInt(12);
                operations.add(new Operation("s" + (stage + 1), seconds, transfers ? random.nextInt(5) : 0));
            }
        }
        return new OrderBuilder(new Order(
                id,
                random.nextInt(5) == 0 ? null : pick(FAMILIES),
                releases && random.nextBoolean() ? instant(now - 10 + random.nextInt(60)) : null,
                random.nextInt(4) == 0 ? null : instant(now - 10 + random.nextInt(100)),
                weights ? 1 + random.nextInt(9) : 1,
                operations));
    }

    /** A batch with any mix of news about seven ids, whether or not they are open or the news is believable. */
    BatchBuilder news(long now) {
        BatchBuilder batch = Events.at(now).asOf(instant(now));
        if (random.nextInt(4) == 0) {
            return batch;
        }
        if (random.nextInt(8) == 0) {
            batch.line(setup(pick(List.of(Tracking.values())), now));
        }
        for (String id : List.of("A", "B", "C", "D", "E", "F")) {
            if (random.nextInt(5) == 0) {
                batch.add(order(id, now));
            }
            long then = now + 2 - random.nextInt(15);
            switch (random.nextInt(30)) {
                case 0 -> batch.cancel(id);
                case 1, 2 -> batch.report(new Progress(id, instant(then), null));
                case 3 -> batch.report(new Progress(id, null, instant(then)));
                case 4 -> batch.report(new Progress(id, time(then - 1 - random.nextInt(20)), instant(then)));
                default -> {}
            }
        }
        return batch;
    }

    private Instant instant(long second) {
        return time(second).minusMillis(fractions ? random.nextInt(1000) : 0);
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
