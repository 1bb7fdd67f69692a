package dev.nowait.wire;

import dev.nowait.line.event.Text;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/**
 * Avro, read by walking the writer's schema. Fields match by name and unknown ones are skipped, as in Avro's schema
 * resolution. Beyond that it takes what Kafka Connect and ksqlDB make of our schema: any record names, every type
 * nullable, strings for enums, field names in capitals. Unlike Avro's resolution, it heeds a timestamp's unit.
 */
public final class AvroSource implements Source {
    private static final int MOST_SHARED_TEXTS = 1_000;

    /** Those of Avro's specification, which has readers ignore all others. */
    private static final Set<String> LOGICAL_TYPES = Set.of(
            "decimal",
            "big-decimal",
            "uuid",
            "date",
            "duration",
            "time-millis",
            "time-micros",
            "timestamp-millis",
            "timestamp-micros",
            "timestamp-nanos",
            "local-timestamp-millis",
            "local-timestamp-micros",
            "local-timestamp-nanos");

    /** Where each field of a writer's record belongs among ours. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Match(List<Field> fields, int[] slots) {}

    private final AvroBytes bytes;
    private final IdentityHashMap<Schema, Match> matches = new IdentityHashMap<>();

    /** The writer's type for the value that is read next; never a union. */
    private Schema type;

    /** A book names its few stages again and again; each is kept once. */
    private final Map<String, String> texts = new HashMap<>();

    private AvroSource(AvroBytes bytes, Schema writer) {
        this.bytes = bytes;
        this.type = bytes.begin(writer);
    }

    /** Reads bytes that hold one event and nothing else. */
    public static <T> T read(ByteBuffer body, Schema writer, Reader<T> reader) {
        AvroBytes bytes = new AvroBytes(body);
        T event = reader.read(new AvroSource(bytes, writer));
        if (bytes.remaining() > 0) {
            throw new Misread("is followed by " + bytes.remaining() + " bytes that its schema does not account for");
        }
        return event;
    }

    @Override
    public Values record(List<Field> fields) {
        Schema record = expect(Schema.Type.RECORD, "a record");
        int start = bytes.position();
        Values values = new Values(fields);
        try {
            int[] slots = slots(record, fields, values);
            for (Schema.Field written : record.getFields()) {
                field(written, slots[written.pos()], values);
            }
            return values.complete();
        } catch (Misread e) {
            if (values.isAboutAnOrder()) {
                e.inOrder(values.orderId() != null ? values.orderId() : orderIdFrom(start, record));
            }
            throw e;
        }
    }

    @SuppressWarnings("ReferenceEquality") // Each declared record has one list.
    private int[] slots(Schema record, List<Field> fields, Values values) {
        Match match = matches.get(record);
        if (match == null || match.fields != fields) {
            match = new Match(fields, new int[record.getFields().size()]);
            for (Schema.Field written : record.getFields()) {
                match.slots[written.pos()] = slot(written, record, fields, values);
            }
            matches.put(record, match);
        }
        return match.slots;
    }

    private static int slot(Schema.Field written, Schema record, List<Field> fields, Values values) {
        int exact = values.slot(written.name());
        for (int slot = 0; exact < 0 && slot < fields.size(); slot++) {
            String name = fields.get(slot).name();
            if (name.equalsIgnoreCase(written.name()) && record.getField(name) == null) {
                return slot;
            }
        }
        return exact;
    }

    private void field(Schema.Field written, int slot, Values values) {
        try {
            if (slot < 0) {
                bytes.skip(written.schema());
            } else {
                type = bytes.begin(written.schema());
                values.read(slot, type.getType() != Schema.Type.NULL, this);
            }
        } catch (Misread e) {
            throw e.inField(written.name());
        }
    }

    /** Goes through a faulty order again, for an id that comes after the fault. */
    private @Nullable String orderIdFrom(int start, Schema record) {
        try {
            bytes.rewind(start);
            for (Schema.Field written : record.getFields()) {
                if (written.name().equalsIgnoreCase(Field.ORDER_ID)) {
                    type = bytes.begin(written.schema());
                    return text();
                }
                bytes.skip(written.schema());
            }
            return null;
        } catch (Misread alsoMalformed) {
            return null;
        }
    }

