package dev.nowait.files;

import dev.nowait.files.Column.Role;
import dev.nowait.line.Batch;
import dev.nowait.line.Limits;
import dev.nowait.line.Refusal;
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
import org.jspecify.annotations.Nullable;

/** Makes a batch of a table that has a header, then a row for each order. */
final class OrderTable {
    private static final Pattern SHORTENED_ID = Pattern.compile("\\d[.,]\\d++E\\+\\d\\d");
    private static final Pattern DASH = Pattern.compile("(?i)[-–—]|n/a");
    private static final Pattern LONGER_UNIT =
            Pattern.compile("(?i)\\b(min|mins|minutes|minuten|hours|hrs|stunden)\\b");

    private final Header header;
    private final List<Column> stages;
    private final Numbers numbers;
    private final Durations durations;
    private final Times times;

    private OrderTable(Row labels, List<Row> rows, char delimiter, ReadOptions options) {
        header = new Header(labels, rows, options);
        stages = header.stages();
        numbers = new Numbers(rows, header.with(Role.STAGE, Role.WEIGHT), delimiter, options);
        durations = new Durations(numbers, options);
        times = new Times(rows, header.with(Role.RELEASE, Role.DUE), durations, options);
    }

    static Batch read(Grid grid, Origin origin, ReadOptions options) {
        int at = grid.header()
                .orElseThrow(() -> new Refusal("no header was found; an order table starts with a row such as"
                        + " \"Order,Mix (min),Bake (min)\", its cells separated by commas, semicolons or tabs"));
        Row labels = grid.rows().get(at);
        List<Row> titles = grid.rows().subList(0, at);
        if (at > 0) {
            options.note("the header is row " + labels.number() + "; what stands above it is left out");
        }
        List<Row> rows =
                orderRows(labels, grid.rows().subList(at + 1, grid.rows().size()), options);
        OrderTable table = new OrderTable(labels, rows, grid.delimiter(), options);
        List<Order> orders = table.orders(rows);
        if (grid.delimiter() != Grid.WORKBOOK) {
            table.noteShortRow(rows, options);
        }
        noteSumRow(orders, rows, options);
        table.durations.report(table.stages.stream().anyMatch(stage -> stage.unit() != null)
                || titles.stream()
                        .anyMatch(title -> LONGER_UNIT
                                .matcher(String.join(" ", title.texts()))
                                .find()));
        table.times.report();
        List<String> stages = table.stages.stream().map(Column::name).toList();
        return origin.batch(
                Objects.requireNonNullElse(options.line(), origin.stem()), table.times.asOf(), stages, orders);
    }

    /** The rows below the header, without totals and without the header's repeats on later pages. */
    private static List<Row> orderRows(Row labels, List<Row> below, ReadOptions options) {
        List<Row> rows = new ArrayList<>();
        for (Row row : below) {
            String first = row.texts().get(0);
            if (Vocabulary.namesTotal(first)) {
                options.note("row %d is left out: %s marks a total, not an order"
                        .formatted(row.number(), Words.quote(first)));
            } else if (!row.texts().equals(labels.texts())) {
                rows.add(row);
            }
        }
        if (rows.isEmpty()) {
            throw new Refusal("the table has no orders below its header in row " + labels.number());
        }
        return rows;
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

    private static boolean hasValue(Row row, Column column) {
        Cell cell = column.cell(row);
        return !cell.isBlank()
                && !(cell instanceof Cell.Text && DASH.matcher(cell.text()).matches());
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
