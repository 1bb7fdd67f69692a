package dev.nowait.gantt;

import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.PlannedOrder;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds the orders that had closed and are open again. Only a warning tells one from a new order with a used id. */
public final class Reopened {
    private static final Pattern WARNING =
            Pattern.compile("Order \"(.*)\" had been closed [^\"]* open again\\.", Pattern.DOTALL);

    private Reopened() {}

    public static List<String> in(Schedule schedule) {
        Set<String> named = schedule.warnings().stream()
                .map(WARNING::matcher)
                .filter(Matcher::matches)
                .map(warning -> warning.group(1))
                .collect(Collectors.toSet());
        return schedule.orders().stream()
                .map(PlannedOrder::orderId)
                .filter(named::contains)
                .toList();
    }
}
