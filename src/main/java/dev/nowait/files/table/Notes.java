package dev.nowait.files.table;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** Gathers what was assumed about a table's cells, so that each assumption is told once, not for every row. */
final class Notes {
    private final ReadOptions options;
    private final Map<String, String> firstCases = new LinkedHashMap<>();
    private final Map<String, Integer> cells = new HashMap<>();

    Notes(ReadOptions options) {
        this.options = options;
    }

    void add(String note) {
        firstCases.putIfAbsent(note, note);
    }

    /** The assumption continues a sentence that starts with the cell's text. */
    void add(Column column, Row row, String assumption) {
        firstCases.computeIfAbsent(assumption, first -> column.sentence(row, assumption));
        cells.merge(assumption, 1, Integer::sum);
    }

    void tell() {
        firstCases.forEach((assumption, note) -> {
            int count = cells.getOrDefault(assumption, 1);
            options.note(count > 1 ? note + " (" + count + " such cells)" : note);
        });
    }
}
