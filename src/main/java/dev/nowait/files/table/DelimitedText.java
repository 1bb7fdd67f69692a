package dev.nowait.files.table;

import dev.nowait.line.event.Refusal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Splits CSV text into rows, by the delimiter that it declares or else the one that makes the best table of it. */
final class DelimitedText {
    /** The comma is last, so it loses ties: it also occurs in numbers and in titles. */
    private static final char[] DELIMITERS = {'\t', ';', '|', ','};

    private static final Pattern DECLARATION = Pattern.compile("(?i)\"?sep=([^\\r\\n\"])\"?[,;\\t ]*+\\R");

    /** Excel's way to keep leading zeros in a CSV file. */
    private static final Pattern FORCED_TEXT = Pattern.compile("=\"([^\"]*+)\"");

    private DelimitedText() {}

    static Grid read(String text) {
        Matcher declared = DECLARATION.matcher(text);
        boolean declares = declared.lookingAt();
        char delimiter = declares ? declared.group(1).charAt(0) : bestDelimiter(text);
        List<Row> rows = new ArrayList<>();
        try {
            // Excel hides the declaration, so its row numbers start below it.
            split(declares ? text.substring(declared.end()) : text, delimiter, rows, Integer.MAX_VALUE);
        } catch (IOException | UncheckedIOException e) {
            int row = rows.isEmpty() ? 1 : rows.getLast().number() + 1;
            throw new Refusal(
                    ("row %d: a quoted cell is not closed, or text follows its closing quote; put the whole cell in"
                                    + " quotes and double each quote inside it")
                            .formatted(row),
                    e);
        }
        return new Grid(rows, delimiter);
    }

    private static char bestDelimiter(String text) {
        char best = ',';
        long bestFit = 0;
        for (char delimiter : DELIMITERS) {
            long fit = fit(text, delimiter);
            if (fit > bestFit) {
                best = delimiter;
                bestFit = fit;
            }
        }
        return best;
    }

    /** How many of the top rows, from the header on, have several cells. */
    private static long fit(String text, char delimiter) {
        List<Row> rows = new ArrayList<>();
        try {
            split(text, delimiter, rows, Grid.TOP_ROWS);
        } catch (IOException | UncheckedIOException _) {
            // Quotes look misplaced under the wrong delimiter; the rows before the fault still count.
        }
        OptionalInt header = new Grid(rows, delimiter).header();
        return rows.stream()
                .skip(header.orElse(rows.size()))
                .filter(row -> row.cells().size() > 1)
                .count();
    }

    private static void split(String text, char delimiter, List<Row> rows, int wanted) throws IOException {
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(true)
                .get();
        SizeLimit size = new SizeLimit();
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (CSVRecord record : parser) {
                List<Cell> cells = record.stream().map(DelimitedText::cell).toList();
                boolean tooWide = cells.stream().skip(SizeLimit.COLUMNS).anyMatch(cell -> !cell.isBlank());
                Row row = new Row(
                        (int) record.getRecordNumber(),
                        cells.stream().limit(SizeLimit.COLUMNS).toList());
                if (row.filled() > 0) {
                    rows.add(row);
                    SizeLimit.check(rows.size(), tooWide && wanted > Grid.TOP_ROWS ? cells.size() : 0);
                    size.count(row.cells().size());
                }
                if (rows.size() == wanted) {
                    return;
                }
            }
        }
    }

    private static Cell cell(String raw) {
        String text = Words.trim(raw);
        Matcher forced = FORCED_TEXT.matcher(text);
        return text.isEmpty() ? Cell.Text.BLANK : new Cell.Text(forced.matches() ? Words.trim(forced.group(1)) : text);
    }
}
