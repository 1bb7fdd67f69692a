package dev.nowait.line;

import org.jspecify.annotations.Nullable;

/**
 * The last visit to a stage by an order that has closed. Its times, in epoch seconds, tell whether an order that is
 * still open passed the stage before or after it.
 */
public record LastRun(String stage, @Nullable String family, long entry, long exit, long turn) {
    boolean isAfter(long otherEntry, long otherExit, long otherTurn) {
        if (entry != otherEntry) {
            return entry > otherEntry;
        }
        return exit != otherExit ? exit > otherExit : turn > otherTurn;
    }
}
