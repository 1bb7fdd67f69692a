package dev.nowait.wire;

import java.io.IOException;
import java.util.List;

/** A list of at most {@code limit} items, which a refusal calls {@code things}. */
public class ListType<T> implements Type<List<T>> {
    final Type<T> item;
    private final int limit;
    private final String things;

    public ListType(Type<T> item, int limit, String things) {
        this.item = item;
        this.limit = limit;
        this.things = things;
    }

    /** Reads the items of one list. */
    Source.Reader<T> itemReader() {
        return item;
    }

    @Override
    public Class<?> javaType() {
        return List.class;
    }

    @Override
    public List<T> read(Source in) {
        return in.list(itemReader(), limit, things);
    }

    @Override
    public void write(Sink out, List<T> values) throws IOException {
        out.beginList(values.size());
        for (T value : values) {
            item.write(out, value);
        }
        out.endList();
    }

    @Override
    public int versionFor(List<T> values) {
        int version = 1;
        for (int index = 0; index < values.size() && version < newestVersion(); index++) {
            version = Math.max(version, item.versionFor(values.get(index)));
        }
        return version;
    }

    @Override
    public int newestVersion() {
        return item.newestVersion();
    }
}
