package dev.nowait.wire;

import dev.nowait.line.event.Refusal;
import dev.nowait.line.event.Text;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A value that cannot be read. On its way out of the enclosing lists and records it learns where it was. */
final class Misread extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private String path = "";
    private @Nullable String orderId;

    /** The problem completes a sentence whose subject is the value: "is required". */
    Misread(String problem) {
        super(problem, null, false, false);
    }

    static Misread wrongType(String expected, String found) {
        return new Misread("must be " + expected + ", not " + found);
    }

    static Misread pastLimit(int limit, String things) {
        return new Misread(String.format(Locale.ROOT, "is past the limit of %,d %s", limit, things));
    }

    Misread inField(String name) {
        path = "." + Text.printable(name, 200) + path;
        return this;
    }

    Misread inItem(int index) {
        path = "[" + index + "]" + path;
        return this;
    }

    Misread inOrder(@Nullable String id) {
        orderId = id;
        return this;
    }

    /** The reason for the sender; {@code event} is its subject when no field is at fault. */
    Refusal refusal(String event) {
        String order = orderId == null ? "" : "order " + Text.quoted(orderId) + ": ";
        return new Refusal(order + (path.isEmpty() ? event : path.substring(1)) + " " + getMessage());
    }
}
