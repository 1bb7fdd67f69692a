package dev.nowait.files.table;

import java.util.List;

/** A table's row that is not empty; {@code number} counts from 1, as a spreadsheet shows it. */
record Row(int number, List<Cell> cells) {
    Cell cell(int column) {
        return column < cells.size() ? cells.get(column) : Cell.Text.BLANK;
    }

    int filled() {
        return (int) cells.stream().filter(cell -> !cell.isBlank()).count();
    }

    /** The texts of the cells that are not blank. */
    List<String> texts() {
        return cells.stream().filter(cell -> !cell.isBlank()).map(Cell::text).toList();
    }
}
