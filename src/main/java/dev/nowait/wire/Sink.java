package dev.nowait.wire;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An event being encoded. Avro has no names in its bytes, so fields must be written in the schema's order. */
public interface Sink {
    /** Writes a record's fields. */
    interface Writer<T> {
        void write(Sink out, T value) throws IOException;
    }

    /** Whether the schema that is being written has the fields of this version. */
    boolean has(int version);

    void text(String field, String value) throws IOException;

    void whole(String field, long value) throws IOException;

    void time(String field, Instant value) throws IOException;

    void flag(String field, boolean value) throws IOException;

    void symbol(String field, Enum<?> value) throws IOException;

    void texts(String field, List<String> values) throws IOException;

    void symbols(String field, List<? extends Enum<?>> values) throws IOException;

    void map(String field, Map<String, String> values) throws IOException;

    <T> void record(String field, T value, Writer<T> writer) throws IOException;

    <T> void records(String field, List<T> values, Writer<T> writer) throws IOException;

    /** Begins a field that may be null. If it is present, its value follows. */
    void optional(String field, boolean present) throws IOException;

    default void optionalText(String field, @Nullable String value) throws IOException {
        optional(field, value != null);
        if (value != null) {
            text(field, value);
        }
    }

    default void optionalWhole(String field, @Nullable Long value) throws IOException {
        optional(field, value != null);
        if (value != null) {
            whole(field, value);
        }
    }

    default void optionalTime(String field, @Nullable Instant value) throws IOException {
        optional(field, value != null);
        if (value != null) {
            time(field, value);
        }
    }
}
