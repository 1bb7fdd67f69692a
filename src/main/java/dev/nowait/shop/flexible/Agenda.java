package dev.nowait.shop.flexible;

import dev.nowait.shop.Calendar;
import dev.nowait.shop.Job;

/** The work that one machine has been given. Not thread-safe. */
abstract class Agenda {
    /**
     * Finds the first gap in which the work can start at {@code from} or later, but not after {@code giveUp}.
     *
     * @param places how much of the machine's capacity must be free
     * @param gap its cursor is 0, or was left by an earlier search from no later a time
     */
    abstract void find(Service service, Job job, long from, long seconds, int places, long giveUp, Gap gap);

    /** @param owner the same number for all operations of one order */
    abstract void add(Service service, int owner, int family, long start, long end);

    abstract void remove(long start, long end);

    abstract void copyFrom(Agenda other);

    /** Drops what cannot matter to work that starts from this time on. */
    void forgetBefore(long time) {}

    /** The places that are free, for any work, at this time. */
    abstract int freePlaces(long time);

    /** The first time after this one at which that may change. */
    abstract long nextChange(long time);

    /** Whether the work that follows this time has its changeover. It may have lost it with the work before it. */
    boolean hasChangeoverAfter(long time) {
        return true;
    }

    /** The first start from {@code start} on that clears the calendar, or some time after {@code latest}. */
    static long clearOf(Calendar calendar, long start, long changeover, long seconds, long latest) {
        long time = start;
        for (long shift = 1; shift > 0 && time <= latest; time += shift) {
            shift = calendar.clearance(time - changeover, time + seconds);
        }
        return time;
    }

    /** The first index from {@code from} on whose value is at least the wanted one. Nearby answers are quickest. */
    static int firstAtLeast(long[] sorted, int from, int size, long wanted) {
        int low = from;
        for (int stride = 64; stride > 1 && low + 8 < size; stride >>= 3) {
            while (low + stride < size && sorted[low + stride] < wanted) {
                low += stride;
            }
        }
        while (low < size && sorted[low] < wanted) {
            low++;
        }
        return low;
    }
}
