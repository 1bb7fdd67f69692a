package dev.nowait.wire;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.apache.avro.JsonProperties;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;

/** The Avro schemas of declared types in one version. A type keeps the namespace in which it was first asked for. */
public final class AvroSchemas {
    private final IdentityHashMap<Type<?>, Schema> made = new IdentityHashMap<>();
    private final int version;
    private final boolean timesAsText;

    public AvroSchemas(int version, boolean timesAsText) {
        this.version = version;
        this.timesAsText = timesAsText;
    }

    /** A released schema, from the class path. */
    public static Schema load(String resource) {
        try (InputStream file = Objects.requireNonNull(AvroSchemas.class.getResourceAsStream(resource), resource)) {
            return new Schema.Parser().parse(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Schema of(Type<?> type, String namespace) {
        Schema schema = made.get(type);
        if (schema == null) {
            schema = make(type, namespace);
            made.put(type, schema);
        }
        return schema;
    }

    private Schema make(Type<?> type, String namespace) {
        return switch (type) {
            case RecordType<?> record ->
                Schema.createRecord(record.name(), null, namespace, false, fields(record, namespace));
            case ListType<?> list -> Schema.createArray(of(list.item, namespace));
            case Converted<?, ?> converted -> of(converted.stored(), namespace);
            case EnumType<?> choice ->
                Schema.createEnum(
                        choice.name(),
                        null,
                        namespace,
                        choice.symbols().stream().map(Enum::name).toList());
            default -> scalar((Scalar) type);
        };
    }

    private Schema scalar(Scalar type) {
        Schema text = Schema.create(Schema.Type.STRING);
        Schema whole = Schema.create(Schema.Type.LONG);
        return switch (type) {
            case TEXT, NAME, TIME_OF_DAY, ZONE -> text;
            case WHOLE -> whole;
            case INT -> Schema.create(Schema.Type.INT);
            case DECIMAL -> Schema.create(Schema.Type.DOUBLE);
            case FLAG -> Schema.create(Schema.Type.BOOLEAN);
            case ANY_TIME, TIME ->
                timesAsText ? text : LogicalTypes.timestampMillis().addToSchema(whole);
            case ATTRIBUTES -> Schema.createMap(text);
        };
    }

    private List<Schema.Field> fields(RecordType<?> record, String namespace) {
        List<Schema.Field> fields = new ArrayList<>();
        for (Field field : record.fields()) {
            if (field.version() <= version) {
                boolean nullable = field.presence() == Field.Presence.NULLABLE;
                Schema value = of(field.type(), namespace);
                Schema schema = nullable ? Schema.createUnion(Schema.create(Schema.Type.NULL), value) : value;
                fields.add(new Schema.Field(
                        field.name(), schema, null, nullable ? JsonProperties.NULL_VALUE : field.fallback()));
            }
        }
        return fields;
    }
}
