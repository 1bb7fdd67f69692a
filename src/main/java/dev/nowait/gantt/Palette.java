package dev.nowait.gantt;

import dev.nowait.line.Schedule;
import dev.nowait.line.Schedule.PlannedOrder;
import java.util.List;
import java.util.Objects;

/** Colours orders by family; where that would make them all alike, by their place in the sequence. */
record Palette(List<String> families) {
    /** From Paul Tol's "light" scheme, which is made for colour-blind readers and for dark labels on top. */
    private static final List<String> COLOURS =
            List.of("#77aadd", "#ee8866", "#44bb99", "#eedd88", "#ffaabb", "#99ddff", "#bbcc33");

    private static final String NO_FAMILY = "#c9ced6";

    static Palette of(Schedule schedule) {
        List<String> families = schedule.orders().stream()
                .map(PlannedOrder::family)
                .filter(Objects::nonNull)
                .distinct()
                .sorted()
                .toList();
        boolean telling = families.size() > 1 && families.size() <= COLOURS.size();
        return new Palette(telling ? families : List.of());
    }

    String colour(PlannedOrder order, int position) {
        if (families.isEmpty()) {
            return COLOURS.get(position % COLOURS.size());
        }
        return order.family() == null ? NO_FAMILY : colour(order.family());
    }

    String colour(String family) {
        return COLOURS.get(families.indexOf(family));
    }
}
