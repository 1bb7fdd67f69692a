package dev.nowait.gantt;

import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.OrderState;
import dev.nowait.line.event.Schedule.PlannedDowntime;
import dev.nowait.line.event.Schedule.PlannedOperation;
import dev.nowait.line.event.Schedule.PlannedOrder;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A schedule as a Gantt chart with a row for each stage: one SVG with no script, font or link to anything else. */
public final class GanttSvg {
    private static final double MARGIN = 28;
    private static final double TOP = 122;
    private static final double NAME_ROOM = 200;
    private static final double PADDING = 5;
    private static final double SHORTEST_LABEL = 42;
    private static final Pattern NUMBERED = Pattern.compile("[\\s_/#:-](\\d\\w*)$");
    /** An operation of no length still passes its stage, so it gets a hairline. */
    private static final double HAIRLINE = 0.3;

    private static final String STYLE = """
            <style>
            text { font: 12px system-ui, 'Segoe UI', Helvetica, Arial, sans-serif; fill: #1b2430 }
            .heading { font-size: 20px; font-weight: 600 }
            .note, .tick { fill: #566173 }
            .tick, .label { text-anchor: middle }
            .stage { text-anchor: end; font-weight: 600 }
            .band { fill: #f3f5f8 }
            .grid { stroke: #dde2e9 }
            .apart { stroke: #fff }
            .changeover { fill: url(#hatch) }
            .downtime { fill: url(#crosshatch) }
            .started, .frozen { stroke: #1b2430; stroke-width: 3 }
            .frozen { stroke-dasharray: 3 3 }
            .late { fill: #b3122e }
            .plan-start { stroke: #1b2430; stroke-width: 1.5 }
            </style>
            <defs>
            <pattern id='hatch' width='4' height='4' patternUnits='userSpaceOnUse' patternTransform='rotate(45)'>
            <path d='M2 0v4' stroke='#566173' stroke-width='1.4'/></pattern>
            <pattern id='crosshatch' width='7' height='7' patternUnits='userSpaceOnUse' patternTransform='rotate(45)'>
            <path d='M0 0h7v7h-7z' fill='#e3e7ed'/><path d='M3.5 0v7M0 3.5h7' stroke='#98a2b3'/></pattern>
            </defs>""";

    private final Schedule schedule;
    private final Svg svg = new Svg();
    private final Map<String, Double> rowTops = new HashMap<>();
    private final Palette palette;
    private final TimeAxis axis;
    private final double rowHeight;
    private final double bottom;

    private GanttSvg(Schedule schedule) {
        this.schedule = schedule;
        palette = Palette.of(schedule);
        axis = axis(schedule);
        List<String> stages = schedule.stages();
        rowHeight = stages.size() <= 10 ? 40 : 28;
        for (int row = 0; row < stages.size(); row++) {
            rowTops.put(stages.get(row), TOP + row * rowHeight);
        }
        bottom = TOP + stages.size() * rowHeight;
    }

    public static String draw(Schedule schedule) {
        return new GanttSvg(schedule).document();
    }

    private String document() {
        double width = Math.ceil(axis.left() + axis.width() + MARGIN + 12);
        heading(width);
        grid();
        schedule.downtimes().forEach(this::downtime);
        for (int position = 0; position < schedule.orders().size(); position++) {
            order(schedule.orders().get(position), position);
        }
        svg.add("<path class='plan-start' d='M%s %sV%s'/>", axis.x(schedule.planStart()), TOP - 4, bottom + 4);
        double height = new Legend(schedule, palette).draw(svg, MARGIN, bottom + 22, width - MARGIN) + 14;

        Svg document = new Svg();
        document.add("<?xml version='1.0' encoding='UTF-8'?>");
        document.add(
                "<svg xmlns='http://www.w3.org/2000/svg' width='%s' height='%s' viewBox='0 0 %s %s' role='img'>",
                width, height, width, height);
        document.title("Gantt chart of " + schedule.lineId());
        document.add(STYLE);
        document.add("<path fill='#fff' d='%s'/>", Svg.box(0, 0, width, height));
        document.add("%s</svg>", svg);
        return document.toString();
    }

    /** The picture widens with the order book, so that a bar stays visible. */
    private static TimeAxis axis(Schedule schedule) {
        long from = schedule.planStart().getEpochSecond();
        long to = from + 1;
        for (PlannedOrder order : schedule.orders()) {
            to = Math.max(to, order.end().getEpochSecond());
            for (PlannedOperation operation : order.operations()) {
                from = Math.min(from, operation.start().getEpochSecond() - operation.changeoverSeconds());
            }
        }
        double names = schedule.stages().stream().mapToDouble(Svg::width).max().orElse(0);
        double width = Math.max(1_040, Math.min(8_000, 8 * schedule.orders().size()));
        return new TimeAxis(from, to, MARGIN + Math.min(NAME_ROOM, names) + 20, width);
    }

