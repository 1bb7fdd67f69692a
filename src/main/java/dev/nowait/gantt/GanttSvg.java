package dev.nowait.gantt;

import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.Disruption;
import dev.nowait.line.event.Schedule.PlannedOperation;
import dev.nowait.line.event.Schedule.PlannedOrder;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** A schedule as a Gantt chart with a row for each machine: one SVG with no script, font or link to anything else. */
public final class GanttSvg {
    private static final double MARGIN = 28;

    private static final String STYLE = """
            <style>
            text { font: 12px system-ui, 'Segoe UI', Helvetica, Arial, sans-serif; fill: #1b2430 }
            .heading { font-size: 20px; font-weight: 600 }
            .note, .tick { fill: #566173 }
            .tick, .label { text-anchor: middle }
            .stage { text-anchor: end; font-weight: 600 }
            .caption { text-anchor: end; font-size: 10px; fill: #566173 }
            .band { fill: #f3f5f8 }
            .grid { stroke: #dde2e9 }
            .apart { stroke: #fff }
            .order:hover .bar { stroke: #1b2430 }
            .changeover { fill: url(#hatch) }
            .downtime { fill: url(#crosshatch) }
            .off-shift { fill: #d8deee }
            .wait { stroke: #566173; stroke-width: 2; stroke-dasharray: 2 1.5 }
            .forced-wait { stroke: #b3122e; stroke-width: 3 }
            .stretch { fill: #fff; fill-opacity: 0.55 }
            .pause { fill: #fde9ec; stroke: #b3122e; stroke-dasharray: 4 2 }
            .overrun { fill: url(#stripes) }
            .reopened { fill: #1b2430 }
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
            <pattern id='stripes' width='7' height='7' patternUnits='userSpaceOnUse' patternTransform='rotate(45)'>
            <path d='M3.5 0v7' stroke='#b3122e' stroke-opacity='0.55' stroke-width='2'/></pattern>
            </defs>""";

    private final Schedule schedule;
    private final Svg svg = new Svg();
    private final Palette palette;
    private final Rows rows;
    private final TimeAxis axis;

    private GanttSvg(Schedule schedule, ZoneId zone) {
        this.schedule = schedule;
        palette = Palette.of(schedule);
        rows = new Rows(schedule);
        axis = axis(schedule, zone, MARGIN + rows.nameWidth() + 20);
    }

    /** With times in UTC. */
    public static String draw(Schedule schedule) {
        return draw(schedule, ZoneOffset.UTC);
    }

    public static String draw(Schedule schedule, ZoneId zone) {
        return new GanttSvg(schedule, zone).document();
    }

    private String document() {
        double width = Math.ceil(axis.left() + axis.width() + MARGIN + 12);
        heading(width);
        grid();
        schedule.downtimes().stream()
                .sorted(Comparator.comparing(downtime -> !downtime.offShift()))
                .forEach(downtime -> rows.drawDowntime(svg, axis, downtime));
        Set<Mark.Kind> marks = orders();
        double bottom = rows.bottom();
        svg.add("<path class='plan-start' d='M%s %sV%s'/>", axis.x(schedule.planStart()), Rows.TOP - 4, bottom + 4);
        double height = new Legend(schedule, palette, marks).draw(svg, MARGIN, bottom + 22, width - MARGIN) + 14;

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
    private static TimeAxis axis(Schedule schedule, ZoneId zone, double left) {
        long from = schedule.planStart().getEpochSecond();
        long to = from + 1;
        for (PlannedOrder order : schedule.orders()) {
            to = Math.max(to, order.end().getEpochSecond());
            for (PlannedOperation operation : order.operations()) {
                from = Math.min(from, operation.start().getEpochSecond() - operation.changeoverSeconds());
            }
        }
        int operations = schedule.orders().stream()
                .mapToInt(order -> order.operations().size())
                .sum();
        int wanted = Math.max(8 * schedule.orders().size(), schedule.machines().isEmpty() ? 0 : 2 * operations);
        return new TimeAxis(from, to, left, Math.clamp(wanted, 1_040, 8_000), zone);
    }

    private void heading(double width) {
        svg.text("heading", MARGIN, 42, Svg.shorten(schedule.lineId(), (width - 2 * MARGIN) * 0.55));
        String worth = schedule.orders().isEmpty()
                ? (schedule.retired() ? "retired" : "no open orders")
                : String.join(
                        " · ",
                        PlainWords.count(schedule.orders().size(), "order") + " in "
                                + PlainWords.duration(schedule.makespanSeconds()),
                        PlainWords.gain(schedule),
                        PlainWords.proof(schedule));
        String zone = axis.zone().equals(ZoneOffset.UTC) ? "UTC" : axis.zone().getId();
        svg.text("note", MARGIN, 63, "Revision " + schedule.revision() + " · " + worth + " · times in " + zone);
    }

    private void grid() {
        rows.drawNames(svg, axis);
        for (TimeAxis.Tick tick : axis.ticks()) {
            svg.add("<path class='grid' d='M%s %sV%s'/>", tick.x(), Rows.TOP - 4, rows.bottom());
            svg.text("tick", tick.x(), Rows.TOP - 10, tick.label());
            if (!tick.context().isEmpty()) {
                svg.text("label", tick.x(), Rows.TOP - 26, tick.context());
            }
        }
    }

    /** Draws the orders, and gives the kinds of mark that they have. */
    private Set<Mark.Kind> orders() {
        Map<String, List<Disruption>> disruptions =
                schedule.disruptions().stream().collect(Collectors.groupingBy(Disruption::orderId));
        List<String> reopened = Reopened.in(schedule);
        Set<Mark.Kind> marks = EnumSet.noneOf(Mark.Kind.class);
        for (int position = 0; position < schedule.orders().size(); position++) {
            PlannedOrder order = schedule.orders().get(position);
            List<Disruption> own = disruptions.getOrDefault(order.orderId(), List.of());
            OrderBars bars = new OrderBars(order, own, reopened.contains(order.orderId()), rows, axis);
            bars.draw(svg, palette.colour(order, position));
            marks.addAll(bars.kindsOfMark());
        }
        return marks;
    }
}
