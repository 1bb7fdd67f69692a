package dev.nowait.wire;

import static dev.nowait.wire.Field.optional;

import dev.nowait.line.event.Limits;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;

/** The kinds of value of which an OrderBatch is made. */
final class BatchFields {
    static final Function<Source, String> NAME = BatchFields::name;
    static final Function<Source, Instant> TIME = BatchFields::time;
    static final Function<Source, Long> WHOLE = Source::whole;
    static final Function<Source, Boolean> FLAG = Source::flag;

    private BatchFields() {}

    static <T> Field<List<T>> list(String name, Function<Source, T> item, int limit, String things) {
        return optional(name, in -> in.list(item, limit, things), List.of());
    }

    private static String name(Source in) {
        String name = in.text();
        if (name.codePointCount(0, name.length()) > Limits.NAME_LENGTH) {
            throw Misread.pastLimit(Limits.NAME_LENGTH, "characters for a name");
        }
        return name;
    }

    /** The range also catches microseconds sent as milliseconds, which a schema's fingerprint cannot tell apart. */
    private static Instant time(Source in) {
        Instant time = in.time();
        if (time.isBefore(Limits.FIRST_TIME) || time.getEpochSecond() > Limits.LAST_TIME.getEpochSecond()) {
            throw new Misread("must lie in the years 1 to 9999, not at " + time + " (a number counts milliseconds)");
        }
        return time;
    }
}
