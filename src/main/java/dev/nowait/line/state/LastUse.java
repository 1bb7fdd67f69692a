package dev.nowait.line.state;

import org.jspecify.annotations.Nullable;

/**
 * The last visit to a machine by an order that the line no longer keeps. Its times, in epoch seconds, tell whether an
 * order that is still kept was there before or after it.
 */
public record LastUse(String machine, @Nullable String family, long entry, long exit) {
    /** Of two visits that clash, the one that leaves last leaves its family. */
    public boolean isAfter(long otherEntry, long otherExit) {
        return exit != otherExit ? exit > otherExit : entry > otherEntry;
    }
}
