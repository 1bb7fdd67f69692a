package dev.nowait.line.book;

import static dev.nowait.line.event.Phrases.number;
import static dev.nowait.line.event.Phrases.quote;

import dev.nowait.line.event.Limits;
import dev.nowait.line.event.Refusal;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Checks of single values. Each refuses with the field's name; the caller adds where the field is. */
final class FieldCheck {
    private static final int EXCERPT = 40;

    private FieldCheck() {}

    static void name(String field, String name) {
        if (name.isBlank()) {
            throw new Refusal(field + " is blank");
        }
        text(field, name);
    }

    /** As for a name, but it may be blank. */
    static void text(String field, String name) {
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

    static void range(String field, long value, int limit) {
        if (value < 1 || value > limit) {
            throw new Refusal(field + " is " + value + ", but must be from 1 to the limit of " + number(limit));
        }
    }

    static void duration(String field, @Nullable Long seconds) {
        if (seconds != null) {
            duration(field, seconds.longValue());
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
}
