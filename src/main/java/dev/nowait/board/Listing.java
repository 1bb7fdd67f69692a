package dev.nowait.board;

import dev.nowait.gantt.PlainWords;
import dev.nowait.line.event.Refusal;
import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.OrderState;
import dev.nowait.line.event.Schedule.PlannedOrder;
import dev.nowait.shop.Objective;
import java.time.Instant;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A line as {@code /api/lines} lists it. The components' names are those of the JSON. */
sealed interface Listing {
    String lineId();

    record Summary(
            String lineId,
            long revision,
            Instant planStart,
            Instant end,
            Objective objective,
            long objectiveValue,
            @Nullable Long lowerBound,
            boolean optimal,
            long arrivalOrderValue,
            int openOrders,
            long startedOrders,
            long frozenOrders,
            long lateOrders,
            int warningCount,
            String gain,
            String proof)
            implements Listing {
        static Summary of(String lineId, Schedule schedule) {
            return new Summary(
                    lineId,
                    schedule.revision(),
                    schedule.planStart(),
                    schedule.planStart().plusSeconds(schedule.makespanSeconds()),
                    schedule.objective(),
                    schedule.objectiveValue(),
                    schedule.lowerBound(),
                    schedule.optimal(),
                    schedule.arrivalOrderValue(),
                    schedule.orders().size(),
                    count(schedule, order -> order.state() == OrderState.STARTED),
                    count(schedule, order -> order.state() == OrderState.FROZEN),
                    count(schedule, order -> order.lateSeconds() > 0),
                    schedule.warnings().size(),
                    PlainWords.gain(schedule),
                    PlainWords.proof(schedule));
        }

        private static long count(Schedule schedule, Predicate<PlannedOrder> test) {
            return schedule.orders().stream().filter(test).count();
        }
    }

    /** Left off the board until its id is used again. */
    record Retired(String lineId) implements Listing {}

    record Unreadable(String lineId, String problem) implements Listing {
        static final String NO_REGISTRY = "The schema registry does not answer, so the schedule cannot be read yet.";

        static String explain(Refusal cause) {
            return "The line's latest record is not a schedule: " + cause.getMessage();
        }
    }
}
