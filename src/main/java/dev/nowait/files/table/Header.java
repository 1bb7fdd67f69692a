package dev.nowait.files.table;

import dev.nowait.files.table.Column.Role;
import dev.nowait.line.event.Limits;
import dev.nowait.line.event.Refusal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The role of each column of an order table. */
final class Header {
    /** In brackets after a name: units that are not time, and units of time that are not supported. */
    private static final Pattern OTHER_UNIT = Pattern.compile(
            "(?i)ms|msec|millis(econds)?|w|wk|weeks?|months?|shifts?|kg|g|t|tons?|tonnes?|lbs?|l|ml|pcs|mm|cm|°[cf]|%"
                    + "|\\p{Sc}|eur|usd");

    private static final Pattern LETTERED = Pattern.compile("(.+[\\W_])\\p{L}[)\\]]?");

    private final Row row;
    private final List<Row> body;
    private final ReadOptions options;
    private final List<Column> columns = new ArrayList<>();

    Header(Row row, List<Row> body, ReadOptions options) {
        this.row = row;
        this.body = body;
        this.options = options;
        int width = row.cells().size();
        for (Row below : body) {
            width = Math.max(width, below.cells().size());
        }
        for (int index = 0; index < width; index++) {
            String label = row.cell(index).text();
            if (label.length() > Limits.NAME_LENGTH) {
                throw Column.named(index, "")
                        .refusal(row, "is longer than the limit of " + Limits.NAME_LENGTH + " characters");
            }
            Column column = isOneOfASeries(label) ? Column.named(index, label) : Column.labelled(index, label);
            columns.add(column.as(role(column)));
        }
        requireColumns("--stages", options.stages());
        requireColumns("--ignore", options.ignored());
        refuseTwins();
        if (stages().isEmpty()) {
            throw new Refusal("row %d: the header names no stage; after the order's id, give a column for each stage"
                    .formatted(row.number()));
        }
    }

    Column id() {
        return with(Role.ID).get(0);
    }

    List<Column> stages() {
        return with(Role.STAGE);
    }

    @Nullable
    Column optional(Role role) {
        return with(role).isEmpty() ? null : with(role).get(0);
    }

    List<Column> with(Role... roles) {
        List<Role> wanted = List.of(roles);
        return columns.stream().filter(column -> wanted.contains(column.role())).toList();
    }

    /** Beside Oven_C, the D of Oven_D does not stand for days. */
    private boolean isOneOfASeries(String label) {
        Matcher own = LETTERED.matcher(label);
        return own.matches()
                && row.texts().stream()
                        .filter(other -> other.length() == label.length() && !other.equalsIgnoreCase(label))
                        .anyMatch(other -> other.startsWith(own.group(1)));
    }

    private Role role(Column column) {
        if (options.ignored().stream().anyMatch(column::isCalled)) {
            return Role.IGNORED;
        }
        if (column.label().isEmpty() && firstFilled(column) == null) {
            return Role.IGNORED;
        }
        if (with(Role.ID).isEmpty()) {
            return firstRole(column);
        }
        if (options.stages().stream().anyMatch(column::isCalled)) {
            return Role.STAGE;
        }
        Role optional = Vocabulary.optionalColumn(column.nameWithoutRemark());
        boolean measured = OTHER_UNIT.matcher(column.remark()).matches();
        if (optional != null && !measured) {
            return optional;
        }
        return options.stages().isEmpty() ? unlistedRole(column, measured) : Role.IGNORED;
    }

    private Role firstRole(Column column) {
        if (column.label().isEmpty()
                && Vocabulary.namesId(row.cell(column.index() + 1).text())) {
            options.note(column.title() + " has no header and stands before the ids, so it is left out");
            return Role.IGNORED;
        }
        if (Vocabulary.optionalColumn(column.name()) != null || column.unit() != null) {
            throw new Refusal(column.place(row) + ": the first column must hold the order's id; move the ids there");
        }
        return Role.ID;
    }

    private Role unlistedRole(Column column, boolean measured) {
        Row filled = firstFilled(column);
        if (filled == null) {
            options.note(column.title() + " is empty: no order passes through that stage");
            return Role.STAGE;
        }
        if (column.label().isEmpty()) {
            throw column.refusal(
                    filled,
                    "is in a column with no header; name the column, or put quotes around a cell that holds the"
                            + " separator, such as \"1,5\"");
        }
        if (Vocabulary.namesId(column.name())) {
            throw new Refusal(
                    "%s: only the first column holds ids; move this one there, or leave it out with --ignore %s"
                            .formatted(column.place(row), Words.quote(column.label())));
        }
        if (measured || Vocabulary.isSeldomAStage(column.nameWithoutRemark())) {
            throw new Refusal(("%s: this does not look like a stage's seconds, minutes or hours; leave it out with"
                            + " --ignore %s, or list the stages with --stages")
                    .formatted(column.place(row), Words.quote(column.label())));
        }
        return Role.STAGE;
    }

    private @Nullable Row firstFilled(Column column) {
        return body.stream()
                .filter(below -> !below.cell(column.index()).isBlank())
                .findFirst()
                .orElse(null);
    }

    private void requireColumns(String flag, List<String> names) {
        for (String name : names) {
            if (columns.stream().noneMatch(column -> column.isCalled(name))) {
                throw new Refusal("%s names %s, but the columns in row %d are: %s"
                        .formatted(flag, Words.quote(name), row.number(), Words.some(row.texts())));
            }
        }
    }

    private void refuseTwins() {
        Map<String, Column> seen = new HashMap<>();
        for (Column column : with(Role.FAMILY, Role.RELEASE, Role.DUE, Role.WEIGHT, Role.STAGE)) {
            String meaning = column.role() == Role.STAGE
                    ? column.name().toLowerCase(Locale.ROOT)
                    : column.role().name();
            Column twin = seen.put(meaning, column);
            if (twin != null) {
                throw new Refusal("%s: this repeats %s; rename or remove one of the two"
                        .formatted(column.place(row), twin.title()));
            }
        }
    }
}
