package dev.nowait.line;

import dev.nowait.line.event.Limits;
import dev.nowait.line.event.Refusal;
import java.time.Instant;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Checks of single values. Each refuses with the field's name; the caller adds where the field is. */
final class Fields {
    private static final int EXCERPT = 40;

    private Fields() {}

    static void name(String field, String name) {
        if (name.isBlank()) {
            throw new Refusal(field + " is blank");
        }
        int characters = 0;
        for (int index = 0; index < name.length(); characters++) {
            int character = name.codePointAt(index);
            if (character >= Character.MIN_SURROGATE && character <= Character.MAX_SURROGATE) {
                throw new Refusal(field + " is not valid Unicode: it holds half of a surrogate pair");
            }
            if (characters == Limits.NAME_LENGTH) {
                throw new Refusal(field + " " + quote(name.substring(0, name.offsetByCodePoints(0, EXCERPT)) + "...")
                        + " is longer than the limit of " + Limits.NAME_LENGTH + " characters for a name");
            }
            index += Character.charCount(character);
        }
    }

    static void duration(String field, long seconds) {
        if (seconds < 0) {
            throw new Refusal(field + " is " + seconds + ", but must not be negative");
        }
        if (seconds > Limits.DURATION_SECONDS) {
            throw new Refusal(field + " is " + seconds + ", over the limit of 366 days ("
                    + number(Limits.DURATION_SECONDS) + " seconds) for one duration");
        }
    }

    static void time(String field, @Nullable Instant time) {
        if (time != null
                && (time.isBefore(Limits.FIRST_TIME) || time.getEpochSecond() > Limits.LAST_TIME.getEpochSecond())) {
            throw new Refusal(field + " is " + time + ", outside the limit of the years 1 to 9999");
        }
    }

    static void count(String field, long count, int limit, String things) {
        if (count > limit) {
            throw new Refusal(field + ": " + number(count) + " " + things + " are over the limit of " + number(limit)
                    + " " + things + " on a line");
        }
    }

    /** The same refusal, told of the place in the batch where it arose. */
    static Refusal within(String place, Refusal refusal) {
        return new Refusal(place + ": " + refusal.getMessage(), refusal);
    }

    static String quote(String name) {
        return "\"" + name + "\"";
    }

    static String number(long value) {
        return String.format(Locale.ROOT, "%,d", value);
    }
}
