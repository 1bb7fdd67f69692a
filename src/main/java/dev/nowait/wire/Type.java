package dev.nowait.wire;

import java.io.IOException;

/** A kind of value, in either encoding. */
public interface Type<T> extends Source.Reader<T> {
    /** The class of its values, boxed. */
    Class<?> javaType();

    void write(Sink out, T value) throws IOException;

    /** The oldest version that can say this value. */
    default int versionFor(T value) {
        return 1;
    }

    /** The most that {@link #versionFor} can answer. */
    default int newestVersion() {
        return 1;
    }
}
