package dev.nowait.wire.state;

import dev.nowait.wire.AvroSchemas;
import dev.nowait.wire.BatchFormat;
import dev.nowait.wire.Versions;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;

/** The schemas of state records. OrderBatch's types keep their namespace in them, and have their times as text. */
final class StateSchema {
    private static final Map<String, Schema> PARSED = new ConcurrentHashMap<>();

    /** What this version writes, in Avro's shortest form. */
    static final String TEXT = SchemaNormalization.toParsingForm(current());

    private StateSchema() {}

    static Schema current() {
        AvroSchemas schemas = new AvroSchemas(Versions.LATEST, true);
        schemas.of(BatchFormat.BATCH, "dev.nowait.batch");
        return schemas.of(StateFormat.STATE, "dev.nowait.state");
    }

    /** A topic holds one schema for each version of nowait that has written to it, so all are kept. */
    static Schema parse(String text) {
        return PARSED.computeIfAbsent(text, unseen -> new Schema.Parser().parse(unseen));
    }
}