    @Override
    public <T> List<T> list(Reader<T> item, int limit, String things) {
        Schema element = expect(Schema.Type.ARRAY, "an array").getElementType();
        List<T> items = new ArrayList<>();
        for (long count = bytes.block(); count > 0; count = bytes.block()) {
            if (items.size() + count > limit) {
                throw Misread.pastLimit(limit, things);
            }
            try {
                for (long i = 0; i < count; i++) {
                    type = bytes.begin(element);
                    items.add(item.read(this));
                }
            } catch (Misread e) {
                throw e.inItem(items.size());
            }
        }
        return items;
    }

    @Override
    public Map<String, String> map(int limit, String things) {
        Schema value = expect(Schema.Type.MAP, "a map").getValueType();
        TextMap entries = new TextMap(limit, things);
        for (long count = bytes.block(); count > 0; count = bytes.block()) {
            for (long i = 0; i < count; i++) {
                String name = bytes.text();
                type = bytes.begin(value);
                entries.read(name, type.getType() != Schema.Type.NULL, this);
            }
        }
        return entries.toMap();
    }

    @Override
    public String text() {
        if (type.getType() == Schema.Type.ENUM) {
            return bytes.choose(type.getEnumSymbols(), "enum symbol");
        }
        if (type.getType() != Schema.Type.BYTES || meaning() != null) {
            expect(Schema.Type.STRING, "a string");
        }
        String text = bytes.text();
        return texts.size() < MOST_SHARED_TEXTS
                ? texts.computeIfAbsent(text, first -> first)
                : texts.getOrDefault(text, text);
    }

    @Override
    public long whole() {
        boolean integer = type.getType() == Schema.Type.INT || type.getType() == Schema.Type.LONG;
        if (!integer || meaning() != null) {
            throw wrongType("a plain int or long");
        }
        return bytes.whole();
    }

    @Override
    public double decimal() {
        return switch (type.getType()) {
            case DOUBLE ->
                bytes.take(Double.BYTES).order(ByteOrder.LITTLE_ENDIAN).getDouble();
            // By way of its digits, so that 0.36 stays 0.36.
            case FLOAT ->
                Double.parseDouble(Float.toString(
                        bytes.take(Float.BYTES).order(ByteOrder.LITTLE_ENDIAN).getFloat()));
            case INT, LONG -> (double) whole();
            default -> throw wrongType("a double, float, int or long");
        };
    }

    @Override
    public Instant time() {
        if (type.getType() == Schema.Type.STRING) {
            return Timestamps.parse(bytes.text());
        }
        // Local timestamps, and Debezium's own kinds of long, are wall-clock readings in an unknown zone.
        String expected = "a timestamp-millis, timestamp-micros or timestamp-nanos";
        expect(Schema.Type.LONG, expected);
        long perSecond = switch (Objects.requireNonNullElse(meaning(), "timestamp-millis")) {
            case "timestamp-millis", "org.apache.kafka.connect.data.Timestamp" -> 1_000;
            case "timestamp-micros" -> 1_000_000;
            case "timestamp-nanos" -> 1_000_000_000;
            default -> throw wrongType(expected);
        };
        long ticks = bytes.whole();
        return Instant.ofEpochSecond(ticks / perSecond, (ticks % perSecond) * (1_000_000_000 / perSecond));
    }

    @Override
    public boolean flag() {
        expect(Schema.Type.BOOLEAN, "a boolean");
        return bytes.take(1).get() != 0;
    }

    /** What the writer says that its value stands for, in Avro's way or in Kafka Connect's. */
    private @Nullable String meaning() {
        if (!type.hasProps()) {
            return null;
        }
        String logicalType = type.getProp("logicalType");
        return logicalType != null && LOGICAL_TYPES.contains(logicalType) ? logicalType : type.getProp("connect.name");
    }

    private Schema expect(Schema.Type wanted, String expected) {
        if (type.getType() != wanted) {
            throw wrongType(expected);
        }
        return type;
    }

    private Misread wrongType(String expected) {
        String meaning = meaning();
        return Misread.wrongType(
                expected, type.getType().getName() + (meaning == null ? "" : " " + Text.quoted(meaning)));
    }
}
