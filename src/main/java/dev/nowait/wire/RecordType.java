package dev.nowait.wire;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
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
        RecordComponent[] parameters = javaType.getRecordComponents();
        Class<?>[] types = new Class<?>[parameters.length];
        components = new Component[declared.length];
        try {
            for (int index = 0; index < declared.length; index++) {
                Field field = declared[index];
                int position = positionOf(field.component(), parameters);
                if (position < 0 || types[position] != null) {
                    throw Component.misfit(javaType, field.component(), "is declared twice, or is no component");
                }
                types[position] = parameters[position].getType();
                Component component = new Component(field, position, parameters[position]);
                components[index] = component;
                fields.addAll(component.inlined == null ? List.of(field) : component.inlined.fields);
                newestVersion = Math.max(newestVersion, component.newestVersion);
            }
            int forgotten = Arrays.asList(types).indexOf(null);
            if (forgotten >= 0) {
                throw Component.misfit(javaType, parameters[forgotten].getName(), "has no declared field");
            }
            constructor = javaType.getDeclaredConstructor(types);
            constructor.setAccessible(true);
        } catch (ReflectiveOperationException impossible) {
            throw new LinkageError("Every record has its fields and a canonical constructor", impossible);
        }
    }

    private static int positionOf(String component, RecordComponent[] parameters) {
        int position = parameters.length - 1;
        while (position >= 0 && !parameters[position].getName().equals(component)) {
            position--;
        }
        return position;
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
            RecordType<?> inlined = component.inlined;
            arguments[component.position] = inlined == null ? values.get(slot) : inlined.build(values, slot);
            slot += inlined == null ? 1 : inlined.fields.size();
        }
        try {
            return constructor.newInstance(arguments);
        } catch (ReflectiveOperationException e) {
            if (e.getCause() instanceof Error error) {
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
        try {
            for (int index = from; index < to; index++) {
                if (components[index].field.version() <= version) {
                    components[index].write(out, record);
                }
            }
        } catch (IllegalAccessException impossible) {
            throw new LinkageError("Binding has made it accessible", impossible);
        }
    }

    @Override
    public int versionFor(T value) {
        int version = 1;
        try {
            for (Component component : components) {
                if (component.newestVersion > version) {
                    version = Math.max(version, component.versionFor(value));
                }
            }
        } catch (IllegalAccessException impossible) {
            throw new LinkageError("Binding has made it accessible", impossible);
        }
        return version;
    }

    @Override
    public int newestVersion() {
        return newestVersion;
    }
}
