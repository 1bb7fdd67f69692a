package dev.nowait.cli;

import dev.nowait.gantt.MachineRow;
import dev.nowait.gantt.PlainWords;
import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.PlannedDowntime;
import dev.nowait.line.event.Schedule.PlannedOperation;
import dev.nowait.line.event.Schedule.PlannedOrder;
import dev.nowait.line.event.Text;
import java.time.Instant;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A bar for each order or machine, shaded by stage so that it also reads without colour. */
final class TerminalGantt {
    private static final String SHADES = "█▒▓░▞▄";
    private static final int[] COLOURS = {34, 33, 32, 35, 36, 31};

    /** A cell holds a stage's index, or a negated character such as these. */
    private static final int OUTSIDE = -' ';

    private static final int TRANSFER = -'·';
    private static final int WAIT = -'~';
    private static final int DOWN = -'x';
    private static final int OFF_SHIFT = -'-';

    private final Schedule schedule;
    private final int width;
    private final boolean colour;
    private final long from;
    private final long span;

    /** The characters that the bars so far have used, for the legend. */
    private final BitSet used = new BitSet();

    TerminalGantt(Schedule schedule, List<PlannedOrder> orders, int width, boolean colour) {
        this.schedule = schedule;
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

    /** Where branches run side by side, the one that is listed last shows. */
    String bar(PlannedOrder order) {
        int first = Math.min(column(order.start()), width - 1);
        int[] cells = new int[Math.max(first + 1, column(order.end()))];
        Arrays.fill(cells, 0, first, OUTSIDE);
        Arrays.fill(cells, first, cells.length, TRANSFER);
        for (PlannedOperation operation : order.operations()) {
            fill(cells, operation.start().minusSeconds(operation.waitSeconds()), operation.start(), WAIT);
        }
        for (PlannedOperation operation : order.operations()) {
            fill(cells, operation.start(), operation.end(), stage(operation));
            // An order that is too short to fill a cell still shows.
            cells[first] = cells[first] == TRANSFER ? stage(operation) : cells[first];
        }
        return paint(cells);
    }

    /** A room's cells count the operations in it. A downtime hides the work that it pauses. */
    String bar(MachineRow row) {
        int[] cells = new int[width];
        Arrays.fill(cells, OUTSIDE);
        fillDowntimes(cells, row, OFF_SHIFT);
        int[] held = new int[width];
        boolean room = row.machine().capacity() > 1;
        for (PlannedOperation operation : row.operations()) {
            // An operation that is too short to fill a cell still shows.
            int first = column(operation.start());
            if (first < width && held[first] == 0) {
                cells[first] = room ? -'1' : stage(operation);
            }
            for (int cell = column(operation.start()); cell < column(operation.end()); cell++) {
                held[cell]++;
                int count = held[cell] > 9 ? '+' : '0' + held[cell];
                cells[cell] = room ? -count : stage(operation);
            }
        }
        fillDowntimes(cells, row, DOWN);
        return paint(cells);
    }

    String legend() {
        List<String> stages = schedule.stages();
        String shades = stages.size() > SHADES.length()
                ? "The shade changes with each of the " + stages.size() + " stages."
                : IntStream.range(0, stages.size())
                        .mapToObj(stage -> paint(stage, 2) + " " + Text.printable(stages.get(stage)))
                        .collect(Collectors.joining("  "));
        boolean counts = used.get('+') || !used.get('1', '9' + 1).isEmpty();
        return shades
                + key(WAIT, "wait")
                + key(DOWN, "down")
                + key(OFF_SHIFT, "off shift")
                + (counts ? "  1-9, + in a room" : "");
    }

    private String key(int cell, String meaning) {
        return used.get(-cell) ? "  " + paint(cell, 2) + " " + meaning : "";
    }

    private void fillDowntimes(int[] cells, MachineRow row, int kind) {
        for (PlannedDowntime downtime : schedule.downtimes()) {
            if (downtime.offShift() == (kind == OFF_SHIFT) && row.isStoppedBy(downtime)) {
                fill(cells, downtime.start(), downtime.end(), kind);
            }
        }
    }

    private void fill(int[] cells, Instant start, Instant end, int value) {
        for (int cell = column(start); cell < Math.min(cells.length, column(end)); cell++) {
            cells[cell] = value;
        }
    }

    private int stage(PlannedOperation operation) {
        return Math.max(0, schedule.stages().indexOf(operation.stage()));
    }

    private int column(Instant time) {
        return Math.clamp(Math.round((double) (time.getEpochSecond() - from) * width / span), 0, width);
    }

    private String paint(int[] cells) {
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

    private String paint(int cell, int length) {
        if (cell < 0) {
            used.set(-cell);
            return Character.toString(-cell).repeat(length);
        }
        String shade = String.valueOf(SHADES.charAt(cell % SHADES.length())).repeat(length);
        return colour ? "\033[" + COLOURS[cell % COLOURS.length] + "m" + shade + "\033[0m" : shade;
    }
}
