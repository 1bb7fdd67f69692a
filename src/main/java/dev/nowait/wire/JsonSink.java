package dev.nowait.wire;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.io.SerializedString;
import dev.nowait.line.event.Text;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Plain JSON on one line, in UTF-8, with every field present and times in UTC. */
final class JsonSink implements Sink {
    private static final JsonFactory FACTORY =
            new JsonFactoryBuilder().characterEscapes(new DisplayEscapes()).build();

    private final JsonGenerator json;
    private final int version;

    private JsonSink(JsonGenerator json, int version) {
        this.version = version;
        this.json = json;
    }

    static <T> byte[] write(int version, T event, Type<T> type) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(4096);
        write(bytes, version, event, type);
        return bytes.toByteArray();
    }

    static <T> void write(OutputStream bytes, int version, T event, Type<T> type) {
        try (JsonGenerator json = FACTORY.createGenerator(bytes)) {
            type.write(new JsonSink(json, version), event);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public int version() {
        return version;
    }

    @Override
    public void beginRecord() throws IOException {
        json.writeStartObject();
    }

    @Override
    public void field(String name) throws IOException {
        json.writeFieldName(name);
    }

    @Override
    public void endRecord() throws IOException {
        json.writeEndObject();
    }

    @Override
    public void beginList(int size) throws IOException {
        json.writeStartArray();
    }

    @Override
    public void endList() throws IOException {
        json.writeEndArray();
    }

    @Override
    public void optional(boolean present) throws IOException {
        if (!present) {
            json.writeNull();
        }
    }

    @Override
    public void text(String value) throws IOException {
        json.writeString(value);
    }

    @Override
    public void whole(long value) throws IOException {
        json.writeNumber(value);
    }

    @Override
    public void decimal(double value) throws IOException {
        json.writeNumber(value);
    }

    @Override
    public void time(Instant value) throws IOException {
        json.writeString(Timestamps.text(value));
    }

    @Override
    public void flag(boolean value) throws IOException {
        json.writeBoolean(value);
    }

    @Override
    public void symbol(Enum<?> value) throws IOException {
        json.writeString(value.name());
    }

    @Override
    public void map(Map<String, String> values) throws IOException {
        json.writeStartObject();
        for (Map.Entry<String, String> entry : values.entrySet()) {
            json.writeStringField(entry.getKey(), entry.getValue());
        }
        json.writeEndObject();
    }

    /** JSON allows some control characters bare, but this JSON is also printed on terminals. */
    private static final class DisplayEscapes extends CharacterEscapes {
        private static final long serialVersionUID = 1L;

        private final int[] ascii = standardAsciiEscapesForJSON();

        DisplayEscapes() {
            ascii[0x7F] = ESCAPE_STANDARD;
        }

        @Override
        public int[] getEscapeCodesForAscii() {
            return ascii;
        }

        @Override
        public @Nullable SerializableString getEscapeSequence(int c) {
            return Text.steersDisplay(c) ? new SerializedString(Text.escape((char) c)) : null;
        }
    }
}
