package dev.nowait.wire;

import java.io.IOException;
import java.util.function.Function;

/** A value that is stored in another shape than the one it has in memory. */
public record Converted<T, S>(Class<T> javaType, Type<S> stored, Function<T, S> store, Function<S, T> restore)
        implements Type<T> {
    @Override
    public T read(Source in) {
        return restore.apply(stored.read(in));
    }

    @Override
    public void write(Sink out, T value) throws IOException {
        stored.write(out, store.apply(value));
    }

    @Override
    public int versionFor(T value) {
        return stored.versionFor(store.apply(value));
    }

    @Override
    public int newestVersion() {
        return stored.newestVersion();
    }
}
