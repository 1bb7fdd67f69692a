package dev.nowait.search.run;

import java.time.Duration;

/** Follows a search and may end it early. Called from the search's threads, so it must be quick and thread-safe. */
public interface Observer {
    Observer NONE = new Observer() {};

    /** The best value, with its prices, has fallen to {@code value}. */
    default void improved(long value) {}

    /** The search keeps its own time. It tells when it will end, and again if that changes. */
    default void endsIn(Duration time) {}

    /** Whether a proof may take so much heap in all, until the search ends. It does without if not. */
    default boolean allowsProofBytes(long bytes) {
        return true;
    }

    /** Polled very often, by every thread; once true, the search returns the best sequence so far. */
    default boolean wantsStop() {
        return false;
    }
}
