package dev.nowait.gantt;

import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.PlannedOrder;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Colours orders by family; where that would make them all alike, by their place in the sequence. */
record Palette(List<String> families) {
    /** From Paul Tol's "light" scheme, which is made for colour-blind readers and for dark labels on top. */
    private static final List<String> COLOURS =
            List.of("#77aadd", "#eedd88", "#ee8866", "#44bb99", "#ffaabb", "#99ddff", "#bbcc33");

    private static final String NO_FAMILY = "#c9ced6";

    static Palette of(Schedule schedule) {
        Map<String, Long> counts = schedule.orders().stream()
                .map(PlannedOrder::family)
                .filter(Objects::nonNull)
                .collect(Collectors.groupingBy(family -> family, TreeMap::new, Collectors.counting()));
        // The commonest first, since the first colours are the calmest and the easiest to tell apart.
        List<String> families = counts.entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .map(Map.Entry::getKey)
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
