package dev.nowait.line;

import dev.nowait.line.Events.BatchBuilder;
import dev.nowait.line.Events.OperationBuilder;
import dev.nowait.line.Events.OrderBuilder;
import dev.nowait.line.Events.SetupBuilder;
import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.PlannedOperation;
import dev.nowait.line.event.Schedule.PlannedOrder;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.Collectors;

/** A bakery's batches and plans, in minutes after {@link Events#ZERO}. */
final class BakeryMinutes {
    static final long MINUTE = 60;

    private BakeryMinutes() {}

    static SetupBuilder bakery(boolean flexible) {
        return Events.stages("mix", "proof", "bake", "pack").flexible(flexible);
    }

    static BatchBuilder atMinute(long minute) {
        return Events.at(minute * MINUTE);
    }

    static Instant minute(long minute) {
        return Events.time(minute * MINUTE);
    }

    static OperationBuilder step(String stage, long minutes) {
        return Events.op(stage, minutes * MINUTE);
    }

    static OrderBuilder loaf(String id, String family, long mix, long bake) {
        return Events.order(id, step("mix", mix), step("bake", bake)).family(family);
    }

    static PlannedOrder planned(Schedule schedule, String orderId) {
        return schedule.orders().stream()
                .filter(order -> order.orderId().equals(orderId))
                .findAny()
                .orElseThrow(() -> new AssertionError(orderId + " is not in " + TestLine.sequence(schedule)));
    }

    /** Such as {@code mix 0-10, clean 30, oven-1 40-60}. */
    static String run(Schedule schedule, String orderId) {
        return planned(schedule, orderId).operations().stream()
                .map(BakeryMinutes::text)
                .collect(Collectors.joining(", "));
    }

    private static String text(PlannedOperation operation) {
        long cleaning = operation.changeoverSeconds();
        return (cleaning == 0 ? "" : "clean " + minutes(cleaning) + ", ")
                + (operation.machine() == null ? operation.stage() : operation.machine())
                + " " + minutes(operation.start()) + "-" + minutes(operation.end());
    }

    private static String minutes(Instant time) {
        return minutes(Duration.between(Events.ZERO, time).toSeconds());
    }

    private static String minutes(long seconds) {
        return seconds % MINUTE == 0 ? Long.toString(seconds / MINUTE) : seconds + "s";
    }
}
