package dev.nowait.files.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the columns that pass for stages by their headers, but whose numbers show something else. */
record FalseStages(Header header, List<Row> rows, CellValues values, ReadOptions options) {
    /** A column with no unit that is this many times the other stages holds codes or dates, such as 20260105. */
    private static final int OUT_OF_SCALE = 5_000;

    void check() {
        List<Column> stages = new ArrayList<>(header.with(Role.DURATION));
        // The fewer different rows there are, the likelier a sum is chance.
        long different = different(stages);
        stages.removeIf(options::names);
        for (Column column : stages.reversed()) {
            List<Column> others = header.with(Role.DURATION).stream()
                    .filter(other -> !other.equals(column))
                    .toList();
            String cure = "; if it is no stage, give " + Role.IGNORED.flagFor(column);
            boolean sum = isSum(column, others, different > 2) || isSum(column, withLeftOut(others), false);
            if (sum && different > 1) {
                options.note(column.title() + " is left out: it is the sum of other stages. If it is a stage, give "
                        + Role.DURATION.flagFor(column));
                header.assign(column, Role.IGNORED);
            } else if (sum) {
                options.note(column.title() + " is the sum of the other stages" + cure);
            } else if (looksLikeChangeover(column, others)) {
                options.note(column.title() + " alone depends only on the family, as a changeover does" + cure);
            } else if (!header.isTimed(column) && isOutOfScale(column, others)) {
                throw header.doubt(column, "these numbers are far too large beside the other stages", Role.DURATION);
            }
        }
    }

    /** A lead time may include a set-up time that was left out. */
    private List<Column> withLeftOut(List<Column> stages) {
        return Stream.concat(stages.stream(), header.with(Role.IGNORED).stream().filter(Term.CHANGEOVER::names))
                .toList();
    }

    /** At either end it may add up all the others; a subtotal adds up some that are directly before it. */
    private boolean isSum(Column column, List<Column> others, boolean mayBeSubtotal) {
        List<Column> before =
                others.stream().filter(other -> other.index() < column.index()).toList();
        return (!column.liesBetween(others) && addsUp(column, others))
                || (mayBeSubtotal
                        && IntStream.range(0, before.size())
                                .anyMatch(from -> addsUp(column, before.subList(from, before.size()))));
    }

    private boolean addsUp(Column column, List<Column> parts) {
        Predicate<Row> hasSeveralParts = row ->
                Arrays.stream(values.peek(row, parts)).filter(part -> part > 0).count() > 1;
        return rows.stream().allMatch(row -> values.shows(row, column, sum(row, parts)))
                && rows.stream().anyMatch(hasSeveralParts);
    }

    /** A set-up time under any name stands at either end, and differs by family where the stages differ by order. */
    private boolean looksLikeChangeover(Column column, List<Column> others) {
        Column family = header.optional(Role.FAMILY);
        if (family == null || others.isEmpty() || column.liesBetween(others) || different(List.of(column)) == 1) {
            return false;
        }
        long families = different(List.of(family));
        return different(List.of(family, column)) == families
                && others.stream().allMatch(other -> different(List.of(family, other)) > families);
    }

    /** How many different rows these columns have. */
    private long different(List<Column> columns) {
        return rows.stream()
                .map(row -> columns.stream()
                        .map(column -> row.cell(column.index()).text())
                        .toList())
                .distinct()
                .count();
    }

    private boolean isOutOfScale(Column column, List<Column> others) {
        return rows.stream().anyMatch(row -> sum(row, others) > 0)
                && rows.stream().allMatch(row -> values.peek(row, column) > OUT_OF_SCALE * sum(row, others));
    }

    private double sum(Row row, List<Column> columns) {
        return Arrays.stream(values.peek(row, columns)).sum();
    }
}
