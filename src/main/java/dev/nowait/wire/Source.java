package dev.nowait.wire;

import dev.nowait.line.event.Text;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** An encoded event being read. Each method consumes the current value, or throws {@link Misread}. */
public interface Source {
    Values record(List<Field<?>> fields);

    /** Stops at the first item past {@code limit}, so that a huge list is never held; {@code things} names the items. */
    <T> List<T> list(Function<Source, T> item, int limit, String things);

    /** Texts by name, in the order given. */
    Map<String, String> map(int limit, String things);

    String text();

    long whole();

    Instant time();

    boolean flag();

    default int smallWhole() {
        long value = whole();
        if (value != (int) value) {
            throw new Misread("is out of range: " + value);
        }
        return (int) value;
    }

    default <E extends Enum<E>> E symbol(E[] symbols) {
        String name = text();
        for (E symbol : symbols) {
            if (symbol.name().equals(name)) {
                return symbol;
            }
        }
        throw Misread.wrongType("one of " + Arrays.toString(symbols), Text.quoted(name));
    }
}
