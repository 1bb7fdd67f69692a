package dev.nowait.wire;

import java.io.IOException;
import java.time.Instant;
import java.util.Map;

/** An event being encoded. Avro has no names in its bytes, so fields must be written in the schema's order. */
public interface Sink {
    /** The version whose fields are written. */
    int version();

    default void beginRecord() throws IOException {}

    default void field(String name) throws IOException {}

    default void endRecord() throws IOException {}

    void beginList(int size) throws IOException;

    void endList() throws IOException;

    /** Begins a value that may be null. If it is present, it follows. */
    void optional(boolean present) throws IOException;

    void text(String value) throws IOException;

    void whole(long value) throws IOException;

    void decimal(double value) throws IOException;

    void time(Instant value) throws IOException;

    void flag(boolean value) throws IOException;

    void symbol(Enum<?> value) throws IOException;

    void map(Map<String, String> values) throws IOException;
}
