package dev.nowait.files.table;

import dev.nowait.line.event.Refusal;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A column of an order table.
 *
 * @param label the header cell, such as {@code Bake (min)}
 * @param name the label without its unit
 * @param unit the unit of a bare number
 * @param clockUnit the unit before the colon of a value such as 1:30
 */
record Column(
        int index,
        String label,
        String name,
        Role role,
        @Nullable DurationUnit unit,
        @Nullable DurationUnit clockUnit) {
    enum Role {
        ID,
        FAMILY,
        RELEASE,
        DUE,
        WEIGHT,
        STAGE,
        IGNORED
    }

    private static final Pattern BRACKETED = Pattern.compile("(.*?) ?[(\\[] ?(?:in )?([^()\\[\\]]*+)[)\\]]");

    /** A single letter is no unit here: "Oven H" and "Press S" are names. */
    private static final Pattern APPENDED =
            Pattern.compile("(?i)(.+?)(?: in |,? | ?[-/_] ?)(\\p{L}{2,}+\\.?|(?<=[/_] ?)\\p{L})");

    private static final Pattern SPACES = Pattern.compile("[\\s\\h]+");

    /** A stage, until the header gives it another role. */
    static Column labelled(int index, String cell) {
        String label = SPACES.matcher(cell).replaceAll(" ").replace('（', '(').replace('）', ')');
        for (Pattern form : List.of(BRACKETED, APPENDED)) {
            Matcher parts = form.matcher(label);
            if (parts.matches() && !parts.group(1).isEmpty()) {
                String suffix = parts.group(2).strip().toLowerCase(Locale.ROOT);
                DurationUnit unit = DurationUnit.named(suffix);
                if (unit != null) {
                    return new Column(index, label, parts.group(1), Role.STAGE, unit, null);
                }
                if (suffix.matches("hh?:mm(:ss)?|mm?:ss")) {
                    DurationUnit clockUnit = suffix.startsWith("h") ? DurationUnit.HOURS : DurationUnit.MINUTES;
                    return new Column(index, label, parts.group(1), Role.STAGE, null, clockUnit);
                }
            }
        }
        return named(index, label);
    }

    /** The same for a label that holds no unit. */
    static Column named(int index, String label) {
        return new Column(index, label, label, Role.STAGE, null, null);
    }

    Column as(Role role) {
        return new Column(index, label, name, role, unit, clockUnit);
    }

    /** What the name still has in brackets, such as {@code kg} or {@code UTC}; empty if nothing. */
    String remark() {
        Matcher parts = BRACKETED.matcher(name);
        return parts.matches() ? parts.group(2).strip() : "";
    }

    String nameWithoutRemark() {
        Matcher parts = BRACKETED.matcher(name);
        return parts.matches() ? parts.group(1) : name;
    }

    boolean isCalled(String word) {
        String wanted = Words.trim(word);
        return label.equalsIgnoreCase(wanted) || name.equalsIgnoreCase(wanted);
    }

    /** The column as a message names it: its letter in a spreadsheet, and its label. */
    String title() {
        return "column " + letters(index) + (label.isEmpty() ? "" : " " + Words.quote(label));
    }

    String place(Row row) {
        return "row " + row.number() + ", " + title();
    }

    /** Refuses a cell; the problem continues a sentence that starts with the cell's text. */
    Refusal refusal(Row row, String problem) {
        return new Refusal(sentence(row, problem));
    }

    String sentence(Row row, String predicate) {
        return place(row) + ": " + Words.quote(row.cell(index).text()) + " " + predicate;
    }

    /** The row's cell in this column, which must have a usable value or none. */
    Cell cell(Row row) {
        Cell cell = row.cell(index);
        if (cell instanceof Cell.Broken broken) {
            throw refusal(row, broken.problem());
        }
        return cell;
    }

    private static String letters(int index) {
        return (index < 26 ? "" : letters(index / 26 - 1)) + (char) ('A' + index % 26);
    }
}
