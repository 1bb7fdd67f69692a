package dev.nowait.line;

import dev.nowait.line.Events.BatchBuilder;
import dev.nowait.line.Events.OrderBuilder;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Progress;
import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Tracking;
import dev.nowait.shop.Downtime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Batches with any mix of news about six ids, whether or not they are open or the news is believable. */
final class RandomNews {
    private static final List<String> IDS = List.of("A", "B", "C", "D", "E", "F");

    /** The validator cannot follow all that a started order may have become after more amendments in one revision. */
    private static final int MOST_SENDINGS = 2;

    private final Map<String, Integer> sendings = new HashMap<>();
    private final Random random;
    private final RandomPlant plant;
    private final Map<String, OrderBuilder> lastSent = new HashMap<>();
    private final boolean ofOperations;
    private final boolean snapshots;
    private final boolean breakdowns;
    private final RandomTrouble trouble;

    /** Of four batches, how many hold only news that is aimed at the last schedule. */
    private final int aimed;

    private int versions;
    private int revisions;
    private long clock;

    RandomNews(Random random, RandomPlant plant) {
        this.random = random;
        this.plant = plant;
        ofOperations = random.nextBoolean();
        snapshots = random.nextInt(3) == 0;
        breakdowns = random.nextBoolean();
        trouble = new RandomTrouble(random, plant);
        aimed = random.nextInt(4);
    }

    /** The batches of the next revision: an opening, and from then on news. */
    List<Batch> next(@Nullable Schedule latest) {
        if (revisions++ == 0) {
            Batch opening = plant.opening(random.nextInt(3) == 0 ? Tracking.REPORTS : Tracking.PLAN, 4)
                    .build("0");
            opening.orders().forEach(order -> lastSent.put(order.id(), new OrderBuilder(order)));
            return List.of(opening);
        }
        sendings.clear();
        List<Batch> folded = new ArrayList<>();
        for (int count = random.nextInt(3) == 0 ? 2 + random.nextInt(3) : 1; count > 0; count--) {
            boolean aims = latest != null && !latest.orders().isEmpty() && random.nextInt(4) < aimed;
            clock += aims ? random.nextInt(8) : random.nextInt(15) - 3;
            folded.add((aims ? aimedAt(latest, clock) : at(clock)).build(revisions + "." + folded.size()));
        }
        return List.copyOf(folded);
    }

    private BatchBuilder aimedAt(Schedule latest, long now) {
        BatchBuilder batch = new BatchBuilder().asOf(plant.instant(now));
        int what = random.nextInt(6);
        if (what <= 2) {
            trouble.amendment(latest, lastSent, now)
                    .filter(order -> maySend(order.built().id()))
                    .ifPresent(order -> batch.add(versioned(order)));
        }
        if (what >= 2) {
            trouble.addFact(batch, latest, now);
        }
        return batch;
    }

    /** The version tells the validator which sending a schedule speaks of. */
    private OrderBuilder versioned(OrderBuilder order) {
        OrderBuilder sent = order.attributes(Map.of("version", String.valueOf(++versions)));
        lastSent.put(sent.built().id(), sent);
        return sent;
    }

    BatchBuilder at(long now) {
        BatchBuilder batch = new BatchBuilder().asOf(plant.instant(now));
        if (random.nextInt(4) == 0) {
            return batch;
        }
        if (random.nextInt(8) == 0) {
            batch.line(plant.setup(plant.pick(List.of(Tracking.values())), now));
        }
        boolean snapshot = snapshots && random.nextInt(4) == 0;
        for (String id : IDS) {
            if (snapshot && lastSent.containsKey(id) && random.nextInt(4) > 0) {
                batch.add(lastSent.get(id));
            } else if (random.nextInt(5) == 0 && maySend(id)) {
                OrderBuilder order = plant.order(id, now);
                batch.add(versioned(random.nextInt(12) == 0 ? order.runNext() : order));
            }
            if (random.nextInt(30) == 0) {
                batch.cancel(id);
            }
        }
        addFacts(batch, now);
        if (random.nextInt(100) == 0) {
            batch.retire();
        }
        return snapshot
                ? batch.snapshot().asOf(plant.instant(now - (long) random.nextInt(2) * random.nextInt(20)))
                : batch;
    }

    /** Reports and breakdowns, most of them of the recent past. */
    BatchBuilder addFacts(BatchBuilder batch, long now) {
        for (String id : IDS) {
            long then = now + 2 - random.nextInt(15);
            Instant time = plant.instant(then);
            Instant before = plant.instant(then - 1 - random.nextInt(20));
            String stage = plant.stage();
            switch (random.nextInt(ofOperations ? 45 : 30) - (ofOperations ? 5 : 0)) {
                case 0, 1 -> batch.report(new Progress(id, time, null));
                case 2 -> batch.report(new Progress(id, null, time));
                case 3 -> batch.report(new Progress(id, before, time));
                case -1 -> batch.notStarted(id);
                case -2 -> batch.report(new Progress(id, time, null, stage, null, null, null, false));
                case -3 -> batch.report(new Progress(id, null, time, null, null, random.nextInt(3), null, false));
                case -4 -> batch.report(new Progress(id, before, time, stage, plant.machine(), null, null, false));
                case -5 -> batch.report(new Progress(id, null, null, stage, null, null, time, false));
                default -> {}
            }
        }
        if (breakdowns && random.nextInt(4) == 0) {
            Downtime down = plant.downtime(now + 10 - random.nextInt(30));
            batch.down(
                    "d" + random.nextInt(3),
                    random.nextInt(6) > 0 ? down : new Downtime(null, down.start(), down.start()));
        }
        return batch;
    }

    private boolean maySend(String id) {
        return sendings.merge(id, 1, Integer::sum) <= MOST_SENDINGS;
    }
}
