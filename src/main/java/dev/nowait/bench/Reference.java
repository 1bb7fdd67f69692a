package dev.nowait.bench;

import dev.nowait.bench.instances.BundledTable;
import dev.nowait.shop.Objective;
import java.util.Map;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** The best known value of an instance, and the paper's, where there are any. */
record Reference(@Nullable Long best, @Nullable Long paper) {
    private static final Map<String, CSVRecord> ROWS = BundledTable.byInstance("reference.csv");

    static Reference of(Case instance, Objective objective) {
        CSVRecord row = ROWS.get(instance.name());
        if (row == null
                || !row.get("orders").equals(Integer.toString(instance.orders()))
                || !row.get("stages").equals(Integer.toString(instance.stages()))) {
            return new Reference(null, null);
        }
        return switch (objective) {
            case TOTAL_FLOWTIME -> new Reference(number(row, "best_flowtime"), number(row, "paper_flowtime"));
            case MAKESPAN -> new Reference(number(row, "best_makespan"), null);
            case TOTAL_TARDINESS -> new Reference(null, null);
        };
    }

    private static @Nullable Long number(CSVRecord row, String column) {
        return row.get(column).isEmpty() ? null : Long.valueOf(row.get(column));
    }
}
