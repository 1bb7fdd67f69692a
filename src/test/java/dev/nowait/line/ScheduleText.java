package dev.nowait.line;

import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.PlannedOperation;
import dev.nowait.line.event.Schedule.PlannedOrder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A schedule in a few lines, with times of day in UTC. {@code (+9) 06:00:12-06:00:20} has a changeover of 9 seconds. */
final class ScheduleText {
    private static final Pattern EPOCH_SECOND = Pattern.compile("\\b17\\d{8}\\b");

    private ScheduleText() {}

    static String of(Schedule schedule) {
        List<String> lines = new ArrayList<>();
        lines.add("revision " + schedule.revision() + " at " + clock(schedule.planStart()) + " "
                + TestLine.closed(schedule));
        schedule.orders().forEach(order -> lines.add("  " + of(order)));
        schedule.disruptions()
                .forEach(one -> lines.add("  " + one.kind() + " " + one.orderId() + " " + one.operation() + " "
                        + clock(one.start()) + "-" + clock(one.end())));
        schedule.warnings().forEach(warning -> lines.add("  ! " + warning));
        return lines.stream().map(line -> "# " + line).collect(Collectors.joining("\n"));
    }

    /** The validator's messages count in epoch seconds. */
    static String withClockTimes(String message) {
        return EPOCH_SECOND
                .matcher(message)
                .replaceAll(found -> clock(Instant.ofEpochSecond(Long.parseLong(found.group()))));
    }

    private static String of(PlannedOrder order) {
        return order.orderId() + " " + Objects.requireNonNullElse(order.family(), "-") + " " + order.state() + ": "
                + order.operations().stream().map(ScheduleText::of).collect(Collectors.joining(" | "));
    }

    private static String of(PlannedOperation operation) {
        return operation.stage()
                + (operation.machine() == null ? "" : "@" + operation.machine())
                + (operation.changeoverSeconds() == 0 ? " " : " (+" + operation.changeoverSeconds() + ") ")
                + clock(operation.start()) + "-" + clock(operation.end());
    }

    private static String clock(Instant time) {
        return time.toString().substring(11, 19);
    }
}
