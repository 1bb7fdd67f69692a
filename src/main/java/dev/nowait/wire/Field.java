package dev.nowait.wire;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The declaration of one field of a {@link RecordType}.
 *
 * @param component the Java record's component that holds it
 * @param fallback what its absence means; null counts as absent
 * @param version the first that has it
 * @param dispensable whether an event may leave it out, value and all, to stay in an older version
 */
public record Field(
        String name,
        String component,
        Type<?> type,
        Presence presence,
        @Nullable Object fallback,
        int version,
        boolean dispensable) {
    /** The field by which a refusal names the order that it is about. */
    static final String ORDER_ID = "orderId";

    enum Presence {
        REQUIRED,
        NULLABLE,
        DEFAULTED,
        INLINE
    }

    public static Field required(String name, Type<?> type) {
        return new Field(name, name, type, Presence.REQUIRED, null, 1, false);
    }

    public static Field nullable(String name, Type<?> type) {
        return new Field(name, name, type, Presence.NULLABLE, null, 1, false);
    }

    public static Field optional(String name, Type<?> type, Object fallback) {
        return new Field(name, name, type, Presence.DEFAULTED, fallback, 1, false);
    }

    /** A list that is empty if it is left out. */
    public static Field list(String name, Type<?> item, int limit, String things) {
        return optional(name, new ListType<>(item, limit, things), List.of());
    }

    /** A component whose own fields stand among those of the record that holds it. */
    public static Field inline(String component, RecordType<?> type) {
        return new Field(component, component, type, Presence.INLINE, null, 1, false);
    }

    /** This field, in a component of another name. */
    public Field in(String otherComponent) {
        return new Field(name, otherComponent, type, presence, fallback, version, dispensable);
    }

    /** This field, new in a version. An event in which it has any value but its default needs that version. */
    public Field since(int first) {
        return new Field(name, component, type, presence, fallback, first, false);
    }

    /** This field, new in a version, but written only if the event has that version for another reason. */
    public Field extraSince(int first) {
        return new Field(name, component, type, presence, fallback, first, true);
    }
}
