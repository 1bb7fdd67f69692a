package dev.nowait.wire;

import dev.nowait.line.event.Batch;
import dev.nowait.line.event.LineSetup;
import dev.nowait.line.event.Progress;
import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.CloseReason;
import dev.nowait.line.event.Schedule.ClosedOrder;
import dev.nowait.line.event.Schedule.OrderState;
import dev.nowait.line.event.Schedule.PlannedDowntime;
import dev.nowait.line.event.Schedule.PlannedOperation;
import dev.nowait.line.event.Schedule.PlannedOrder;
import dev.nowait.line.event.Schedule.Search;
import dev.nowait.line.event.Tracking;
import dev.nowait.shop.Changeover;
import dev.nowait.shop.Downtime;
import dev.nowait.shop.Objective;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/**
 * The events in {@code wire/released}, where the Avro forms were written by Python's Avro library. Every field has a
 * value of its own, so that two swapped fields show; the schedule's figures therefore do not add up.
 */
public final class Samples {
    public static final Batch BATCH = new Batch(
            "b-17",
            "oven-1",
            at("06:00:00"),
            flowLine(
                    List.of("mix", "proof", "bake"),
                    Objective.TOTAL_TARDINESS,
                    Tracking.REPORTS,
                    900,
                    List.of(new Changeover("mix", "rye", "*", 600)),
                    List.of(
                            new Downtime("bake", at("10:00:00"), at("10:30:00")),
                            new Downtime(null, at("12:00:00"), at("12:15:00")))),
            List.of(
                    new Order(
                            "A",
                            "rye",
                            at("06:10:00.250"),
                            at("09:00:00"),
                            3,
                            List.of(new Operation("mix", 600, 60), new Operation("bake", 2400, 0))),
                    Order.plain("Brötchen 🥨", List.of(new Operation("proof", 0, 0), new Operation("bake", 900, 0)))),
            List.of("B"),
            List.of(new Progress("C", at("05:02:00"), at("05:52:00"))),
            500L);

    static final Schedule SCHEDULE = schedule("oven-1", 7);

    static final EventCodec AVRO = new EventCodec(EventCodec.Format.AVRO, null);

    private Samples() {}

    /** A set-up with only the fields of version 1. */
    public static LineSetup flowLine(
            List<String> stages,
            Objective objective,
            Tracking tracking,
            long freezeSeconds,
            List<Changeover> changeovers,
            List<Downtime> downtimes) {
        return new LineSetup(
                stages,
                objective,
                tracking,
                freezeSeconds,
                changeovers,
                downtimes,
                List.of(),
                false,
                null,
                List.of(),
                null,
                0);
    }

    static Schedule schedule(String lineId, long revision) {
        List<PlannedOrder> orders = List.of(
                new PlannedOrder(
                        "A",
                        "rye",
                        OrderState.FROZEN,
                        at("06:10:00"),
                        at("07:01:00"),
                        at("07:00:00"),
                        60,
                        List.of(new PlannedOperation("mix", at("06:10:00"), at("06:20:00"), 600, null, 0, 0)),
                        Map.of()),
                new PlannedOrder(
                        "Brötchen 🥨",
                        null,
                        OrderState.PLANNED,
                        at("07:01:00"),
                        at("07:16:00"),
                        null,
                        0,
                        List.of(new PlannedOperation("bake", at("07:01:00"), at("07:16:00"), 0, null, 0, 0)),
                        Map.of()));
        return new Schedule(
                lineId,
                revision,
                List.of("b-16", "b-17"),
                at("06:00:00"),
                List.of("mix", "bake"),
                Objective.MAKESPAN,
                4560,
                4500L,
                true,
                5000,
                8220,
                4561,
                60,
                orders,
                List.of(new ClosedOrder("C", CloseReason.ASSUMED_COMPLETED)),
                List.of(new PlannedDowntime("mix", at("06:30:00"), at("06:45:00"), null, false)),
                List.of("Order B is not open."),
                new Search("memetic", -5, 2, 1234, 17),
                List.of(),
                List.of(),
                false);
    }

    static Instant at(String time) {
        return Instant.parse("2026-01-05T" + time + "Z");
    }

    static byte[] released(String file) {
        try (InputStream in = Samples.class.getResourceAsStream("/wire/released/" + file)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(file, e);
        }
    }
}
