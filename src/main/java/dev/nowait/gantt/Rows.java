package dev.nowait.gantt;

import dev.nowait.line.event.Phrases;
import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.PlannedDowntime;
import dev.nowait.line.event.Schedule.PlannedOperation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Where each machine's row lies in the picture, and what lies behind its bars: its name and its downtimes. */
final class Rows {
    static final double TOP = 122;
    private static final double NAME_ROOM = 200;
    private static final double PADDING = 5;
    private static final double LANE_HEIGHT = 24;

    /** Past this, a room's lanes get thinner, until they merge into a picture of how full it is. */
    private static final double TALLEST = 280;

    /** The upper edge and the height of a bar. */
    record Lane(double top, double height) {}

    private record Row(MachineRow shown, Lanes lanes, String caption, double top, double height) {}

    private final Map<String, Row> rows = new LinkedHashMap<>();
    private double bottom = TOP;

    Rows(Schedule schedule) {
        List<MachineRow> machines = MachineRow.of(schedule);
        double least = machines.size() <= 10 ? 40 : schedule.machines().isEmpty() ? 28 : 32;
        for (MachineRow machine : machines) {
            Lanes lanes = new Lanes(machine.operations());
            double height = Math.clamp(lanes.count() * LANE_HEIGHT + 2 * PADDING, least, TALLEST);
            rows.put(machine.name(), new Row(machine, lanes, caption(machine, lanes), bottom, height));
            bottom += height;
        }
    }

    double bottom() {
        return bottom;
    }

    double nameWidth() {
        return Math.min(
                NAME_ROOM,
                rows.values().stream()
                        .mapToDouble(row -> Math.max(Svg.width(row.shown.name()), Svg.width(row.caption) * 0.85))
                        .max()
                        .orElse(0));
    }

    Lane laneOf(PlannedOperation operation) {
        Row row = Objects.requireNonNull(rows.get(MachineRow.nameOf(operation)));
        double pitch = (row.height - 2 * PADDING) / Math.max(1, row.lanes.count());
        double gap = row.lanes.count() > 1 && pitch >= 6 ? pitch / 6 : 0;
        return new Lane(row.top + PADDING + row.lanes.of(operation) * pitch, pitch - gap);
    }

    /** Every other group of rows is shaded. */
    void drawNames(Svg svg, TimeAxis axis) {
        Row above = null;
        boolean shaded = false;
        for (Row row : rows.values()) {
            shaded ^= above == null || !row.shown.isGroupedWith(above.shown);
            above = row;
            if (shaded) {
                svg.path("band", Svg.box(axis.left(), row.top, axis.width(), row.height));
            }
            double middle = row.top + row.height / 2;
            String name = Svg.shorten(row.shown.name(), NAME_ROOM);
            svg.text("stage", axis.left() - 12, middle + (row.caption.isEmpty() ? 4 : -2), name);
            if (!row.caption.isEmpty()) {
                svg.text("caption", axis.left() - 12, middle + 10, Svg.shorten(row.caption, NAME_ROOM / 0.85));
            }
        }
    }

    /** One that stops only some of a machine's work takes the upper third of its row. */
    void drawDowntime(Svg svg, TimeAxis axis, PlannedDowntime downtime) {
        double left = axis.x(downtime.start());
        double width = axis.x(downtime.end()) - left;
        String place = Stream.of(downtime.stage(), downtime.machine())
                .filter(Objects::nonNull)
                .collect(Collectors.joining(" on "));
        StringBuilder boxes = new StringBuilder();
        if (place.isEmpty()) {
            boxes.append(Svg.box(left, TOP, width, bottom - TOP));
        } else {
            for (Row row : rows.values()) {
                if (row.shown.meets(downtime)) {
                    boxes.append(Svg.box(left, row.top, width, row.height / (row.shown.isStoppedBy(downtime) ? 1 : 3)));
                }
            }
        }
        svg.add("<g>");
        svg.title((downtime.offShift() ? "Outside the shifts of " : "Downtime of ")
                + (place.isEmpty() ? "the whole line" : place) + ", " + axis.written(downtime.start()) + " to "
                + axis.written(downtime.end()));
        svg.path(downtime.offShift() ? "off-shift" : "downtime", boxes);
        svg.add("</g>");
    }

    /** What the name leaves unsaid, such as "proof · peak 5 of 6". */
    private static String caption(MachineRow row, Lanes lanes) {
        List<String> facts = new ArrayList<>();
        if (!row.machine().stages().equals(List.of(row.name()))) {
            facts.add(String.join(", ", row.machine().stages()));
        }
        if (row.machine().capacity() > 1) {
            facts.add("peak " + Phrases.number(lanes.count()) + " of "
                    + Phrases.number(row.machine().capacity()));
        }
        if (!row.listed()) {
            facts.add("removed");
        }
        return String.join(" · ", facts);
    }
}
