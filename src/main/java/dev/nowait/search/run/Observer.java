package dev.nowait.search.run;

/** Follows a search and may end it early. Called from the search's threads, so it must be quick and thread-safe. */
public interface Observer {
    Observer NONE = new Observer() {};

    /** The best value of the free orders has fallen to {@code value}. */
    default void improved(long value) {}

    /** Polled very often, by every thread; once true, the search returns the best sequence so far. */
    default boolean wantsStop() {
        return false;
    }
}
