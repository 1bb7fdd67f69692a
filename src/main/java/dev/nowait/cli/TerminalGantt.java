package dev.nowait.cli;

import dev.nowait.gantt.PlainWords;
import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.PlannedOperation;
import dev.nowait.line.event.Schedule.PlannedOrder;
import dev.nowait.line.event.Text;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A bar for each order, shaded by stage so that it also reads without colour. */
final class TerminalGantt {
    private static final String SHADES = "█▒▓░▞▄";
    private static final int[] COLOURS = {34, 33, 32, 35, 36, 31};
    private static final int OUTSIDE = -2;
    private static final int TRANSFER = -1;

    private final List<String> stages;
    private final int width;
    private final boolean colour;
    private final long from;
    private final long span;

    TerminalGantt(Schedule schedule, List<PlannedOrder> orders, int width, boolean colour) {
        stages = schedule.stages();
        this.width = width;
        this.colour = colour;
        from = orders.stream()
                .mapToLong(order -> order.start().getEpochSecond())
                .min()
                .orElse(0);
        long to = orders.stream()
                .mapToLong(order -> order.end().getEpochSecond())
                .max()
                .orElse(0);
        span = Math.max(1, to - from);
    }

    /** A ruler that gives the chart's span. */
    String scale() {
        String label = " " + PlainWords.duration(span) + " ";
        int rule = Math.max(0, width - label.length() - 2);
        return "├" + "─".repeat(rule / 2) + label + "─".repeat(rule - rule / 2) + "┤";
    }

    String bar(PlannedOrder order) {
        int first = Math.min(column(order.start()), width - 1);
        int[] cells = new int[Math.max(first + 1, column(order.end()))];
        Arrays.fill(cells, 0, first, OUTSIDE);
        Arrays.fill(cells, first, cells.length, TRANSFER);
        for (PlannedOperation operation : order.operations()) {
            int stage = Math.max(0, stages.indexOf(operation.stage()));
            Arrays.fill(cells, column(operation.start()), column(operation.end()), stage);
            // An order that is too short to fill a cell still shows.
            cells[first] = cells[first] == TRANSFER ? stage : cells[first];
        }
        StringBuilder bar = new StringBuilder();
        int start = 0;
        for (int end = 1; end <= cells.length; end++) {
            if (end == cells.length || cells[end] != cells[start]) {
                bar.append(paint(cells[start], end - start));
                start = end;
            }
        }
        return bar.toString();
    }

    String legend() {
        if (stages.size() > SHADES.length()) {
            return "The shade changes with each of the " + stages.size() + " stages.";
        }
        return IntStream.range(0, stages.size())
                .mapToObj(stage -> paint(stage, 2) + " " + Text.printable(stages.get(stage)))
                .collect(Collectors.joining("  "));
    }

    private int column(Instant time) {
        return (int) Math.round((double) (time.getEpochSecond() - from) * width / span);
    }

    private String paint(int stage, int length) {
        if (stage < 0) {
            return (stage == TRANSFER ? "·" : " ").repeat(length);
        }
        String shade = String.valueOf(SHADES.charAt(stage % SHADES.length())).repeat(length);
        return colour ? "\033[" + COLOURS[stage % COLOURS.length] + "m" + shade + "\033[0m" : shade;
    }
}
