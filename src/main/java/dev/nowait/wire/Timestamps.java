package dev.nowait.wire;

import dev.nowait.line.event.Text;
import java.time.Instant;
import java.time.OffsetDateTime;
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

    static Instant parse(String text) {
        try {
            return OffsetDateTime.parse(text, WITH_OFFSET).toInstant();
        } catch (DateTimeParseException e) {
            throw Misread.wrongType(EXPECTED, Text.quoted(text));
        }
    }
}
