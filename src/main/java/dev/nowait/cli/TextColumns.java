package dev.nowait.cli;

import dev.nowait.line.event.Text;
import java.lang.Character.UnicodeScript;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Lines of aligned columns for a terminal: a heading, then the rows. */
final class TextColumns {
    private static final int GAP = 2;
    private static final Set<UnicodeScript> WIDE =
            Set.of(UnicodeScript.HAN, UnicodeScript.HIRAGANA, UnicodeScript.KATAKANA, UnicodeScript.HANGUL);

    private final List<StringBuilder> lines;
    private int width;

    TextColumns(int rows) {
        lines = IntStream.rangeClosed(0, rows)
                .mapToObj(row -> new StringBuilder())
                .toList();
    }

    /** Adds a column, unless all of its cells are empty. */
    void add(String heading, boolean alignRight, IntFunction<String> cellOfRow) {
        List<String> cells = IntStream.range(0, lines.size())
                .mapToObj(line -> line == 0 ? heading : Text.printable(cellOfRow.apply(line - 1)))
                .toList();
        if (cells.stream().skip(1).allMatch(String::isEmpty)) {
            return;
        }
        int widest = cells.stream().mapToInt(TextColumns::widthOf).max().orElse(0);
        for (int line = 0; line < lines.size(); line++) {
            String cell = cells.get(line);
            String padding = " ".repeat(widest - widthOf(cell));
            lines.get(line).append(alignRight ? padding + cell : cell + padding).append(" ".repeat(GAP));
        }
        width += widest + GAP;
    }

    /** Pads the narrower of the two, so that what follows them starts in the same column. */
    void alignWith(TextColumns other) {
        padTo(other.width);
        other.padTo(width);
    }

    private void padTo(int least) {
        String padding = " ".repeat(Math.max(0, least - width));
        lines.forEach(line -> line.append(padding));
        width += padding.length();
    }

    int width() {
        return width;
    }

    String heading() {
        return lines.getFirst().toString();
    }

    String row(int row) {
        return lines.get(row + 1).toString();
    }

    private static int widthOf(String text) {
        return text.codePoints().map(TextColumns::widthOf).sum();
    }

    private static int widthOf(int character) {
        if (character < 0x300) {
            return 1;
        }
        int type = Character.getType(character);
        if (type == Character.NON_SPACING_MARK || type == Character.FORMAT) {
            return 0;
        }
        boolean emoji = character >= 0x1F300 && character <= 0x1FAFF;
        return emoji || WIDE.contains(UnicodeScript.of(character)) ? 2 : 1;
    }
}