    private void heading(double width) {
        svg.text("heading", MARGIN, 42, Svg.shorten(schedule.lineId(), (width - 2 * MARGIN) * 0.55));
        String worth = schedule.orders().isEmpty()
                ? "no open orders"
                : String.join(
                        " · ",
                        PlainWords.count(schedule.orders().size(), "order") + " in "
                                + PlainWords.duration(schedule.makespanSeconds()),
                        PlainWords.gain(schedule),
                        PlainWords.proof(schedule));
        svg.text("note", MARGIN, 63, "Revision " + schedule.revision() + " · " + worth + " · times in UTC");
    }

    private void grid() {
        for (int row = 0; row < schedule.stages().size(); row++) {
            double top = TOP + row * rowHeight;
            if (row % 2 == 0) {
                svg.path("band", Svg.box(axis.left(), top, axis.width(), rowHeight));
            }
            String name = Svg.shorten(schedule.stages().get(row), NAME_ROOM);
            svg.text("stage", axis.left() - 12, top + rowHeight / 2 + 4, name);
        }
        for (TimeAxis.Tick tick : axis.ticks()) {
            svg.add("<path class='grid' d='M%s %sV%s'/>", tick.x(), TOP - 4, bottom);
            svg.text("tick", tick.x(), TOP - 10, tick.label());
            if (!tick.context().isEmpty()) {
                svg.text("label", tick.x(), TOP - 26, tick.context());
            }
        }
    }

    private void downtime(PlannedDowntime downtime) {
        double left = axis.x(downtime.start());
        double width = axis.x(downtime.end()) - left;
        String stage = downtime.stage();
        svg.add("<g>");
        svg.title("Downtime of " + Objects.requireNonNullElse(stage, "the whole line") + ", "
                + span(downtime.start(), downtime.end()));
        svg.path(
                "downtime",
                stage == null ? Svg.box(left, TOP, width, bottom - TOP) : Svg.box(left, top(stage), width, rowHeight));
        svg.add("</g>");
    }

    private void order(PlannedOrder order, int position) {
        StringBuilder changeovers = new StringBuilder();
        StringBuilder bars = new StringBuilder();
        StringBuilder slivers = new StringBuilder();
        Svg marks = new Svg();
        double height = rowHeight - 2 * PADDING;
        for (PlannedOperation operation : order.operations()) {
            double left = axis.x(operation.start());
            double width = Math.max(HAIRLINE, axis.x(operation.end()) - left);
            double top = top(operation.stage()) + PADDING;
            if (operation.changeoverSeconds() > 0) {
                double begin = axis.x(operation.start().minusSeconds(operation.changeoverSeconds()));
                changeovers.append(Svg.box(begin, top + height / 4, left - begin, height / 2));
            }
            // The white edge that keeps neighbours apart would swallow a narrow bar.
            (width < 4 ? slivers : bars).append(Svg.box(left, top, width, height));
            mark(marks, order, left, top, width, height);
        }
        svg.add("<g class='order' fill='%s'>", palette.colour(order, position));
        svg.title(describe(order));
        svg.path("changeover", changeovers);
        svg.path("bar apart", bars);
        svg.path("bar", slivers);
        svg.add("%s</g>", marks);
    }

    /** State and lateness are shapes, so that they survive colour blindness and a black-and-white printer. */
    private static void mark(Svg marks, PlannedOrder order, double left, double top, double width, double height) {
        if (order.state() != OrderState.PLANNED) {
            String style = order.state() == OrderState.STARTED ? "started" : "frozen";
            marks.add("<path class='%s' d='M%s %sh%s'/>", style, left, top + height - 1.5, width);
        }
        if (order.lateSeconds() > 0) {
            marks.add("<path class='late' d='M%s %sv9l-%s -9z'/>", left + width, top, Math.min(9, width));
        }
        String label = label(order.orderId(), width - 2);
        if (!label.isEmpty()) {
            marks.text("label", left + width / 2, top + height / 2 + 4, label);
        }
    }

    /** As much of an id as fits. Of one such as "Rye loaf 1041", the number matters most. */
    private static String label(String id, double room) {
        if (Svg.width(id) <= room) {
            return id;
        }
        Matcher numbered = NUMBERED.matcher(id);
        if (numbered.find()) {
            return Svg.width(numbered.group(1)) <= room ? numbered.group(1) : "";
        }
        return room < SHORTEST_LABEL ? "" : Svg.shorten(id, room);
    }

    private static String describe(PlannedOrder order) {
        return order.orderId()
                + (order.family() == null ? "" : " (" + order.family() + ")")
                + ", " + span(order.start(), order.end())
                + (order.lateSeconds() > 0 ? ", " + PlainWords.duration(order.lateSeconds()) + " late" : "");
    }

    private static String span(Instant start, Instant end) {
        return start + " to " + end;
    }

    /** A stage that the line does not list, which only a foreign record could name, is drawn below the others. */
    private double top(String stage) {
        return rowTops.getOrDefault(stage, bottom);
    }
}
