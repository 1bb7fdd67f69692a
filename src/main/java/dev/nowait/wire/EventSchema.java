package dev.nowait.wire;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;

/** One event's Avro schema, in every version. */
final class EventSchema {
    static final EventSchema BATCH = new EventSchema("OrderBatch");
    static final EventSchema SCHEDULE = new EventSchema("Schedule");

    private final String name;
    private final List<Schema> versions = new ArrayList<>();
    private final List<Long> fingerprints = new ArrayList<>();

    private EventSchema(String name) {
        this.name = name;
        for (int version = 1; version <= Versions.LATEST; version++) {
            Schema schema = AvroSchemas.load("/" + file(version));
            versions.add(schema);
            fingerprints.add(SchemaNormalization.parsingFingerprint64(schema));
        }
    }

    Schema version(int version) {
        return versions.get(version - 1);
    }

    /** This version and the later ones, each of which can say all that it can. */
    List<Schema> from(int version) {
        return versions.subList(version - 1, versions.size());
    }

    int versionOf(Schema schema) {
        return versions.indexOf(schema) + 1;
    }

    /** Where a checkout or an archive has this version. */
    String file(int version) {
        return "schemas/released/" + name + "-" + version + ".avsc";
    }

    long fingerprint(int version) {
        return fingerprints.get(version - 1);
    }

    /** The version that a single-object header names. */
    Schema withFingerprint(long received) {
        int index = fingerprints.indexOf(received);
        if (index < 0) {
            throw new Misread("names an unknown Avro schema, by the fingerprint " + hex(received) + "; " + name
                    + " has " + fingerprints.stream().map(EventSchema::hex).toList());
        }
        return versions.get(index);
    }

    /** A fingerprint's bytes as they stand in a record: little-endian. */
    static String hex(long fingerprint) {
        return HexFormat.of().toHexDigits(Long.reverseBytes(fingerprint));
    }
}
