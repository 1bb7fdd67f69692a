package dev.nowait.line.state;

import dev.nowait.shop.Use;
import org.jspecify.annotations.Nullable;

/**
 * The last visit to a machine by an order that the line no longer keeps. Its times, in epoch seconds, tell whether an
 * order that is still kept was there before or after it.
 */
public record LastUse(String machine, @Nullable String family, long entry, long exit) {
    public Use asUse() {
        return Use.forgotten(family, machine, entry, exit);
    }

    public boolean isAfter(LastUse other) {
        return other.asUse().isBefore(asUse());
    }
}
