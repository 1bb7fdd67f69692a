package dev.nowait.files.plant;

import dev.nowait.files.plant.SetupSheet.Field;
import dev.nowait.files.table.Cell;
import dev.nowait.files.table.CellValues;
import dev.nowait.files.table.Column;
import dev.nowait.files.table.Grid;
import dev.nowait.files.table.ReadOptions;
import dev.nowait.files.table.Row;
import dev.nowait.files.table.Words;
import dev.nowait.line.event.Limits;
import dev.nowait.line.event.Phrases;
import dev.nowait.line.event.Refusal;
import dev.nowait.shop.Changeover;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Changeovers with a row for the family before and a column for the one after. Several such matrices may stand below
 * each other, each with its stage in its corner or in a title.
 */
final class ChangeoverMatrix {
    private static final Pattern TURNED = Pattern.compile("(?i)(to|nach|vers) ?[/\\\\] ?(from|von|de)\\b.*");

    private final ChangeoverSheet sheet;
    private final Names line;
    private final List<Row> rows;
    private final Row header;
    private final int side;
    private final List<Column> columns;
    private final CellValues values;

    ChangeoverMatrix(ChangeoverSheet sheet, Names line, Grid grid, ReadOptions options) {
        this.sheet = sheet;
        this.line = line;
        rows = grid.rows();
        header = headerOf(grid)
                .orElseThrow(
                        () -> new Refusal(
                                "no matrix was found; list the families across a row and down a column, with the times between them"));
        side = sideOf(header, grid);
        columns = IntStream.range(side + 1, Row.widest(rows))
                .mapToObj(index -> Column.named(index, header.cell(index).text()))
                .filter(column -> !Words.key(column.label()).matches("notes?|comments?|remarks?"))
                .toList();
        values = new CellValues(grid, columns, List.of(), options);
    }

    /** Whether the labels across the top come again down the side, which shows a matrix in any language. */
    static boolean isIn(Grid grid) {
        return headerOf(grid).stream().anyMatch(header -> {
            int side = sideOf(header, grid);
            Set<String> across = Set.copyOf(labels(header, side));
            Set<String> down = Set.copyOf(Column.named(side, "").texts(grid.below(header)));
            return across.size() > 1 && down.size() > 1 && (across.containsAll(down) || down.containsAll(across));
        });
    }

    List<Changeover> read() {
        List<Changeover> entries = new ArrayList<>();
        String title = "";
        String corner = "";
        for (int index = 0; index < rows.size(); index++) {
            Row row = rows.get(index);
            boolean aboveHeader = index + 1 < rows.size() && isHeader(rows.get(index + 1));
            if (row.number() < header.number() || (row.filled() == 1 && aboveHeader)) {
                title = row.texts().getFirst();
            } else if (isHeader(row)) {
                corner = row.cell(side).text();
            } else {
                entries.addAll(entries(row, corner, title));
            }
            if (entries.size() > Limits.CHANGEOVERS) {
                throw new Refusal("the changeovers are past the limit of " + Phrases.number(Limits.CHANGEOVERS));
            }
        }
        values.tell();
        return entries;
    }

    private List<Changeover> entries(Row row, String corner, String title) {
        List<String> captions = List.of(corner, title);
        List<String> stages = side > header.firstFilled() ? stagesOf(row) : sheet.stagesIn(captions);
        boolean turned = TURNED.matcher(corner).matches();
        String own = ChangeoverSheet.family(row.cell(side).text());
        if (own.matches("\\d{1,2}")
                && columns.stream().noneMatch(column -> column.label().matches("\\d+"))) {
            throw Column.named(side, corner).refusal(row, "is not a family; this column must name the one before");
        }
        List<Changeover> entries = new ArrayList<>();
        for (Column column : columns) {
            String other = ChangeoverSheet.family(column.label());
            boolean crossedOut =
                    own.equals(other) && row.cell(column.index()).text().matches("[xX/]");
            Long seconds = crossedOut ? null : sheet.seconds(values, row, column, captions);
            if (seconds != null && (own.isEmpty() || other.isEmpty())) {
                throw column.refusal(row, "has no family beside it or above it");
            }
            if (seconds != null) {
                stages.forEach(stage ->
                        entries.add(new Changeover(stage, turned ? other : own, turned ? own : other, seconds)));
            }
        }
        return entries;
    }

    private List<String> stagesOf(Row row) {
        Column column = Column.named(side - 1, header.cell(side - 1).text());
        List<String> written = values.list(row, column);
        if (written.isEmpty()) {
            throw new Refusal(column.place(row) + ": the stage is missing; name one or several, or write \"all\"");
        }
        return written.getFirst().matches("(?i)all|\\*")
                ? line.stages()
                : Place.naming(
                        column.place(row),
                        () -> written.stream().map(line::stage).distinct().toList());
    }

    private boolean isHeader(Row row) {
        return labels(row, side).equals(labels(header, side));
    }

    /** A title, or a caption such as "To", stands alone in its row. */
    private static Optional<Row> headerOf(Grid grid) {
        return grid.rows().stream().filter(row -> row.filled() > 1).findFirst();
    }

    /** The column of the families before: the first that is filled, or the second if the first names stages. */
    private static int sideOf(Row header, Grid grid) {
        int first = grid.rows().stream()
                .filter(row -> row.number() >= header.number())
                .mapToInt(Row::firstFilled)
                .min()
                .orElse(0);
        return Field.STAGE.names(Column.named(first, header.cell(first).text())) ? first + 1 : first;
    }

    private static List<String> labels(Row row, int side) {
        return row.cells().stream()
                .skip(side + 1L)
                .filter(cell -> !cell.isBlank())
                .map(Cell::text)
                .toList();
    }
}
