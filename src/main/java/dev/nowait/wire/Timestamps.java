package dev.nowait.wire;

import dev.nowait.line.event.Limits;
import dev.nowait.line.event.Text;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.util.Locale;

/** Timestamps written as text. One without an offset is refused: a guessed zone would shift a plan by hours. */
final class Timestamps {
    static final String EXPECTED = "an ISO-8601 time with an offset, such as 2026-01-05T06:00:00Z";

    /** Takes Z, +01, +0100 and +01:00 alike. */
    private static final DateTimeFormatter WITH_OFFSET = new DateTimeFormatterBuilder()
            .parseCaseInsensitive()
            .append(DateTimeFormatter.ISO_LOCAL_DATE_TIME)
            .parseLenient()
            .appendOffset("+HH", "Z")
            .toFormatter(Locale.ROOT)
            .withResolverStyle(ResolverStyle.STRICT);

    private Timestamps() {}

    /** What {@link Instant#toString} gives, but quicker for the whole seconds of which plans are made. */
    static String text(Instant time) {
        if (time.getNano() != 0 || time.isBefore(Limits.FIRST_TIME) || time.isAfter(Limits.LAST_TIME)) {
            return time.toString();
        }
        LocalDateTime utc = LocalDateTime.ofEpochSecond(time.getEpochSecond(), 0, ZoneOffset.UTC);
        char[] text = "0000-00-00T00:00:00Z".toCharArray();
        putDigits(text, 3, utc.getYear());
        putDigits(text, 6, utc.getMonthValue());
        putDigits(text, 9, utc.getDayOfMonth());
        putDigits(text, 12, utc.getHour());
        putDigits(text, 15, utc.getMinute());
        putDigits(text, 18, utc.getSecond());
        return new String(text);
    }

    private static void putDigits(char[] text, int last, int number) {
        for (int rest = number, at = last; rest > 0; rest /= 10) {
            text[at--] = (char) ('0' + rest % 10);
        }
    }

    static Instant parse(String text) {
        try {
            return OffsetDateTime.parse(text, WITH_OFFSET).toInstant();
        } catch (DateTimeParseException _) {
            throw Misread.wrongType(EXPECTED, Text.quoted(text));
        }
    }
}
