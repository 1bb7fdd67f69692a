package dev.nowait.cli;

import dev.nowait.line.event.Refusal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;

/** Reads the value of {@code --start}. */
final class StartTime {
    private StartTime() {}

    static Instant parse(String written, ZoneId zone) {
        String text = written.strip().replace(' ', 'T').toUpperCase(Locale.ROOT);
        try {
            if (!text.contains("T")) {
                return LocalDate.parse(text).atStartOfDay(zone).toInstant();
            }
            if (text.matches(".*T.*[-+Z].*")) {
                return OffsetDateTime.parse(text).toInstant();
            }
            LocalDateTime local = LocalDateTime.parse(text);
            List<ZoneOffset> offsets = zone.getRules().getValidOffsets(local);
            if (offsets.size() != 1) {
                throw new Refusal("--start " + written + " falls in a clock change in " + zone + "; add its offset");
            }
            return local.toInstant(offsets.getFirst());
        } catch (DateTimeException e) {
            throw new Refusal("--start " + written + " is not a time such as 2026-01-05T06:00 or 2026-01-05T06:00Z", e);
        }
    }
}
