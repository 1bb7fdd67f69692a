package dev.nowait.wire;

import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Limits;
import dev.nowait.line.event.Refusal;
import dev.nowait.line.event.Schedule;
import dev.nowait.wire.JsonSource.UnknownFields;
import dev.nowait.wire.registry.OwnSchemas;
import dev.nowait.wire.registry.Registry;
import dev.nowait.wire.registry.RegistrySettings;
import dev.nowait.wire.registry.RegistryUnavailableException;
import dev.nowait.wire.registry.SchemaId;
import dev.nowait.wire.registry.WriterSchemas;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import org.apache.avro.Schema;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.jspecify.annotations.Nullable;

/**
 * Events to and from Kafka record values. It reads JSON, Avro's single-object encoding and, with a registry,
 * Confluent's framing, told apart by their {@link Envelope}. Thread-safe.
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

    /**
     * A schema that has to be fetched before a batch can be read.
     *
     * @param missingIdWait how long to go on asking while the registry says that it lacks it
     */
    public record Unfetched(SchemaId id, WriterSchemas source, Duration missingIdWait) {}

    /** The version in which a record is written, and the first bytes that name it. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Framing(int version, byte[] prefix) {}

    private record RegistryClient(
            OwnSchemas own, WriterSchemas batches, WriterSchemas schedules, Duration missingIdWait) {
        static RegistryClient at(RegistrySettings settings) {
            Registry registry = new Registry(settings);
            return new RegistryClient(
                    new OwnSchemas(registry, settings.autoRegister()),
                    new WriterSchemas(registry, settings.batchesTopic()),
                    new WriterSchemas(registry, settings.schedulesTopic()),
                    settings.missingIdWait());
        }
    }

    private final Format format;
    private final int leastScheduleVersion;
    private final @Nullable RegistryClient client;

    /**
     * Does not call the registry yet.
     *
     * @throws IllegalArgumentException if the registry's address, its login or one of its TLS stores cannot be used
     */
    public EventCodec(Format format, @Nullable RegistrySettings registry) {
        this(format, registry, 1);
    }

    /** Writes no schedule in a version below {@code leastScheduleVersion}. */
    public EventCodec(Format format, @Nullable RegistrySettings registry, int leastScheduleVersion) {
        this.leastScheduleVersion = leastScheduleVersion;
        this.format = format;
        this.client = registry == null ? null : RegistryClient.at(registry);
    }

    /** The media type of what this codec writes. */
    public String contentType() {
        return format == Format.JSON ? "application/json" : "application/avro";
    }

    /** For a record with no headers. */
    public Batch decodeBatch(byte[] value) {
        return decodeBatch(value, new RecordHeaders());
    }

    public Batch decodeBatch(byte[] value, Headers headers) {
        if (value.length > Limits.RECORD_BYTES) {
            throw new Refusal(String.format(
                    Locale.ROOT,
                    "the record has %,d bytes, past the limit of %d MB",
                    value.length,
                    Limits.RECORD_BYTES >> 20));
        }
        return decode(value, headers, EventSchema.BATCH, UnknownFields.REFUSE, BatchFormat.BATCH);
    }

    /** Empty if {@link #decodeBatch} needs no call to the registry. This makes none. */
    public Optional<Unfetched> unfetchedSchema(byte[] batch, Headers headers) {
        return client != null
                        && Envelope.of(batch, headers) instanceof Envelope.Registered named
                        && !client.batches().isAtHand(named.id())
                ? Optional.of(new Unfetched(named.id(), client.batches(), client.missingIdWait()))
                : Optional.empty();
    }

    public Schedule decodeSchedule(byte[] value) {
        return decode(value, new RecordHeaders(), EventSchema.SCHEDULE, UnknownFields.IGNORE, ScheduleFormat.SCHEDULE);
    }

    public byte[] encodeBatch(String topic, Batch batch) {
        return encode(topic, EventSchema.BATCH, Versions.neededFor(batch), batch, BatchFormat.BATCH);
    }

    /** Once the registry has failed it, this fails with no call, until {@link #prepareSchedules} has succeeded. */
    public byte[] encodeSchedule(String topic, Schedule schedule) {
        int least = Math.max(leastScheduleVersion, Versions.neededFor(schedule));
        return encode(topic, EventSchema.SCHEDULE, least, schedule, ScheduleFormat.SCHEDULE);
    }

    /** Once this has returned, schedules that need this version are encoded with no call to the registry. */
    public void prepareSchedules(String topic, int version) {
        if (client != null) {
            client.own().find(request(topic, EventSchema.SCHEDULE, Math.max(leastScheduleVersion, version)));
        }
    }

    private <T> byte[] encode(String topic, EventSchema schema, int leastVersion, T event, Type<T> type) {
        RecordBuffer bytes = new RecordBuffer();
        if (format == Format.JSON) {
            JsonSink.write(bytes, leastVersion, event, type);
        } else {
            Framing framing = framing(topic, schema, leastVersion);
            bytes.write(framing.prefix(), 0, framing.prefix().length);
            AvroSink.write(bytes, framing.version(), event, type);
        }
        return bytes.toByteArray();
    }

    private Framing framing(String topic, EventSchema schema, int leastVersion) {
        if (client == null) {
            return new Framing(leastVersion, Envelope.singleObjectPrefix(schema.fingerprint(leastVersion)));
        }
        OwnSchemas.Request request = request(topic, schema, leastVersion);
        OwnSchemas.Entry entry = schema == EventSchema.SCHEDULE
                ? client.own().findUnlessFailing(request)
                : client.own().find(request);
        return new Framing(schema.versionOf(entry.schema()), Envelope.registeredPrefix(entry.id()));
    }

    /** A registry that is only looked up in may lack the least version, and have a later one. */
    private static OwnSchemas.Request request(String topic, EventSchema schema, int leastVersion) {
        return new OwnSchemas.Request(
                topic, schema.from(leastVersion), "register " + schema.file(leastVersion) + " under that subject");
    }

    private <T> T decode(byte[] value, Headers headers, EventSchema schema, UnknownFields inJson, Type<T> type) {
        ByteBuffer bytes = ByteBuffer.wrap(value);
        Envelope envelope = Envelope.of(value, headers);
        try {
            Optional<Schema> avro = switch (envelope) {
                case Envelope.Json() -> Optional.empty();
                case Envelope.Unknown(String problem) -> throw new Misread(problem);
                case Envelope.SingleObject(long fingerprint) -> {
                    bytes.position(Envelope.SINGLE_OBJECT_BYTES);
                    yield Optional.of(schema.withFingerprint(fingerprint));
                }
                case Envelope.Registered named -> {
                    bytes.position(named.start());
                    yield writerSchema(schema, named);
                }
            };
            return avro.isPresent() ? AvroSource.read(bytes, avro.get(), type) : JsonSource.read(bytes, inJson, type);
        } catch (Misread e) {
            throw e.refusal("the record");
        }
    }

    private Optional<Schema> writerSchema(EventSchema event, Envelope.Registered named) {
        if (client == null) {
            String how =
                    named.start() == 0 ? "has the header " + Envelope.ID_HEADER : "begins as Confluent's framing does";
            throw new Misread(how + ", with " + named.id() + ", but no schema registry is set (NOWAIT_REGISTRY_URL)");
        }
        return (event == EventSchema.BATCH ? client.batches() : client.schedules()).get(named.id());
    }
}
