package dev.nowait.files.table;

import dev.nowait.line.event.Limits;
import dev.nowait.line.event.Refusal;
import dev.nowait.shop.Order;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Makes orders of a table's rows. */
final class Orders {
    private static final Pattern SHORTENED_ID = Pattern.compile("\\d[.,]\\d++E\\+\\d\\d");

    /** An importance above this is more often a mass. */
    private static final int USUAL_WEIGHT = 20;

    private final Header header;
    private final CellValues values;
    private final Column id;

    Orders(Header header, CellValues values) {
        this.header = header;
        this.values = values;
        id = header.id();
    }

    List<Order> read(List<Row> rows) {
        Map<String, List<Row>> byId = header.byId(rows);
        if (byId.size() > Limits.OPEN_ORDERS) {
            throw new Refusal("the table has more orders than the limit of " + Limits.OPEN_ORDERS + " open orders");
        }
        byId.values().forEach(this::checkIds);
        List<Column> attributes = attributes(byId.values());
        Operations operations = new Operations(header, values);
        List<Order> orders = new ArrayList<>();
        byId.forEach((orderId, own) -> orders.add(new Order(
                orderId,
                agreed(own, Role.FAMILY, values::text),
                agreed(own, Role.RELEASE, (row, column) -> values.instant(row, column, false)),
                agreed(own, Role.DUE, (row, column) -> values.instant(row, column, true)),
                Objects.requireNonNullElse(agreed(own, Role.WEIGHT, this::weight), 1),
                operations.of(own),
                own.stream().anyMatch(row -> values.saysYes(row, header.optional(Role.RUN_NEXT))),
                texts(own, attributes))));
        return orders;
    }

    private void checkIds(List<Row> order) {
        Row first = order.getFirst();
        checkId(first);
        for (Row row : order.subList(1, order.size())) {
            if (!header.hasRowPerOperation()) {
                checkId(row);
                throw id.refusal(
                        row,
                        "is also the id in row " + first.number() + "; give each order its own. If the table has"
                                + " a row for each operation, name the column of its stages with --column stage=COLUMN");
            }
            if (id.cell(row).isBlank()) {
                values.note(id, row, "is empty, so the row belongs to the order above");
            }
        }
    }

    private void checkId(Row row) {
        Cell cell = id.cell(row);
        if (cell.isBlank()) {
            throw new Refusal(id.place(row) + ": the id is missing; give the order one, or delete the row");
        }
        if (cell.text().lines().count() > 1) {
            throw id.refusal(row, "runs over several lines; remove the line break, or a stray quote before it");
        }
        if (SHORTENED_ID.matcher(cell.text()).matches()) {
            throw id.refusal(
                    row,
                    "is a long id that a spreadsheet has rounded; format the column as text and enter the ids again");
        }
    }

    /** The value that those of the order's rows give which give any. */
    private <T> @Nullable T agreed(List<Row> rows, Role role, BiFunction<Row, Column, @Nullable T> reader) {
        Column column = header.optional(role);
        if (column == null) {
            return null;
        }
        T agreed = null;
        for (Row row : rows) {
            T value = reader.apply(row, column);
            if (value != null && agreed != null && !value.equals(agreed)) {
                throw column.refusal(
                        row, "differs from an earlier row of this order; give it once, or in all rows alike");
            }
            agreed = value != null ? value : agreed;
        }
        return agreed;
    }

    private @Nullable Integer weight(Row row, Column column) {
        String cure = "if it means something else, such as a mass, give " + Role.ATTRIBUTE.flagFor(column);
        Integer weight = values.whole(row, column, 1, Limits.WEIGHT, "which is the order's importance; " + cure);
        if (weight != null && weight > USUAL_WEIGHT) {
            values.note(column, row, "is read as the order's importance, and puts it ahead of lighter ones; " + cure);
        }
        return weight;
    }

    /** The columns that travel with the orders. One that differs within most orders describes its operations. */
    private List<Column> attributes(Collection<List<Row>> orders) {
        List<Column> carried = new ArrayList<>();
        for (Column column : header.with(Role.ATTRIBUTE)) {
            long varying = orders.stream()
                    .filter(rows -> Set.copyOf(column.texts(rows)).size() > 1)
                    .count();
            if (carried.size() < Limits.ATTRIBUTES && 2 * varying <= orders.size()) {
                carried.add(column);
            } else {
                header.assign(column, Role.IGNORED);
            }
        }
        return carried;
    }

    private Map<String, String> texts(List<Row> rows, List<Column> columns) {
        Map<String, String> texts = new LinkedHashMap<>();
        for (Column column : columns) {
            List<String> given = column.texts(rows).stream().distinct().toList();
            if (!given.isEmpty()) {
                String text = String.join(", ", given);
                int kept = Math.min(Limits.NAME_LENGTH, text.codePointCount(0, text.length()));
                String cut = text.substring(0, text.offsetByCodePoints(0, kept));
                if (cut.length() < text.length()) {
                    values.note(column, rows.getFirst(), "is cut to " + Limits.NAME_LENGTH + " characters");
                }
                texts.put(column.label().isEmpty() ? column.title() : column.label(), cut);
            }
        }
        return texts;
    }
}
