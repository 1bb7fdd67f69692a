package dev.nowait.wire;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A Java record on the wire: one {@link Field} for each component, in the schema's order. A declaration that leaves a
 * component out, or does not fit it, fails when its class is loaded.
 */
public final class RecordType<T extends Record> implements Type<T> {
    private final String name;
    private final Class<T> javaType;
    private final Component[] components;
    private final Constructor<T> constructor;
    private final List<Field> fields = new ArrayList<>();
    private int newestVersion = 1;

    /** The name is the record's in Avro. */
    public RecordType(String name, Class<T> javaType, Field... declared) {
        this.name = name;
        this.javaType = javaType;
        this.components = Component.bind(javaType, declared);
        RecordComponent[] parameters = javaType.getRecordComponents();
        Class<?>[] types = new Class<?>[parameters.length];
        for (Component component : components) {
            types[component.position()] = parameters[component.position()].getType();
            RecordType<?> inlined = component.inlined();
            fields.addAll(inlined == null ? List.of(component.field()) : inlined.fields);
            newestVersion = Math.max(newestVersion, component.newestVersion());
        }
        try {
            constructor = javaType.getDeclaredConstructor(types);
            constructor.setAccessible(true);
        } catch (NoSuchMethodException impossible) {
            throw new LinkageError("Every record has a canonical constructor", impossible);
        }
    }

    String name() {
        return name;
    }

    /** As they stand on the wire, with those of inline components in their place. */
    List<Field> fields() {
        return fields;
    }

    Component[] components() {
        return components;
    }

    public int size() {
        return components.length;
    }

    @Override
    public Class<T> javaType() {
        return javaType;
    }

    @Override
    public T read(Source in) {
        return build(in.record(fields), 0);
    }

    private T build(Values values, int firstSlot) {
        @Nullable Object[] arguments = new Object[components.length];
        int slot = firstSlot;
        for (Component component : components) {
            RecordType<?> inlined = component.inlined();
            arguments[component.position()] = inlined == null ? values.get(slot) : inlined.build(values, slot);
            slot += inlined == null ? 1 : inlined.fields.size();
        }
        try {
            return constructor.newInstance(arguments);
        } catch (ReflectiveOperationException e) {
            if (e instanceof InvocationTargetException && e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException thrown ? thrown : new IllegalStateException(e);
        }
    }

    @Override
    public void write(Sink out, T value) throws IOException {
        out.beginRecord();
        writeComponents(out, value, 0, components.length);
        out.endRecord();
    }

    /** Writes a part of the record, counted in the order of the declaration. */
    public void writeComponents(Sink out, Object record, int from, int to) throws IOException {
        int version = out.version();
        for (int index = from; index < to; index++) {
            if (components[index].field().version() <= version) {
                components[index].write(out, record);
            }
        }
    }

    @Override
    public int versionFor(T value) {
        int version = 1;
        for (Component component : components) {
            if (component.newestVersion() > version) {
                version = Math.max(version, component.versionFor(value));
            }
        }
        return version;
    }

    @Override
    public int newestVersion() {
        return newestVersion;
    }
}
