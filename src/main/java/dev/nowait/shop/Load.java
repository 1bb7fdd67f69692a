package dev.nowait.shop;

import java.util.Arrays;

/** How many operations a room holds, from one change to the next. Not thread-safe. */
public final class Load {
    private long[] times = {Long.MIN_VALUE, 0, 0, 0};
    private int[] loads = new int[times.length];
    private int size = 1;

    public void change(long start, long end, int amount) {
        if (amount != 0 && start < end) {
            int first = split(start);
            int last = split(end);
            for (int segment = first; segment < last; segment++) {
                loads[segment] += amount;
            }
            joinIfLevel(last);
            joinIfLevel(first);
        }
    }

    public int at(long time) {
        return loads[segmentOf(time)];
    }

    /** The first time after this one at which the load changes, or {@link Job#NEVER}. */
    public long nextChange(long time) {
        int next = segmentOf(time) + 1;
        return next == size ? Job.NEVER : times[next];
    }

    /** The first time between these two at which the load is above {@code most}; else {@code until}. */
    public long firstAbove(int most, long from, long until) {
        int segment = segmentOf(from);
        while (segment < size && loads[segment] <= most && times[segment] < until) {
            segment++;
        }
        return segment == size ? until : Math.min(until, Math.max(from, times[segment]));
    }

    /** The first time from this one on at which the load is no more than {@code most}, which is not negative. */
    public long firstAtMost(int most, long from) {
        int segment = segmentOf(from);
        while (loads[segment] > most) {
            segment++;
        }
        return Math.max(from, times[segment]);
    }

    /** The load at this time then counts for all earlier ones. */
    public void forgetBefore(long time) {
        int first = segmentOf(time);
        size -= first;
        System.arraycopy(times, first + 1, times, 1, size - 1);
        System.arraycopy(loads, first, loads, 0, size);
    }

    public void copyFrom(Load other) {
        size = other.size;
        if (times.length < size) {
            times = new long[other.times.length];
            loads = new int[times.length];
        }
        System.arraycopy(other.times, 0, times, 0, size);
        System.arraycopy(other.loads, 0, loads, 0, size);
    }

    private int segmentOf(long time) {
        int segment = 0;
        for (int left = size; left > 1; left -= left >>> 1) {
            segment += times[segment + (left >>> 1)] <= time ? left >>> 1 : 0;
        }
        return segment;
    }

    /** Gives the segment that begins at this time. */
    private int split(long time) {
        int segment = segmentOf(time);
        if (times[segment] == time) {
            return segment;
        }
        if (size == times.length) {
            times = Arrays.copyOf(times, 2 * size);
            loads = Arrays.copyOf(loads, 2 * size);
        }
        System.arraycopy(times, segment, times, segment + 1, size - segment);
        System.arraycopy(loads, segment, loads, segment + 1, size++ - segment);
        times[segment + 1] = time;
        return segment + 1;
    }

    private void joinIfLevel(int segment) {
        if (segment > 0 && loads[segment] == loads[segment - 1]) {
            System.arraycopy(times, segment + 1, times, segment, --size - segment);
            System.arraycopy(loads, segment + 1, loads, segment, size - segment);
        }
    }
}
