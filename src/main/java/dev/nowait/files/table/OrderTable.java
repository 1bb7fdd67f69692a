package dev.nowait.files.table;

import dev.nowait.files.table.Column.Role;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Limits;
import dev.nowait.line.event.Refusal;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes a batch of a table that has a header, then a row for each order. */
public final class OrderTable {
    private static final Pattern SHORTENED_ID = Pattern.compile("\\d[.,]\\d++E\\+\\d\\d");
    private static final Pattern NONE = Pattern.compile("(?i)[-–—]|n/a");

    private final Notes notes;
    private final Header header;
    private final List<Column> stages;
    private final Numbers numbers;
    private final Durations durations;
    private final Times times;

    private OrderTable(Layout layout, char delimiter, ReadOptions options) {
        notes = new Notes(options);
        header = new Header(layout.labels(), layout.orders(), options);
        stages = header.stages();
        numbers = new Numbers(layout.orders(), header.with(Role.STAGE, Role.WEIGHT), delimiter, options, notes);
        durations = new Durations(numbers, hintsAtUnits(layout), options, notes);
        times = new Times(layout.orders(), header.with(Role.RELEASE, Role.DUE), durations, options, notes);
    }

    public static Batch fromText(String text, SourceFile source, ReadOptions options) {
        return read(DelimitedText.read(text), source, options);
    }

    /** A workbook is {@code zipped} if it is an .xlsx, and not if it is an .xls. */
    public static Batch fromWorkbook(byte[] bytes, boolean zipped, SourceFile source, ReadOptions options) {
        return read(Workbooks.read(bytes, zipped, options), source, options);
    }

    private static Batch read(Grid grid, SourceFile source, ReadOptions options) {
        Layout layout = Layout.of(grid, options);
        OrderTable table = new OrderTable(layout, grid.delimiter(), options);
        List<Order> orders = table.orders(layout.orders());
        if (grid.delimiter() != Grid.WORKBOOK) {
            table.noteShortRow(layout.orders(), options);
        }
        noteSumRow(orders, layout.orders(), options);
        table.notes.tell();
        List<String> stages = table.stages.stream().map(Column::name).toList();
        return source.batch(
                Objects.requireNonNullElse(options.line(), source.stem()), table.times.asOf(), stages, orders);
    }

    /** Whether anything above the orders suggests that a bare number might not be seconds. */
    private boolean hintsAtUnits(Layout layout) {
        return stages.stream()
                        .anyMatch(stage -> stage.unit() != null
                                || stage.clockUnit() != null
                                || !stage.remark().isEmpty())
                || Stream.concat(layout.titles().stream(), Stream.of(layout.labels()))
                        .flatMap(row -> row.texts().stream())
                        .anyMatch(Vocabulary::mentionsLongerUnit);
    }

    private List<Order> orders(List<Row> rows) {
        Map<String, Row> seen = new HashMap<>();
        List<Order> orders = new ArrayList<>();
        for (Row row : rows) {
            String id = id(row);
            Row twin = seen.put(id, row);
            if (twin != null) {
                throw header.id().refusal(row, "is also the id in row " + twin.number() + "; give each order its own");
            }
            orders.add(new Order(
                    id,
                    family(row),
                    times.read(row, filled(row, Role.RELEASE)),
                    times.read(row, filled(row, Role.DUE)),
                    weight(row),
                    operations(row)));
        }
        return orders;
    }

    private String id(Row row) {
        Cell cell = header.id().cell(row);
        if (cell.isBlank()) {
            throw new Refusal(header.id().place(row) + ": the id is missing; give the order one, or delete the row");
        }
        if (cell.text().lines().count() > 1) {
            throw header.id()
                    .refusal(row, "runs over several lines; remove the line break, or a stray quote before it");
        }
        if (SHORTENED_ID.matcher(cell.text()).matches()) {
            throw header.id()
                    .refusal(
                            row,
                            "is a long id that a spreadsheet has rounded; format the column as text"
                                    + " and enter the ids again");
        }
        return cell.text();
    }

    /** The optional column, if the table has it and the row gives it a value. */
    private @Nullable Column filled(Row row, Role role) {
        Column column = header.optional(role);
        return column != null && hasValue(row, column) ? column : null;
    }

    private boolean hasValue(Row row, Column column) {
        Cell cell = column.cell(row);
        if (cell instanceof Cell.Text && NONE.matcher(cell.text()).matches()) {
            notes.add(column, row, "is read as an empty cell");
            return false;
        }
        return !cell.isBlank();
    }

    private @Nullable String family(Row row) {
        Column column = filled(row, Role.FAMILY);
        return column == null ? null : column.cell(row).text();
    }

    private int weight(Row row) {
        Column column = filled(row, Role.WEIGHT);
        if (column == null) {
            return 1;
        }
        Cell cell = column.cell(row);
        BigDecimal weight =
                cell instanceof Cell.Amount amount ? amount.value() : numbers.read(cell.text(), row, column);
        if (weight == null
                || weight.stripTrailingZeros().scale() > 0
                || weight.signum() < 1
                || weight.compareTo(BigDecimal.valueOf(Limits.WEIGHT)) > 0) {
            throw column.refusal(
                    row,
                    "is not a weight, which is the order's importance as a whole number from 1 to " + Limits.WEIGHT
                            + "; if the column means something else, give --ignore " + Words.quote(column.label()));
        }
        return weight.intValueExact();
    }

    private List<Operation> operations(Row row) {
        List<Operation> operations = new ArrayList<>();
        for (Column stage : stages) {
            if (hasValue(row, stage)) {
                operations.add(new Operation(stage.name(), durations.read(row, stage), 0));
            }
        }
        if (operations.isEmpty()) {
            throw header.id().refusal(row, "has no duration on any stage; give it one, or delete the row");
        }
        return operations;
    }

    /** Some programs drop a row's empty last cells, but a file that was cut off looks the same. */
    private void noteShortRow(List<Row> rows, ReadOptions options) {
        Column last = stages.get(stages.size() - 1);
        rows.stream()
                .filter(row -> row.cells().size() <= last.index())
                .findFirst()
                .ifPresent(row -> options.note("row %d ends before %s; the stages that it lacks are skipped"
                        .formatted(row.number(), last.title())));
    }

    /** A total under a label that is not known may also be a real order, so it stays, with a warning. */
    private static void noteSumRow(List<Order> orders, List<Row> rows, ReadOptions options) {
        int last = orders.size() - 1;
        long above = IntStream.range(0, last)
                .mapToLong(index -> orders.get(index).seconds())
                .sum();
        if (last >= 3 && above > 0 && above == orders.get(last).seconds()) {
            options.note("row %d is the sum of the rows above; it is planned as an order, so delete it if it is a total"
                    .formatted(rows.get(last).number()));
        }
    }
}
