package dev.nowait.files.table;

import dev.nowait.line.event.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The parts of a table.
 *
 * @param titles the rows above the header
 * @param labels the header, with the units from a row of their own folded in
 * @param orders the rows below, without totals and without the header's repeats on later pages
 */
record Layout(List<Row> titles, Row labels, List<Row> orders) {
    static Layout of(Grid grid, ReadOptions options) {
        int at = grid.header()
                .orElseThrow(() -> new Refusal("no header was found; an order table starts with a row such as"
                        + " \"Order,Mix (min),Bake (min)\", its cells separated by commas, semicolons or tabs"));
        Row header = grid.rows().get(at);
        if (at > 0) {
            options.note("the header is row " + header.number() + "; what stands above it is left out");
        }
        Row labels = header;
        List<Row> orders = new ArrayList<>();
        for (Row row : grid.rows().subList(at + 1, grid.rows().size())) {
            String first = row.texts().get(0);
            if (orders.isEmpty() && holdsUnits(row)) {
                labels = withUnits(header, row);
            } else if (Vocabulary.namesTotal(first)) {
                options.note("row %d is left out: %s marks a total, not an order"
                        .formatted(row.number(), Words.quote(first)));
            } else if (!row.texts().equals(header.texts())) {
                orders.add(row);
            }
        }
        if (orders.isEmpty()) {
            throw new Refusal("the table has no orders below its header in row " + header.number());
        }
        return new Layout(grid.rows().subList(0, at), labels, orders);
    }

    /** An order has a digit somewhere, and a row of units has none. The first cell may be an order called "H". */
    private static boolean holdsUnits(Row row) {
        return row.texts().stream().flatMapToInt(String::chars).noneMatch(Character::isDigit)
                && row.cells().stream().skip(1).anyMatch(cell -> DurationUnit.named(Words.key(cell.text())) != null);
    }

    private static Row withUnits(Row header, Row units) {
        return new Row(
                header.number(),
                IntStream.range(0, header.cells().size())
                        .mapToObj(index ->
                                withUnit(header.cell(index), units.cell(index).text()))
                        .toList());
    }

    /** Units that are not time are folded in too, so that a column of kilograms is not taken for a stage. */
    private static Cell withUnit(Cell label, String written) {
        String unit = written.replaceAll("[()\\[\\]]", "");
        boolean hasOwn = label.text().endsWith(")") || label.text().endsWith("]");
        return label.isBlank() || hasOwn || Words.key(unit).isEmpty() || Vocabulary.namesId(label.text())
                ? label
                : new Cell.Text(label.text() + " (" + unit + ")");
    }
}
