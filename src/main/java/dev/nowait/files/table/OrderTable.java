package dev.nowait.files.table;

import dev.nowait.line.event.Phrases;
import dev.nowait.shop.Order;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What an order table holds.
 *
 * @param stages those of its columns, in flow order; none if it has a row for each operation
 * @param unit the one in which all its durations are given, if there is one
 * @param asOf the plan's start, if the user gave one or times were counted from it
 */
public record OrderTable(
        List<String> stages,
        List<Order> orders,
        @Nullable DurationUnit unit,
        @Nullable Instant asOf) {
    /** Reads the table, and tells how. */
    public static OrderTable read(Grid grid, ReadOptions options) {
        Layout layout = Layout.of(grid);
        Header header = Header.of(layout, options);
        CellValues values = new CellValues(
                new Grid(layout.body(), grid.delimiter()),
                header.with(Role.DURATION, Role.WEIGHT, Role.MAX, Role.WAIT, Role.TRANSFER, Role.OFFSET),
                header.with(Role.RELEASE, Role.DUE),
                options);
        List<Row> rows = SumRows.without(header, values, options);
        new FalseStages(header, rows, values, options).check();
        List<Order> orders = new Orders(header, values).read(rows);
        if (orders.isEmpty()) {
            throw header.refusal("the table has no orders below its header");
        }
        options.note("read %s, with a row for each%s, under the header in row %d: %s"
                .formatted(
                        Phrases.count(orders.size(), "order"),
                        header.hasRowPerOperation() ? " operation" : "",
                        layout.labels().number(),
                        header.inWords()));
        List<Column> stages = header.with(Role.DURATION);
        noteGaps(header, rows, grid.delimiter(), options);
        if (stages.size() > 1 && stages.stream().noneMatch(stage -> header.isTimed(stage) || options.names(stage))) {
            options.note("no column names a unit, so each column of numbers is taken for a stage; if some are not, name"
                    + " the stages with --stages, and if the columns are orders, transpose the table");
        }
        values.tell();
        DurationUnit usual = Objects.requireNonNullElse(options.unit(), DurationUnit.SECONDS);
        List<DurationUnit> units = stages.stream()
                .flatMap(stage -> Stream.ofNullable(header.isTimed(stage) ? stage.unit() : usual))
                .distinct()
                .toList();
        return new OrderTable(
                header.hasRowPerOperation()
                        ? List.of()
                        : stages.stream().map(Column::name).toList(),
                orders,
                units.size() == 1 ? units.getFirst() : null,
                values.asOf());
    }

    /** Some programs drop a row's empty last cells, but a file that was cut off looks the same. */
    private static void noteGaps(Header header, List<Row> rows, char delimiter, ReadOptions options) {
        List<Column> stages = header.with(Role.DURATION);
        stages.stream()
                .filter(stage -> header.firstFilled(stage) == null)
                .forEach(stage -> options.note(stage.title() + " is empty: no order passes through that stage"));
        Column last = stages.getLast();
        rows.stream()
                .filter(row -> delimiter != Grid.WORKBOOK && row.cells().size() <= last.index())
                .findFirst()
                .ifPresent(row -> options.note("row %d ends before %s; the stages that it lacks are skipped"
                        .formatted(row.number(), last.title())));
    }
}
