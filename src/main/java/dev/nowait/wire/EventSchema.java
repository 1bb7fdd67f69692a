package dev.nowait.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.jspecify.annotations.Nullable;

/** One event's Avro schema, with every released version of it. */
final class EventSchema {
    static final EventSchema BATCH = new EventSchema("OrderBatch");
    static final EventSchema SCHEDULE = new EventSchema("Schedule");

    private final Schema current;
    private final long fingerprint;
    private final Map<Long, Schema> byFingerprint = new LinkedHashMap<>();

    private EventSchema(String name) {
        current = Objects.requireNonNull(load(name), name);
        fingerprint = SchemaNormalization.parsingFingerprint64(current);
        Schema released;
        for (int version = 1; (released = load("released/" + name + "-" + version)) != null; version++) {
            byFingerprint.put(SchemaNormalization.parsingFingerprint64(released), released);
        }
        byFingerprint.put(fingerprint, current);
    }

    Schema current() {
        return current;
    }

    long fingerprint() {
        return fingerprint;
    }

    /** The version that a single-object header names. */
    Schema version(long received) {
        Schema schema = byFingerprint.get(received);
        if (schema == null) {
            throw new Misread("names an unknown Avro schema, by the fingerprint " + hex(received) + "; "
                    + current.getName() + " has "
                    + byFingerprint.keySet().stream().map(EventSchema::hex).toList());
        }
        return schema;
    }

    /** A fingerprint's bytes as they stand in a record: little-endian. */
    static String hex(long fingerprint) {
        return HexFormat.of().toHexDigits(Long.reverseBytes(fingerprint));
    }

    private static @Nullable Schema load(String name) {
        try (InputStream file = EventSchema.class.getResourceAsStream("/schemas/" + name + ".avsc")) {
            return file == null ? null : new Schema.Parser().parse(new String(file.readAllBytes(), UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
