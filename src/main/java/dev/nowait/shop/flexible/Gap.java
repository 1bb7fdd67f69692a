package dev.nowait.shop.flexible;

import dev.nowait.shop.Job;

/** A stretch of time in which a machine can take a step. It also tells the next search where this one stopped. */
final class Gap {
    /** The time from which it was searched for; nothing fits between that and {@link #start}. */
    long searchedFrom = Job.NEVER;

    /** The earliest start, or {@link Job#NEVER} if there is none. */
    long start;

    /** The latest end. */
    long until;

    /** The latest start of the step for which it was found. */
    long latestStart;

    /** When the machine's work before it ends. */
    long idleSince;

    int cursor;

    void forget() {
        searchedFrom = Job.NEVER;
    }

    void set(long earliestStart, long latestEnd, long previousEnd, int index) {
        start = earliestStart;
        until = latestEnd;
        idleSince = previousEnd;
        cursor = index;
    }

    void setNone() {
        set(Job.NEVER, Long.MAX_VALUE, 0, cursor);
    }
}
