package dev.nowait.wire;

import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Limits;
import dev.nowait.line.event.Refusal;
import dev.nowait.line.event.Schedule;
import dev.nowait.wire.JsonSource.UnknownFields;
import dev.nowait.wire.registry.Registry;
import dev.nowait.wire.registry.RegistrySettings;
import dev.nowait.wire.registry.RegistryUnavailableException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/**
 * Events to and from Kafka record values. It reads JSON, Avro's single-object encoding and, with a registry,
 * Confluent's framing, told apart by their first bytes. Thread-safe.
 *
 * <p>Bad data is a {@link Refusal}. With a registry, any method may throw {@link RegistryUnavailableException}, which
 * says nothing about the data: call again later.
 */
public final class EventCodec {
    /** How events are written. Avro has Confluent's framing with a registry, and single-object encoding without. */
    public enum Format {
        AVRO,
        JSON
    }

    /** The version in which a record is written, and the header that names it. */
    private record Framing(int version, ByteBuffer header) {}

    private static final short SINGLE_OBJECT_MARKER = (short) 0xC301;
    private static final int SINGLE_OBJECT_HEADER = Short.BYTES + Long.BYTES;
    private static final byte CONFLUENT_MARKER = 0;
    private static final int CONFLUENT_HEADER = 1 + Integer.BYTES;

    private final Format format;
    private final int leastScheduleVersion;
    private final @Nullable Registry registry;

    /**
     * Does not call the registry yet.
     *
     * @throws IllegalArgumentException if the registry's address or one of its TLS stores cannot be used
     */
    public EventCodec(Format format, @Nullable RegistrySettings registry) {
        this(format, registry, 1);
    }

    /** Writes no schedule in a version below {@code leastScheduleVersion}. */
    public EventCodec(Format format, @Nullable RegistrySettings registry, int leastScheduleVersion) {
        this.leastScheduleVersion = leastScheduleVersion;
        this.format = format;
        this.registry = registry == null ? null : new Registry(registry);
    }

    /** The media type of what this codec writes. */
    public String contentType() {
        return format == Format.JSON ? "application/json" : "application/avro";
    }

    public Batch decodeBatch(byte[] value) {
        if (value.length > Limits.RECORD_BYTES) {
            throw new Refusal(String.format(
                    Locale.ROOT,
                    "the record has %,d bytes, past the limit of %d MB",
                    value.length,
                    Limits.RECORD_BYTES >> 20));
        }
        return decode(value, EventSchema.BATCH, UnknownFields.REFUSE, BatchFormat::read);
    }

    public Schedule decodeSchedule(byte[] value) {
        return decode(value, EventSchema.SCHEDULE, UnknownFields.IGNORE, ScheduleReader::schedule);
    }

    public byte[] encodeBatch(String topic, Batch batch) {
        return encode(topic, EventSchema.BATCH, Versions.neededFor(batch), batch, BatchFormat::write);
    }

    public byte[] encodeSchedule(String topic, Schedule schedule) {
        int least = Math.max(leastScheduleVersion, Versions.neededFor(schedule));
        return encode(topic, EventSchema.SCHEDULE, least, schedule, ScheduleWriter::schedule);
    }

    /** Once this has returned, schedules that need this version are encoded with no call to the registry. */
    public void prepareSchedules(String topic, int version) {
        framing(topic, EventSchema.SCHEDULE, Math.max(leastScheduleVersion, version));
    }

    private <T> byte[] encode(String topic, EventSchema schema, int leastVersion, T event, Sink.Writer<T> writer) {
        if (format == Format.JSON) {
            return JsonSink.write(leastVersion, event, writer);
        }
        Framing framing = framing(topic, schema, leastVersion);
        return AvroSink.write(framing.header().array(), framing.version(), event, writer);
    }

    /** A registry that is only looked up in may lack the least version, and have a later one. */
    private Framing framing(String topic, EventSchema schema, int leastVersion) {
        if (registry == null) {
            return new Framing(
                    leastVersion,
                    ByteBuffer.allocate(SINGLE_OBJECT_HEADER)
                            .putShort(SINGLE_OBJECT_MARKER)
                            .order(ByteOrder.LITTLE_ENDIAN)
                            .putLong(schema.fingerprint(leastVersion)));
        }
        String remedy = "register " + schema.file(leastVersion) + " under that subject";
        Registry.Entry entry = registry.firstOf(topic + "-value", schema.from(leastVersion), remedy);
        return new Framing(
                schema.versionOf(entry.schema()),
                ByteBuffer.allocate(CONFLUENT_HEADER).put(CONFLUENT_MARKER).putInt(entry.id()));
    }

    private <T> T decode(byte[] value, EventSchema schema, UnknownFields inJson, Function<Source, T> reader) {
        ByteBuffer bytes = ByteBuffer.wrap(value);
        try {
            if (value.length >= SINGLE_OBJECT_HEADER && bytes.getShort(0) == SINGLE_OBJECT_MARKER) {
                long fingerprint = bytes.order(ByteOrder.LITTLE_ENDIAN).getLong(Short.BYTES);
                return AvroSource.read(
                        bytes.position(SINGLE_OBJECT_HEADER), schema.withFingerprint(fingerprint), reader);
            }
            if (value.length > CONFLUENT_HEADER && value[0] == CONFLUENT_MARKER) {
                Optional<Schema> avro = writerSchema(bytes.getInt(1));
                bytes.position(CONFLUENT_HEADER);
                return avro.isPresent()
                        ? AvroSource.read(bytes, avro.get(), reader)
                        : JsonSource.read(bytes, inJson, reader);
            }
            if (beginsAsJson(value)) {
                return JsonSource.read(bytes, inJson, reader);
            }
            throw unknownEncoding(value);
        } catch (Misread e) {
            throw e.refusal("the record");
        }
    }

    private Optional<Schema> writerSchema(int id) {
        if (registry == null) {
            throw new Misread("begins as Confluent's framing does, with schema id " + id
                    + ", but no schema registry is set (NOWAIT_REGISTRY_URL)");
        }
        return registry.writerSchema(id);
    }

    private static boolean beginsAsJson(byte[] value) {
        boolean byteOrderMark =
                value.length >= 3 && value[0] == (byte) 0xEF && value[1] == (byte) 0xBB && value[2] == (byte) 0xBF;
        int i = byteOrderMark ? 3 : 0;
        while (i < value.length && " \t\r\n".indexOf(value[i]) >= 0) {
            i++;
        }
        return i < value.length && (value[i] == '{' || value[i] == '[' || value[i] == '"');
    }

    private static Misread unknownEncoding(byte[] value) {
        if (value.length == 0) {
            return new Misread("is empty");
        }
        String first = HexFormat.ofDelimiter(" ").formatHex(Arrays.copyOf(value, Math.min(value.length, 10)));
        return new Misread(
                "is neither a JSON object in UTF-8, nor Avro with a whole single-object or Confluent header; its first bytes are "
                        + first);
    }
}
