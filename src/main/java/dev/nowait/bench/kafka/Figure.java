package dev.nowait.bench.kafka;

import java.util.Locale;

/** A row of the table. */
record Figure(String what, String value) {
    static Figure of(String what, String format, Object... values) {
        return new Figure(what, String.format(Locale.ROOT, format, values));
    }
}
