package dev.nowait.wire;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A field of a record: its name, how its value is read, and what its absence means. Null counts as absent. */
public record Field<T>(
        String name,
        Function<Source, T> reader,
        boolean required,
        @Nullable T fallback) {
    /** The field by which a refusal names the order that it is about. */
    static final String ORDER_ID = "orderId";

    public static <T> Field<T> required(String name, Function<Source, T> reader) {
        return new Field<>(name, reader, true, null);
    }

    public static <T> Field<T> optional(String name, Function<Source, T> reader) {
        return new Field<>(name, reader, false, null);
    }

    public static <T> Field<T> optional(String name, Function<Source, T> reader, T fallback) {
        return new Field<>(name, reader, false, fallback);
    }
}
