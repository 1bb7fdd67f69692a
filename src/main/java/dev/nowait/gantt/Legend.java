package dev.nowait.gantt;

import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.OrderState;
import dev.nowait.line.event.Schedule.PlannedOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** The key under the chart. It lists only what the chart holds. */
final class Legend {
    private static final double LINE_HEIGHT = 24;
    private static final double SWATCH = 22;
    private static final double NAME_ROOM = 180;

    private record Entry(String label, String swatch) {}

    private final List<Entry> entries = new ArrayList<>();

    Legend(Schedule schedule, Palette palette, Set<Mark.Kind> marks) {
        String bar = Svg.box(0, 0, SWATCH, 14);
        String plain = "<path fill='#c9ced6' d='" + bar + "'/>";
        for (String family : palette.families()) {
            add(Svg.shorten(family, NAME_ROOM), "<path fill='" + palette.colour(family) + "' d='" + bar + "'/>");
        }
        if (palette.families().isEmpty() && !schedule.orders().isEmpty()) {
            add("One colour follows an order", "<path fill='#77aadd' d='" + bar + "'/>");
        }
        if (any(schedule, order -> order.state() == OrderState.STARTED)) {
            add("Started", plain + "<path class='started' d='M0 12.5h22'/>");
        }
        if (any(schedule, order -> order.state() == OrderState.FROZEN)) {
            add("Frozen", plain + "<path class='frozen' d='M0 12.5h22'/>");
        }
        if (any(schedule, order -> order.lateSeconds() > 0)) {
            add("Late", plain + "<path class='late' d='M22 0v9l-9 -9z'/>");
        }
        if (any(schedule, order -> order.operations().stream().anyMatch(step -> step.changeoverSeconds() > 0))) {
            add("Changeover", "<path class='changeover' d='" + bar + "'/>");
        }
        if (!Reopened.in(schedule).isEmpty()) {
            add("Reopened", plain + "<path class='reopened' d='M0 0v9l9 -9z'/>");
        }
        for (Mark.Kind kind : marks) {
            String shape = kind.isWait() ? "M0 7h22" : Svg.box(SWATCH / 3, 0, SWATCH * 2 / 3, 14);
            add(kind.label, (kind.isWait() ? "" : plain) + "<path class='" + kind.style() + "' d='" + shape + "'/>");
        }
        if (schedule.downtimes().stream().anyMatch(downtime -> !downtime.offShift())) {
            add("Downtime", "<path class='downtime' d='" + bar + "'/>");
        }
        if (schedule.downtimes().stream().anyMatch(Schedule.PlannedDowntime::offShift)) {
            add("Off shift", "<path class='off-shift' d='" + bar + "'/>");
        }
        add("Plan start", "<path class='plan-start' d='M16 -1v16'/>");
    }

    /** Draws the entries in as many lines as they need, and gives the lower edge. */
    double draw(Svg svg, double left, double top, double right) {
        double x = left;
        double y = top;
        for (Entry entry : entries) {
            double width = SWATCH + 7 + Svg.width(entry.label());
            if (x + width > right) {
                x = left;
                y += LINE_HEIGHT;
            }
            svg.add("<g transform='translate(%s %s)'>%s</g>", x, y, entry.swatch());
            svg.text("note", x + SWATCH + 7, y + 11.5, entry.label());
            x += width + 16;
        }
        return y + LINE_HEIGHT;
    }

    private void add(String label, String swatch) {
        entries.add(new Entry(label, swatch));
    }

    private static boolean any(Schedule schedule, Predicate<PlannedOrder> test) {
        return schedule.orders().stream().anyMatch(test);
    }
}
