package dev.nowait.bench.kafka;

import com.google.errorprone.annotations.FormatMethod;
import com.google.errorprone.annotations.FormatString;
import java.util.Locale;

/** A row of the table. */
record Figure(String what, String value) {
    @FormatMethod
    static Figure of(String what, @FormatString String format, Object... values) {
        return new Figure(what, String.format(Locale.ROOT, format, values));
    }
}
