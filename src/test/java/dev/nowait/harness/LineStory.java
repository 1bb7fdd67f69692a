package dev.nowait.harness;

import dev.nowait.line.event.Batch;
import dev.nowait.line.event.LineSetup;
import dev.nowait.line.event.NamedDowntime;
import dev.nowait.line.event.Progress;
import dev.nowait.line.event.Tracking;
import dev.nowait.shop.Changeover;
import dev.nowait.shop.Downtime;
import dev.nowait.shop.Machine;
import dev.nowait.shop.Objective;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Random;

/**
 * One line's batches as time passes: new orders, amendments, cancellations, reports and breakdowns. Every fourth line is flexible. The batches are valid in any order
 * and whatever was planned, so the story needs no answers.
 */
final class LineStory {
    private static final List<String> FAMILIES = List.of("rye", "wheat", "spelt");
    private static final List<Objective> OBJECTIVES = List.of(Objective.values());
    private static final List<String> LAST_STAGE = List.of(Batches.STAGES.get(Batches.STAGES.size() - 1));
    private static final int REPEAT_WINDOW = 50;
    private static final int UNREPORTED = 8;

    private final String id;
    private final LineSetup setup;
    private final Random random;
    private final List<Batch> sent = new ArrayList<>();
    private final Deque<String> unreported = new ArrayDeque<>();
    private Instant now = Batches.START;
    private String running;
    private int orderCount;

    LineStory(int number, Random random) {
        this.id = "line-" + number;
        this.random = random;
        this.setup = new LineSetup(
                Batches.STAGES,
                OBJECTIVES.get(random.nextInt(OBJECTIVES.size())),
                number % 3 == 1 ? Tracking.REPORTS : Tracking.PLAN,
                random.nextInt(3) * 600L,
                List.of(new Changeover("mix", "rye", Changeover.ANY, 300)),
                List.of(),
                number % 4 == 3
                        ? List.of(new Machine("left", LAST_STAGE, 1), new Machine("right", LAST_STAGE, 1))
                        : List.of(),
                false,
                null,
                List.of(),
                null,
                0);
    }

    String id() {
        return id;
    }

    boolean hasBegun() {
        return !sent.isEmpty();
    }

    Batch earlierBatch() {
        return sent.get(sent.size() - 1 - random.nextInt(Math.min(sent.size(), REPEAT_WINDOW)));
    }

    Batch nextBatch() {
        now = now.plusSeconds(random.nextInt(2_400));
        List<Order> orders = new ArrayList<>();
        List<String> cancelled = new ArrayList<>();
        int draw = random.nextInt(10);
        if (draw < 2 && !unreported.isEmpty()) {
            orders.add(order(unreported.getLast()));
        } else if (draw < 3 && !unreported.isEmpty()) {
            cancelled.add(unreported.removeLast());
        } else {
            for (int more = 1 + random.nextInt(3); more > 0; more--) {
                unreported.add("order-" + ++orderCount);
                orders.add(order(unreported.getLast()));
            }
        }
        LineSetup line = hasBegun() ? null : setup;
        Batch batch = new Batch(
                id + "/" + sent.size(), id, now, line, orders, cancelled, reports(), 5L, breakdowns(), false, false);
        sent.add(batch);
        return batch;
    }

    /** The oldest orders are reported, which keeps the book small. Under PLAN tracking most have closed by then. */
    private List<Progress> reports() {
        List<Progress> reports = new ArrayList<>();
        while (unreported.size() > UNREPORTED) {
            if (running != null && reports.isEmpty()) {
                reports.add(new Progress(running, null, now));
            }
            running = unreported.removeFirst();
            reports.add(new Progress(running, now, unreported.size() > UNREPORTED ? now : null));
        }
        return reports;
    }

    private List<NamedDowntime> breakdowns() {
        Instant start = now.minusSeconds(random.nextInt(3_600));
        return random.nextInt(10) > 0
                ? List.of()
                : List.of(new NamedDowntime(
                        "fault-" + sent.size(), new Downtime("mix", start, start.plusSeconds(1_800))));
    }

    private Order order(String orderId) {
        List<Operation> operations = Batches.STAGES.stream()
                .map(stage -> new Operation(stage, 60 + random.nextInt(900), random.nextInt(2) * 30L))
                .toList();
        String family = FAMILIES.get(random.nextInt(FAMILIES.size()));
        return new Order(
                orderId, family, null, now.plusSeconds(random.nextInt(7_200)), 1 + random.nextInt(3), operations);
    }
}
