package dev.nowait.wire.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;

/** The schemas of state records. The state uses OrderBatch's own types, so a field of an order is declared only there. */
final class StateSchema {
    private static final String TIMESTAMP = "{\"type\": \"long\", \"logicalType\": \"timestamp-millis\"}";
    private static final Map<String, Schema> PARSED = new ConcurrentHashMap<>();

    /** What this version writes, in Avro's shortest form. */
    static final String TEXT = SchemaNormalization.toParsingForm(current());

    private StateSchema() {}

    static Schema current() {
        Schema.Parser parser = new Schema.Parser();
        parser.parse(resource("/schemas/OrderBatch.avsc").replace(TIMESTAMP, "\"string\""));
        return parser.parse(resource("/state/LineState.avsc"));
    }

    /** A topic holds one schema for each version of nowait that has written to it, so all are kept. */
    static Schema parse(String text) {
        return PARSED.computeIfAbsent(text, unseen -> new Schema.Parser().parse(unseen));
    }

    static String resource(String name) {
        try (InputStream file = Objects.requireNonNull(StateSchema.class.getResourceAsStream(name), name)) {
            return new String(file.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
