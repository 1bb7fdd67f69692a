package dev.nowait.validator;

import dev.nowait.line.event.LineSetup;
import dev.nowait.shop.Changeover;
import dev.nowait.shop.Downtime;
import dev.nowait.shop.Order;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A set-up's changeovers, downtimes and objective, read in the plainest way. Times are epoch seconds. */
final class Rules {
    /** The family of orders that have none. No changeover can name it, since names are never blank. */
    static final String NO_FAMILY = "";

    /** The last family of a stage that has never held an order. */
    static final String UNUSED = " ";

    final LineSetup setup;
    private final Map<List<String>, Long> changeovers = new HashMap<>();

    Rules(LineSetup setup) {
        this.setup = setup;
        for (Changeover entry : setup.changeovers()) {
            changeovers.put(List.of(entry.stage(), entry.from(), entry.to()), entry.seconds());
        }
    }

    static long up(Instant time) {
        return time.plusNanos(999_999_999).getEpochSecond();
    }

    static String family(Order order) {
        return order.family() == null ? NO_FAMILY : order.family();
    }

    static long length(Order order) {
        return order.operations().stream()
                .mapToLong(operation -> operation.seconds() + operation.transferSeconds())
                .sum();
    }

    static long release(Order order, long planStart) {
        return order.releaseAt() == null ? planStart : Math.max(planStart, up(order.releaseAt()));
    }

    static long flowtime(Order order, long end, long planStart) {
        return Math.max(0, end - release(order, planStart));
    }

    static long tardiness(Order order, long end) {
        return order.dueAt() == null ? 0 : Math.max(0, end - order.dueAt().getEpochSecond());
    }

    static void require(boolean holds, String fault, Object... details) {
        if (!holds) {
            throw new AssertionError(fault + " " + List.of(details));
        }
    }

    long changeover(String stage, String from, String to) {
        if (changeovers.isEmpty() || from.equals(UNUSED)) {
            return 0;
        }
        Long seconds = changeovers.get(List.of(stage, from, to));
        if (seconds == null && !from.equals(to)) {
            seconds = changeovers.get(List.of(stage, from, "*"));
            seconds = seconds != null ? seconds : changeovers.get(List.of(stage, "*", to));
            seconds = seconds != null ? seconds : changeovers.get(List.of(stage, "*", "*"));
        }
        return seconds == null ? 0 : seconds;
    }

    /** The end of some downtime that work on the stage overlaps, or {@code from} if it overlaps none. */
    long afterDowntime(String stage, long from, long to) {
        for (Downtime downtime : setup.downtimes()) {
            long start = downtime.start().getEpochSecond();
            long end = up(downtime.end());
            boolean applies = (downtime.stage() == null || downtime.stage().equals(stage))
                    && downtime.start().isBefore(downtime.end());
            if (applies && from < end && start < to) {
                return end;
            }
        }
        return from;
    }

    Score add(Score score, Order order, long end, long planStart) {
        long flowtime = order.weight() * flowtime(order, end, planStart);
        return switch (setup.objective()) {
            case TOTAL_FLOWTIME -> new Score(score.value() + flowtime, 0);
            case MAKESPAN -> new Score(Math.max(score.value(), end - planStart), 0);
            case TOTAL_TARDINESS ->
                new Score(score.value() + order.weight() * tardiness(order, end), score.tieBreak() + flowtime);
        };
    }
}
