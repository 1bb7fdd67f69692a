package dev.nowait.cli;

import dev.nowait.line.event.Refusal;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The value of a {@code --time-limit} flag. */
public final class TimeLimit {
    private static final Pattern FORM = Pattern.compile("(\\d{1,9}(?:\\.\\d{1,9})?) ?(ms|s|m|min|h)");
    private static final Duration LONGEST = Duration.ofDays(366);

    private TimeLimit() {}

    /** Reads a number with a unit, such as {@code 500ms} or {@code 1.5s}; anything else is a {@link Refusal}. */
    public static Duration parse(String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            throw new Refusal("--time-limit " + text + " is not a number with a unit, such as 500ms, 2s or 5m");
        }
        long unitMillis = switch (parts.group(2)) {
            case "ms" -> 1;
            case "s" -> 1_000;
            case "h" -> 3_600_000;
            default -> 60_000;
        };
        Duration limit = Duration.ofMillis(new BigDecimal(parts.group(1))
                .multiply(BigDecimal.valueOf(unitMillis))
                .longValue());
        if (limit.isZero() || limit.compareTo(LONGEST) > 0) {
            throw new Refusal("--time-limit must be from 1ms to 366 days");
        }
        return limit;
    }
}
