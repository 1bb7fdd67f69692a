package dev.nowait.files.table;

import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Pattern;

/**
 * The rows of a CSV file or of a sheet.
 *
 * @param delimiter what separates a CSV file's cells, or {@link #WORKBOOK}
 */
public record Grid(List<Row> rows, char delimiter) {
    public static final char WORKBOOK = 0;

    /** How far down the header may be. */
    static final int TOP_ROWS = 50;

    private static final Pattern VALUE = Pattern.compile("[-+.,]?\\d[\\d.,:/ T+Z-]*+(s|sec|m|min|h|[AP]M)?");

    public static Grid ofText(String text) {
        return DelimitedText.read(text);
    }

    public List<Row> below(Row row) {
        return rows.stream().filter(other -> other.number() > row.number()).toList();
    }

    /** Whether it has a header with numbers below it, unlike a cover page or a sheet of remarks. */
    public boolean mayHoldOrders() {
        return rows.stream()
                .skip(header().orElse(rows.size()) + 1L)
                .flatMap(row -> row.texts().stream().skip(1))
                .anyMatch(text -> Character.isDigit(text.charAt(0)));
    }

    /**
     * The index of the header. It is a row of labels near the top with no order above it; of several, one that starts
     * with a word for the id and is directly above values, else the fullest, since titles tend to be narrower.
     */
    OptionalInt header() {
        OptionalInt best = OptionalInt.empty();
        int bestScore = 0;
        for (int index = 0; index < Math.min(rows.size(), TOP_ROWS); index++) {
            int score = score(index);
            if (score > bestScore) {
                best = OptionalInt.of(index);
                bestScore = score;
            }
        }
        return best;
    }

    private int score(int index) {
        List<String> texts = rows.get(index).texts();
        boolean labels = texts.stream().noneMatch(Grid::isValue);
        boolean namesId = Term.namesId(texts.getFirst());
        if (texts.size() < 2 || !(labels || namesId) || (labels != namesId && hasOrderAbove(index))) {
            return 0;
        }
        boolean aboveValues = index + 1 < rows.size()
                && rows.get(index + 1).texts().stream().anyMatch(Grid::isValue)
                && !Term.namesId(rows.get(index + 1).texts().getFirst());
        return texts.size() + (namesId ? 1 : 0) + (namesId && labels && aboveValues ? SizeLimit.COLUMNS : 0);
    }

    /** Taking a row in the midst of the orders for the header would drop those above it. */
    private boolean hasOrderAbove(int index) {
        Row row = rows.get(index);
        return rows.subList(0, index).stream()
                .anyMatch(above -> above.filled() >= Math.max(3, row.filled())
                        && above.texts().stream().skip(1).allMatch(Grid::isValue));
    }

    static boolean isValue(String text) {
        return VALUE.matcher(text).matches();
    }
}
