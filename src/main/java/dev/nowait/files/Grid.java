package dev.nowait.files;

import dev.nowait.line.Limits;
import dev.nowait.line.Refusal;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Pattern;

/**
 * The rows of a CSV file or of a sheet.
 *
 * @param delimiter what separates a CSV file's cells, or {@link #WORKBOOK}
 */
record Grid(List<Row> rows, char delimiter) {
    static final char WORKBOOK = 0;
    static final int MAX_COLUMNS = 1_000;

    /** How far down the header may be. */
    static final int TOP_ROWS = 50;

    private static final Pattern VALUE = Pattern.compile("[-+.,]?\\d[\\d.,:/ T+Z-]*+(\\p{L}{1,7}\\.?)?");

    /** Stops a reader early on a file that is far past the limit, with room for titles and totals. */
    static void checkRowCount(int rows) {
        if (rows > 2 * Limits.OPEN_ORDERS) {
            throw new Refusal("the table has more rows than the limit of " + Limits.OPEN_ORDERS + " open orders");
        }
    }

    /** The index of the header: the fullest row of labels near the top, since titles above it are narrower. */
    OptionalInt header() {
        OptionalInt best = OptionalInt.empty();
        int bestScore = 0;
        for (int index = 0; index < Math.min(rows.size(), TOP_ROWS); index++) {
            List<String> texts = rows.get(index).texts();
            int score = score(texts);
            if (score > bestScore) {
                best = OptionalInt.of(index);
                bestScore = score;
            }
        }
        return best;
    }

    private static int score(List<String> texts) {
        if (texts.size() < 2) {
            return 0;
        }
        if (Vocabulary.namesId(texts.get(0))) {
            return texts.size() + 1;
        }
        boolean labels = texts.stream().noneMatch(text -> VALUE.matcher(text).matches());
        return labels ? texts.size() : 0;
    }
}
