package dev.nowait.worker.startup;

import dev.nowait.line.Draft;
import dev.nowait.line.Revision;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.LineSetup;
import dev.nowait.line.event.Tracking;
import dev.nowait.line.state.LineState;
import dev.nowait.search.SearchOptions;
import dev.nowait.search.Solver;
import dev.nowait.shop.Changeover;
import dev.nowait.shop.Machine;
import dev.nowait.shop.Objective;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import dev.nowait.wire.EventCodec;
import dev.nowait.worker.lease.StoredLine;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Takes made-up lines from bytes to bytes, so that no real batch waits for classes to load or for the JIT. */
public final class WarmUp {
    private static final List<String> STAGES = List.of("a", "b", "c", "d");
    private static final int ORDERS = 30;

    private static boolean done;

    private WarmUp() {}

    /** What the JIT has compiled serves the whole process. */
    public static synchronized void once() {
        if (!done) {
            Solver.warmUp();
            run(List.of(), EventCodec.Format.AVRO, Duration.ofMillis(10));
            run(
                    List.of(
                            new Machine("c1", List.of("c"), 1),
                            new Machine("c2", List.of("c"), 1),
                            new Machine("room", List.of("b"), 3)),
                    EventCodec.Format.JSON,
                    Duration.ofMillis(150));
            done = true;
        }
    }

    /** Two revisions, so that the second opens a stored state and finds work under way. */
    private static void run(List<Machine> machines, EventCodec.Format format, Duration box) {
        EventCodec codec = new EventCodec(format, null);
        List<Changeover> changeovers = List.of(new Changeover("a", "*", "*", 10));
        LineSetup setup = new LineSetup(
                STAGES,
                Objective.TOTAL_FLOWTIME,
                Tracking.PLAN,
                60,
                changeovers,
                List.of(),
                machines,
                false,
                null,
                List.of(),
                null,
                0);
        StoredLine line = StoredLine.of(LineState.empty("warm-up"));
        for (int revision = 0; revision < 2; revision++) {
            Instant asOf = Instant.ofEpochSecond(600L * revision);
            Batch batch = new Batch(
                    "b" + revision,
                    "warm-up",
                    asOf,
                    setup,
                    orders(revision, setup.isFlexible()),
                    List.of(),
                    List.of(),
                    null);
            Draft draft = new Draft(line.decode());
            draft.apply(codec.decodeBatch(codec.encodeBatch("", batch)), asOf);
            Revision next = draft.replan(SearchOptions.defaults().withThreads(1).withTimeLimit(box));
            codec.encodeSchedule("", next.schedule());
            line = StoredLine.of(next.state());
        }
    }

    private static List<Order> orders(int revision, boolean mayWait) {
        SplittableRandom random = new SplittableRandom(revision);
        List<Order> orders = new ArrayList<>();
        for (int order = 0; order < ORDERS; order++) {
            long wait = mayWait && order % 2 == 0 ? 30 : 0;
            List<Operation> operations = STAGES.stream()
                    .map(stage -> new Operation(
                            stage, random.nextInt(1, 100), 0, List.of(), null, stage.equals("a") ? wait : 0, null))
                    .toList();
            orders.add(new Order(revision + "-" + order, "f" + order % 3, null, null, 1, operations));
        }
        return orders;
    }
}
