package dev.nowait.wire;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;
import org.apache.avro.Schema;

/**
 * A cursor over Avro's binary encoding that trusts neither the bytes nor their schema. Avro's own readers allocate
 * whatever length is declared, and can be kept busy for ever by values that take no bytes.
 */
public final class AvroBytes {
    private static final int MAX_DEPTH = 64;

    private final ByteBuffer bytes;

    /** Nulls and records take no bytes, so the input's length alone does not bound the work. */
    private long valuesLeft;

    public AvroBytes(ByteBuffer bytes) {
        this.bytes = bytes;
        this.valuesLeft = 4L * bytes.remaining() + 100_000;
    }

    int position() {
        return bytes.position();
    }

    void rewind(int position) {
        bytes.position(position);
    }

    public int remaining() {
        return bytes.remaining();
    }

    /** Begins a value that is declared as {@code schema}, and gives its actual type: for a union, the branch. */
    Schema begin(Schema schema) {
        if (--valuesLeft < 0) {
            throw new Misread("holds far more values than bytes");
        }
        return schema.isUnion() ? choose(schema.getTypes(), "union branch") : schema;
    }

    <T> T choose(List<T> choices, String what) {
        long index = whole();
        if (index < 0 || index >= choices.size()) {
            throw new Misread("has " + what + " " + index + ", which its schema lacks");
        }
        return choices.get((int) index);
    }

    /** A zigzag varint, as both int and long are written. */
    long whole() {
        long zigzag = 0;
        for (int shift = 0; shift < Long.SIZE; shift += 7) {
            require(1);
            int next = bytes.get();
            if (shift == 63 && (next & ~1) != 0) {
                break;
            }
            zigzag |= (long) (next & 0x7F) << shift;
            if (next >= 0) {
                return (zigzag >>> 1) ^ -(zigzag & 1);
            }
        }
        throw new Misread("holds a number of more than 64 bits");
    }

    public String text() {
        return Utf8.decode(take(whole()));
    }

    /** The number of items in an array's or map's next block; 0 ends it. */
    long block() {
        long count = whole();
        if (count < 0) {
            count = -count;
            whole(); // The block's size in bytes.
        }
        if (count < 0 || count > bytes.remaining()) {
            throw new Misread(String.format(
                    Locale.ROOT, "declares %,d items, but only %,d bytes follow", count, bytes.remaining()));
        }
        return count;
    }

    ByteBuffer take(long length) {
        require(length);
        ByteBuffer taken = bytes.slice(bytes.position(), (int) length);
        bytes.position(bytes.position() + (int) length);
        return taken;
    }

    /** Passes over a value that has not been begun. */
    public void skip(Schema declared) {
        skip(declared, 0);
    }

    private void skip(Schema declared, int depth) {
        if (depth > MAX_DEPTH) {
            throw new Misread("nests more than " + MAX_DEPTH + " deep");
        }
        Schema schema = begin(declared);
        switch (schema.getType()) {
            case NULL, UNION -> {}
            case INT, LONG, ENUM -> whole();
            case BOOLEAN -> take(1);
            case FLOAT -> take(Float.BYTES);
            case DOUBLE -> take(Double.BYTES);
            case FIXED -> take(schema.getFixedSize());
            case STRING, BYTES -> take(whole());
            case RECORD -> {
                for (Schema.Field field : schema.getFields()) {
                    skip(field.schema(), depth + 1);
                }
            }
            case ARRAY, MAP -> skipItems(schema, depth + 1);
        }
    }

    private void skipItems(Schema schema, int depth) {
        boolean map = schema.getType() == Schema.Type.MAP;
        for (long count = block(); count > 0; count = block()) {
            for (long i = 0; i < count; i++) {
                if (map) {
                    take(whole());
                }
                skip(map ? schema.getValueType() : schema.getElementType(), depth);
            }
        }
    }

    private void require(long length) {
        if (length < 0 || length > bytes.remaining()) {
            throw new Misread("is cut off: the Avro record ends too soon, or was not written with the schema it names");
        }
    }
}
