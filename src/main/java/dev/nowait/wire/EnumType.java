package dev.nowait.wire;

import dev.nowait.line.event.Text;
import java.io.IOException;
import java.util.List;

/** An enum, whose constants are its symbols. The name is its own in Avro. */
public record EnumType<E extends Enum<E>>(String name, List<E> symbols) implements Type<E> {
    public EnumType(String name, E[] symbols) {
        this(name, List.of(symbols));
    }

    public E named(String text) {
        for (E symbol : symbols) {
            if (symbol.name().equals(text)) {
                return symbol;
            }
        }
        throw Misread.wrongType("one of " + symbols, Text.quoted(text));
    }

    @Override
    public Class<?> javaType() {
        return symbols.getFirst().getDeclaringClass();
    }

    @Override
    public E read(Source in) {
        return named(in.text());
    }

    @Override
    public void write(Sink out, E value) throws IOException {
        out.symbol(value);
    }
}
