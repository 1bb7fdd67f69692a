package dev.nowait.wire;

import dev.nowait.wire.Field.Presence;
import java.io.IOException;
import java.lang.invoke.MethodType;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A declared field, bound to the record component that holds it. The value is read by reflection, since a method
 * reference for each field would cost a fresh JVM a generated class each.
 *
 * @param position among the constructor's parameters
 */
record Component(Field field, int position, java.lang.reflect.Field storage, int newestVersion) {
    static Component[] bind(Class<?> record, Field[] declared) {
        List<@Nullable String> unbound = new ArrayList<>();
        for (RecordComponent component : record.getRecordComponents()) {
            unbound.add(component.getName());
        }
        Component[] bound = new Component[declared.length];
        for (int index = 0; index < declared.length; index++) {
            Field field = declared[index];
            int position = unbound.indexOf(field.component());
            require(position >= 0, record, field.component(), "is declared twice, or is no component");
            unbound.set(position, null);
            int newest = Math.max(field.version(), field.type().newestVersion());
            bound[index] = new Component(field, position, storage(record, field), field.dispensable() ? 1 : newest);
        }
        for (String name : unbound) {
            require(name == null, record, name, "has no declared field");
        }
        return bound;
    }

    private static java.lang.reflect.Field storage(Class<?> record, Field field) {
        try {
            java.lang.reflect.Field storage = record.getDeclaredField(field.component());
            Class<?> held = storage.getType();
            Class<?> boxed = MethodType.methodType(held).wrap().returnType();
            boolean absenceFits = switch (field.presence()) {
                case NULLABLE -> !held.isPrimitive();
                case DEFAULTED -> boxed.isInstance(field.fallback());
                case REQUIRED, INLINE -> field.version() == 1;
            };
            require(boxed == field.type().javaType(), record, field.component(), "is declared with another type");
            require(absenceFits, record, field.component(), "needs a default of its own type");
            storage.setAccessible(true);
            return storage;
        } catch (NoSuchFieldException impossible) {
            throw new LinkageError("Every component has a field", impossible);
        }
    }

    private static void require(boolean holds, Class<?> record, @Nullable String component, String otherwise) {
        if (!holds) {
            throw new IllegalArgumentException(record.getSimpleName() + "." + component + " " + otherwise);
        }
    }

    @Nullable
    RecordType<?> inlined() {
        return field.presence() == Presence.INLINE ? (RecordType<?>) field.type() : null;
    }

    @SuppressWarnings("NullAway") // Only a nullable field holds null.
    void write(Sink out, Object record) throws IOException {
        Object value = valueIn(record);
        RecordType<?> inlined = inlined();
        if (inlined != null) {
            inlined.writeComponents(out, value, 0, inlined.size());
            return;
        }
        out.field(field.name());
        if (field.presence() == Presence.NULLABLE) {
            out.optional(value != null);
            if (value == null) {
                return;
            }
        }
        type().write(out, value);
    }

    int versionFor(Object record) {
        Object value = valueIn(record);
        Object fallback = field.fallback();
        return value == null || (fallback != null && fallback.equals(value))
                ? 1
                : Math.max(field.version(), type().versionFor(value));
    }

    @SuppressWarnings("unchecked") // Binding has compared it with the component's.
    private Type<Object> type() {
        return (Type<Object>) field.type();
    }

    private @Nullable Object valueIn(Object record) {
        try {
            return storage.get(record);
        } catch (IllegalAccessException impossible) {
            throw new LinkageError("Binding has made it accessible", impossible);
        }
    }
}
