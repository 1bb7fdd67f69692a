package dev.nowait.wire;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import org.jspecify.annotations.Nullable;

/** Checks of a declaration that would slow a fresh JVM if they were made as it is loaded. */
public final class Declarations {
    private Declarations() {}

    /** Holds the declared nullness, and the items of each list, to the components of this type and all within it. */
    public static void assertFit(Type<?> type) {
        if (type instanceof Converted<?, ?> converted) {
            assertFit(converted.stored());
        } else if (type instanceof ListType<?> list) {
            assertFit(list.item);
        } else if (type instanceof RecordType<?> record) {
            for (Component bound : record.components()) {
                Field field = bound.field;
                RecordComponent component = record.javaType().getRecordComponents()[bound.position];
                String name = record.name() + "." + field.name();
                assertThat(field.presence() == Field.Presence.NULLABLE)
                        .as("whether %s is declared nullable", name)
                        .isEqualTo(component.getAnnotatedType().isAnnotationPresent(Nullable.class));
                assertThat(field.version()).as("the version of %s", name).isLessThanOrEqualTo(Versions.LATEST);
                assertItemsFit(name, field.type(), component.getGenericType());
                assertFit(field.type());
            }
        }
    }

    private static void assertItemsFit(String name, Type<?> declared, java.lang.reflect.Type held) {
        if (declared instanceof ListType<?> list) {
            java.lang.reflect.Type item = ((ParameterizedType) held).getActualTypeArguments()[0];
            assertThat(item instanceof ParameterizedType nested ? nested.getRawType() : item)
                    .as("the items of %s", name)
                    .isEqualTo(list.item.javaType());
            assertItemsFit(name, list.item, item);
        }
    }
}
