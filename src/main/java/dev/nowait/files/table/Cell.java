package dev.nowait.files.table;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import org.jspecify.annotations.Nullable;

/** A table's cell. A CSV file has only text; a workbook also knows what its cells mean. */
sealed interface Cell {
    /** The cell as the user sees it, trimmed. */
    String text();

    default boolean isBlank() {
        return text().isEmpty();
    }

    record Text(String text) implements Cell {
        static final Cell BLANK = new Text("");
    }

    /** A number, and the unit that its format shows beside it. */
    record Amount(String text, BigDecimal value, @Nullable DurationUnit unit) implements Cell {}

    /** A time of day or a duration, which a workbook does not tell apart. */
    record Clock(String text, BigDecimal seconds) implements Cell {}

    record Date(String text, LocalDateTime value, boolean hasTime) implements Cell {}

    /** A cell that has no usable value, such as a formula's error. It does harm only in a column that is read. */
    record Broken(String text, String problem) implements Cell {}
}
