package dev.nowait.wire;

import java.time.Instant;
import java.util.List;
import java.util.Map;

/** An encoded event being read. Each method consumes the current value, or throws {@link Misread}. */
public interface Source {
    /** Consumes the current value. */
    interface Reader<T> {
        T read(Source in);
    }

    Values record(List<Field> fields);

    /** Stops at the first item past {@code limit}, so that a huge list is never held; {@code things} names the items. */
    <T> List<T> list(Reader<T> item, int limit, String things);

    /** Texts by name, in the order given. */
    Map<String, String> map(int limit, String things);

    String text();

    long whole();

    double decimal();

    Instant time();

    boolean flag();
}
