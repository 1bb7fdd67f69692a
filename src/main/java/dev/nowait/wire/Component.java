package dev.nowait.wire;

import dev.nowait.wire.Field.Presence;
import java.io.IOException;
import java.lang.invoke.MethodType;
import java.lang.reflect.RecordComponent;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A declared field, bound to the record component that holds it. The value is read by reflection, since a method
 * reference for each field would cost a fresh JVM a generated class each.
 */
final class Component {
    final Field field;

    /** Among the constructor's parameters. */
    final int position;

    final @Nullable RecordType<?> inlined;

    /** The most that {@link #versionFor} can answer. */
    final int newestVersion;

    private final Type<Object> type;
    private final java.lang.reflect.Field storage;

    @SuppressWarnings("unchecked") // The declared type is compared with the component's.
    Component(Field field, int position, RecordComponent component) throws NoSuchFieldException {
        this.field = field;
        this.position = position;
        this.type = (Type<Object>) field.type();
        this.inlined = field.presence() == Presence.INLINE ? (RecordType<?>) field.type() : null;
        this.newestVersion = field.dispensable() ? 1 : Math.max(field.version(), type.newestVersion());
        this.storage = component.getDeclaringRecord().getDeclaredField(component.getName());
        storage.setAccessible(true);

        Class<?> boxed = MethodType.methodType(component.getType()).wrap().returnType();
        boolean absenceFits = switch (field.presence()) {
            case NULLABLE -> !component.getType().isPrimitive();
            case DEFAULTED -> boxed.isInstance(field.fallback());
            case REQUIRED, INLINE -> field.version() == 1;
        };
        if (boxed != type.javaType() || !absenceFits) {
            String fault =
                    boxed != type.javaType() ? "is declared with another type" : "needs a default of its own type";
            throw misfit(component.getDeclaringRecord(), component.getName(), fault);
        }
    }

    static IllegalArgumentException misfit(Class<?> record, String component, String fault) {
        return new IllegalArgumentException(record.getSimpleName() + "." + component + " " + fault);
    }

    @SuppressWarnings("NullAway") // Only a nullable field holds null.
    void write(Sink out, Object record) throws IOException, IllegalAccessException {
        if (inlined != null) {
            inlined.writeComponents(out, storage.get(record), 0, inlined.size());
            return;
        }
        out.field(field.name());
        // The commonest types are written here, which spares them a box and a virtual call.
        if (storage.getType() == long.class) {
            out.whole(storage.getLong(record));
            return;
        }
        Object value = storage.get(record);
        if (field.presence() == Presence.NULLABLE) {
            out.optional(value != null);
            if (value == null) {
                return;
            }
        }
        if (type == Scalar.TEXT || type == Scalar.NAME) {
            out.text((String) value);
        } else if (type == Scalar.ANY_TIME) {
            out.time((Instant) value);
        } else {
            type.write(out, value);
        }
    }

    int versionFor(Object record) throws IllegalAccessException {
        Object value = storage.get(record);
        Object fallback = field.fallback();
        return value == null || (fallback != null && fallback.equals(value))
                ? 1
                : Math.max(field.version(), type.versionFor(value));
    }
}
