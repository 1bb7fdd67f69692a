package dev.nowait.line.book;

import dev.nowait.line.event.Limits;
import dev.nowait.line.event.Phrases;
import dev.nowait.line.event.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** The faults of one batch, so that a refusal can name many at once and its sender need not find them one by one. */
final class Faults {
    private final List<String> named = new ArrayList<>();
    private int unnamed;

    void add(String fault) {
        if (named.size() < Limits.NAMED_FAULTS) {
            named.add(fault);
        } else {
            unnamed++;
        }
    }

    /** Notes the check's refusal, if any, and tells whether it passed. */
    boolean check(Runnable check) {
        return check(() -> "", check);
    }

    /** The same, with the place in the batch where the fault is. */
    boolean check(Supplier<String> place, Runnable check) {
        try {
            check.run();
            return true;
        } catch (Refusal refusal) {
            add((place.get().isEmpty() ? "" : place.get() + ": ") + refusal.getMessage());
            return false;
        }
    }

    void refuseIfAny() {
        if (!named.isEmpty()) {
            throw new Refusal(
                    String.join("; ", named) + (unnamed == 0 ? "" : "; and " + Phrases.count(unnamed, "more fault")));
        }
    }
}
