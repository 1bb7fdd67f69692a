package dev.nowait.line.event;

import java.util.HexFormat;

/** Keeps users' text plain text wherever it is shown. */
public final class Text {
    private Text() {}

    /**
     * The text on one line, safe for a log, a header or a terminal: control characters, line separators, direction
     * overrides and halves of surrogate pairs are spelt out as escapes. Applying it twice changes nothing more.
     */
    public static String printable(String text) {
        StringBuilder safe = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); ) {
            int c = text.codePointAt(i);
            i += Character.charCount(c);
            switch (c) {
                case '\n' -> safe.append("\\n");
                case '\r' -> safe.append("\\r");
                case '\t' -> safe.append("\\t");
                default -> {
                    if (steersDisplay(c) || isSurrogate(c)) {
                        safe.append(escape((char) c));
                    } else {
                        safe.appendCodePoint(c);
                    }
                }
            }
        }
        return safe.toString();
    }

    /** As {@link #printable(String)}, of no more than the first {@code limit} characters. */
    public static String printable(String text, int limit) {
        if (text.codePointCount(0, text.length()) <= limit) {
            return printable(text);
        }
        return printable(text.substring(0, text.offsetByCodePoints(0, limit))) + "...";
    }

    public static String quoted(String text) {
        return '"' + printable(text, 200) + '"';
    }

    public static boolean steersDisplay(int c) {
        return Character.isISOControl(c) || (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
    }

    public static String escape(char c) {
        return "\\u" + HexFormat.of().toHexDigits(c);
    }

    /** False for text with half a surrogate pair, which UTF-8 cannot carry. */
    public static boolean isWellFormed(String text) {
        for (int i = 0; i < text.length(); ) {
            int c = text.codePointAt(i);
            if (isSurrogate(c)) {
                return false;
            }
            i += Character.charCount(c);
        }
        return true;
    }

    private static boolean isSurrogate(int c) {
        return c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE;
    }
}
