package dev.nowait.files.table;

import dev.nowait.line.event.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.util.CellRangeAddress;

/** The rows of one sheet. */
final class SheetReader {
    private final Sheet sheet;
    private final ExcelCells values;

    SheetReader(Sheet sheet) {
        this.sheet = sheet;
        values = new ExcelCells(sheet.getWorkbook());
    }

    /** Whether the top of the sheet is a header with numbers below it, unlike a cover page or a sheet of remarks. */
    boolean mayHoldOrders() {
        Grid top = toGrid(cells(2 * Grid.TOP_ROWS));
        OptionalInt header = top.header();
        return top.rows().stream()
                .skip(header.orElse(top.rows().size()) + 1L)
                .flatMap(row -> row.texts().stream().skip(1))
                .anyMatch(text -> Character.isDigit(text.charAt(0)));
    }

    Grid grid(ReadOptions options) {
        NavigableMap<Integer, List<Cell>> cells = cells(Integer.MAX_VALUE);
        noteHidden(cells, options);
        Grid plain = toGrid(cells);
        OptionalInt header = plain.header();
        if (header.isEmpty()) {
            return plain;
        }
        int firstBelowHeader = plain.rows().get(header.getAsInt()).number();
        for (CellRangeAddress region : sheet.getMergedRegions()) {
            if (region.getFirstRow() >= firstBelowHeader) {
                spread(region, cells);
            }
        }
        return toGrid(cells);
    }

    /** A filter hides rows for the moment only, and dropping an order would be the worse mistake. */
    private void noteHidden(Map<Integer, List<Cell>> cells, ReadOptions options) {
        List<String> rows = cells.keySet().stream()
                .filter(index -> sheet.getRow(index).getZeroHeight())
                .map(index -> String.valueOf(index + 1))
                .toList();
        if (!rows.isEmpty()) {
            options.note("hidden rows are read like the others: " + Words.some(rows));
        }
        int width = cells.values().stream().mapToInt(List::size).max().orElse(0);
        IntStream.range(0, width)
                .filter(sheet::isColumnHidden)
                .forEach(index -> options.note(Column.named(index, "").title()
                        + " is hidden, and is read like the others unless --ignore names it"));
    }

    /** The first rows that are not empty, by their index in the sheet. */
    private NavigableMap<Integer, List<Cell>> cells(int wanted) {
        NavigableMap<Integer, List<Cell>> rows = new TreeMap<>();
        for (var row : sheet) {
            List<Cell> cells = new ArrayList<>();
            for (var stored : row) {
                Cell cell = values.read(stored);
                if (!cell.isBlank()) {
                    put(cells, stored.getColumnIndex(), cell);
                }
            }
            if (!cells.isEmpty()) {
                rows.put(row.getRowNum(), cells);
                Grid.checkRowCount(rows.size());
            }
            if (rows.size() == wanted) {
                break;
            }
        }
        return rows;
    }

    /** A value merged downwards holds for each of its rows. One merged across stages says nothing of each. */
    private static void spread(CellRangeAddress region, NavigableMap<Integer, List<Cell>> rows) {
        int column = region.getFirstColumn();
        List<Cell> first = rows.getOrDefault(region.getFirstRow(), List.of());
        if (column >= first.size() || first.get(column).isBlank()) {
            return;
        }
        Cell value = region.getLastColumn() == column
                ? first.get(column)
                : new Cell.Broken(
                        first.get(column).text(),
                        "is merged across " + region.formatAsString() + "; unmerge it and give each column its value");
        for (List<Cell> cells : rows.subMap(region.getFirstRow(), true, region.getLastRow(), true)
                .values()) {
            put(cells, column, value);
        }
    }

    private static void put(List<Cell> cells, int column, Cell cell) {
        if (column >= Grid.MAX_COLUMNS) {
            throw new Refusal("the sheet is wider than the limit of " + Grid.MAX_COLUMNS + " columns");
        }
        while (cells.size() <= column) {
            cells.add(Cell.Text.BLANK);
        }
        cells.set(column, cell);
    }

    private static Grid toGrid(Map<Integer, List<Cell>> cells) {
        List<Row> rows = new ArrayList<>();
        cells.forEach((index, row) -> rows.add(new Row(index + 1, List.copyOf(row))));
        return new Grid(rows, Grid.WORKBOOK);
    }
}
