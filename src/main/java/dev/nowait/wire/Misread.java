package dev.nowait.wire;

import dev.nowait.line.event.Limits;
import dev.nowait.line.event.Phrases;
import dev.nowait.line.event.Refusal;
import dev.nowait.line.event.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A value that cannot be read. On its way out of the enclosing lists and records it learns where it was. */
final class Misread extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private String path = "";
    private @Nullable String orderId;
    private boolean passed;

    /** Those found in later items of the same list. */
    private final transient List<Misread> later = new ArrayList<>();

    private int unnamed;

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
        return within("." + Text.printable(name, 200));
    }

    Misread inItem(int index) {
        return within("[" + index + "]");
    }

    private Misread within(String step) {
        path = step + path;
        later.forEach(other -> other.within(step));
        return this;
    }

    /** Notes that the source has moved past the order at fault, so that its list can be read on. */
    Misread passed() {
        passed = true;
        return this;
    }

    /** Only the list that directly holds the order reads on, so this is true just once. */
    boolean takePassed() {
        boolean was = passed;
        passed = false;
        return was;
    }

    Misread followedBy(Misread other) {
        if (1 + later.size() < Limits.NAMED_FAULTS) {
            later.add(other);
        } else {
            unnamed++;
        }
        return this;
    }

    Misread inOrder(@Nullable String id) {
        orderId = id;
        return this;
    }

    /** The reason for the sender; {@code event} is its subject when no field is at fault. */
    Refusal refusal(String event) {
        StringBuilder reason = new StringBuilder(sentence(event));
        later.forEach(other -> reason.append("; ").append(other.sentence(event)));
        return new Refusal(reason + (unnamed == 0 ? "" : "; and " + Phrases.count(unnamed, "more fault")));
    }

    private String sentence(String event) {
        String order = orderId == null ? "" : "order " + Text.quoted(orderId) + ": ";
        return order + (path.isEmpty() ? event : path.substring(1)) + " " + getMessage();
    }
}
