package dev.nowait.wire;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.message.RawMessageEncoder;

/** Someone else's producer: plain JSON, written in any schema by Avro's own library. */
final class OtherWriter {
    private static final ObjectMapper JSON = new ObjectMapper();

    private OtherWriter() {}

    static Schema schema(String text) {
        return new Schema.Parser().parse(text.replace('\'', '"'));
    }

    /** The bare encoding, with no header. */
    static byte[] write(Schema schema, byte[] json) {
        try {
            return write(schema, datum(schema, JSON.readTree(json)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static byte[] write(Schema schema, Object datum) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new RawMessageEncoder<>(GenericData.get(), schema).encode(datum, bytes);
        return bytes.toByteArray();
    }

    static byte[] framed(int schemaId, byte[] body) {
        return ByteBuffer.allocate(5 + body.length)
                .put((byte) 0)
                .putInt(schemaId)
                .put(body)
                .array();
    }

    /** A request to register our OrderBatch with its orders' type taken from version 1 of this subject. */
    static ObjectNode batchReferringTo(String orderSubject) {
        ObjectNode entry = JsonNodeFactory.instance
                .objectNode()
                .put(
                        "schema",
                        EventSchema.BATCH
                                .version(1)
                                .toString()
                                .replaceFirst(
                                        "\\{\"type\":\"record\",\"name\":\"Order\".*?\\}\\]\\}\\},\"doc\":\"New orders",
                                        "\"Order\"},\"doc\":\"New orders"));
        assertThat(entry.toString()).doesNotContain("transferSeconds");
        entry.putArray("references")
                .addObject()
                .put("name", order().getFullName())
                .put("subject", orderSubject)
                .put("version", 1);
        return entry;
    }

    static Schema order() {
        return EventSchema.BATCH.version(1).getField("orders").schema().getElementType();
    }

    private static Object datum(Schema schema, JsonNode value) {
        return switch (schema.getType()) {
            case UNION -> value.isNull() ? null : datum(schema.getTypes().get(1), value);
            case RECORD -> record(schema, value);
            case ARRAY ->
                value.valueStream()
                        .map(item -> datum(schema.getElementType(), item))
                        .toList();
            case MAP ->
                value.propertyStream()
                        .filter(entry -> !entry.getValue().isNull())
                        .collect(Collectors.toMap(
                                Map.Entry::getKey, entry -> datum(schema.getValueType(), entry.getValue())));
            case ENUM -> new GenericData.EnumSymbol(schema, value.asText());
            case LONG -> value.isTextual() ? ticks(schema, Instant.parse(value.asText())) : value.asLong();
            case INT -> value.asInt();
            case DOUBLE -> value.asDouble();
            case BOOLEAN -> value.asBoolean();
            default -> value.asText();
        };
    }

    private static GenericData.Record record(Schema schema, JsonNode value) {
        GenericData.Record record = new GenericData.Record(schema);
        for (Schema.Field field : schema.getFields()) {
            Object datum = field.hasDefaultValue() ? GenericData.get().getDefaultValue(field) : null;
            for (Map.Entry<String, JsonNode> given : value.properties()) {
                if (given.getKey().equalsIgnoreCase(field.name())
                        && !given.getValue().isNull()) {
                    datum = datum(field.schema(), given.getValue());
                }
            }
            record.put(field.pos(), datum);
        }
        return record;
    }

    private static long ticks(Schema schema, Instant time) {
        String logicalType = String.valueOf(schema.getProp("logicalType"));
        ChronoUnit unit = logicalType.endsWith("micros")
                ? ChronoUnit.MICROS
                : logicalType.endsWith("nanos") ? ChronoUnit.NANOS : ChronoUnit.MILLIS;
        return unit.between(Instant.EPOCH, time);
    }
}
