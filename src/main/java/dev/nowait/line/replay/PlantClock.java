package dev.nowait.line.replay;

import dev.nowait.line.state.LineState;
import org.jspecify.annotations.Nullable;

/**
 * The plant's time, and for how long the latest schedule is taken to have been followed. All in epoch seconds.
 *
 * @param publishedStart that schedule's {@code planStart}
 * @param publishedAt when it went out by a worker's clock, or null
 * @param followedUntil orders that it had starting before this time are assumed to have started
 * @param closesUntil started orders that end by this time are assumed to be complete
 */
public record PlantClock(
        long now, long publishedStart, @Nullable Long publishedAt, long followedUntil, long closesUntil) {
    /** A worker that is up publishes sooner than this, and a sender's clock is no further off. */
    private static final long PROMPT_SECONDS = 300;

    /** The clock at the moment of a state's own schedule. */
    public static PlantClock of(LineState state) {
        long start = state.planStart().getEpochSecond();
        return new PlantClock(start, start, state.publishedAt(), start, Long.MIN_VALUE);
    }

    /**
     * The clock at a time that is no earlier.
     *
     * @param followed whether the line has been on {@code PLAN} tracking from its schedule up to that time
     * @param closing whether it is on {@code PLAN} tracking just before or after that time
     */
    public PlantClock at(long time, boolean followed, boolean closing) {
        return new PlantClock(
                time, publishedStart, publishedAt, followed ? time : followedUntil, closing ? time : closesUntil);
    }

    /**
     * The time before which no waiting order can have started. That is the plan's start, unless the plan went out long
     * after it and the plant's time has since caught up with that moment. In a replay of old times it never does.
     */
    long followedFrom() {
        return publishedAt != null
                        && publishedAt > publishedStart + PROMPT_SECONDS
                        && now >= publishedAt - PROMPT_SECONDS
                ? publishedAt
                : publishedStart;
    }

    /** The earliest that the floor can have begun what the schedule had for this time. Nobody acts on a plan before it is out. */
    long actedOnFrom(long planned) {
        return planned < publishedStart ? planned : Math.max(planned, followedFrom());
    }
}
