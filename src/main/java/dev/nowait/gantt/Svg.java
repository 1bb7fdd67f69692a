package dev.nowait.gantt;

import java.util.Arrays;
import java.util.stream.Collectors;

/** Writes SVG markup. Users' text enters only through {@link #text} and {@link #title}, which keep it text. */
final class Svg {
    /** A generous mean width of a character at the chart's 12 px: no font can be measured here. */
    private static final double CHARACTER_WIDTH = 7;

    private final StringBuilder markup = new StringBuilder();

    /** Markup of our own, with each {@code %s} replaced by a value. */
    void add(String template, Object... values) {
        int from = 0;
        for (Object value : values) {
            int at = template.indexOf("%s", from);
            markup.append(template, from, at).append(value instanceof Double real ? number(real) : value);
            from = at + 2;
        }
        markup.append(template, from, template.length()).append('\n');
    }

    void text(String style, double x, double y, String text) {
        add("<text class='%s' x='%s' y='%s'>%s</text>", style, x, y, escape(text));
    }

    /** The tooltip, and the name for screen readers, of the element that is open. */
    void title(String... lines) {
        add("<title>%s</title>", Arrays.stream(lines).map(Svg::escape).collect(Collectors.joining("\n")));
    }

    void path(String style, CharSequence data) {
        if (!data.isEmpty()) {
            add("<path class='%s' d='%s'/>", style, data);
        }
    }

    /** Path data for a rectangle: a third of the size of a {@code rect}, which counts at 100,000 operations. */
    static String box(double x, double y, double width, double height) {
        String across = number(width);
        return "M" + number(x) + " " + number(y) + "h" + across + "v" + number(height) + "h-" + across + "z";
    }

    static double width(String text) {
        // From U+2E80 on come the East Asian scripts and emoji, which take two columns.
        return text.codePoints().map(c -> c < 0x2E80 ? 1 : 2).sum() * CHARACTER_WIDTH;
    }

    static String shorten(String text, double room) {
        if (width(text) <= room) {
            return text;
        }
        String kept = text;
        while (!kept.isEmpty() && width(kept) + CHARACTER_WIDTH > room) {
            kept = kept.substring(0, kept.offsetByCodePoints(kept.length(), -1));
        }
        return kept + "…";
    }

    @Override
    public String toString() {
        return markup.toString();
    }

    private static String number(double value) {
        long hundredths = Math.round(value * 100);
        return hundredths % 100 == 0 ? Long.toString(hundredths / 100) : Double.toString(hundredths / 100.0);
    }

    private static String escape(String text) {
        StringBuilder safe = new StringBuilder();
        text.codePoints().forEach(c -> {
            switch (c) {
                case '&' -> safe.append("&amp;");
                case '<' -> safe.append("&lt;");
                case '>' -> safe.append("&gt;");
                default -> safe.appendCodePoint(isDrawable(c) ? c : 0xFFFD);
            }
        });
        return safe.toString();
    }

    /** XML 1.0 has no way to write the others, not even as a character reference. */
    private static boolean isDrawable(int c) {
        return !Character.isISOControl(c) && Character.getType(c) != Character.SURROGATE && c != 0xFFFE && c != 0xFFFF;
    }
}
