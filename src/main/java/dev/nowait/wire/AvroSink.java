package dev.nowait.wire;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.Map;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.EncoderFactory;

/** Avro's binary encoding. In our schemas every union is null first, and every enum is in its Java type's order. */
public final class AvroSink implements Sink {
    private final BinaryEncoder avro;
    private final int version;
    private final boolean timesAsText;

    /** With {@code timesAsText}, each time is an ISO-8601 string, which unlike a number of milliseconds loses nothing. */
    public AvroSink(OutputStream bytes, int version, boolean timesAsText) {
        this.avro = EncoderFactory.get().binaryEncoder(bytes, null);
        this.version = version;
        this.timesAsText = timesAsText;
    }

    static <T> void write(OutputStream bytes, int version, T event, Type<T> type) {
        AvroSink out = new AvroSink(bytes, version, false);
        try {
            type.write(out, event);
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public void flush() throws IOException {
        avro.flush();
    }

    @Override
    public int version() {
        return version;
    }

    @Override
    public void beginList(int size) throws IOException {
        avro.setItemCount(size);
    }

    @Override
    public void endList() throws IOException {
        avro.writeArrayEnd();
    }

    @Override
    public void optional(boolean present) throws IOException {
        avro.writeIndex(present ? 1 : 0);
    }

    @Override
    public void text(String value) throws IOException {
        avro.writeString(value);
    }

    /** An int is written exactly as the same long. */
    @Override
    public void whole(long value) throws IOException {
        avro.writeLong(value);
    }

    @Override
    public void decimal(double value) throws IOException {
        avro.writeDouble(value);
    }

    @Override
    public void time(Instant value) throws IOException {
        if (timesAsText) {
            avro.writeString(Timestamps.text(value));
        } else {
            avro.writeLong(value.toEpochMilli());
        }
    }

    @Override
    public void flag(boolean value) throws IOException {
        avro.writeBoolean(value);
    }

    @Override
    @SuppressWarnings("EnumOrdinal") // SchemasTest holds each enum to its schema's order.
    public void symbol(Enum<?> value) throws IOException {
        avro.writeEnum(value.ordinal());
    }

    @Override
    public void map(Map<String, String> values) throws IOException {
        avro.setItemCount(values.size());
        for (Map.Entry<String, String> entry : values.entrySet()) {
            avro.writeString(entry.getKey());
            avro.writeString(entry.getValue());
        }
        avro.writeMapEnd();
    }
}
