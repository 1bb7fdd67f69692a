package dev.nowait.line;

import org.jspecify.annotations.Nullable;

/**
 * The last visit to a stage by an order that has closed. Its times, in epoch seconds, tell whether an order that is
 * still open passed the stage before or after it.
 */
public record LastRun(String stage, @Nullable String family, long entry, long exit, long turn) {
    boolean isAfter(LastRun other) {
        if (entry != other.entry) {
            return entry > other.entry;
        }
        return exit != other.exit ? exit > other.exit : turn > other.turn;
    }
}
