package dev.nowait.shop.flexible;

import dev.nowait.shop.Job;
import java.util.Arrays;

/** The bookings of a machine that holds several operations at a time, as its load from one change to the next. */
final class Room extends Bookings {
    final int capacity;

    /** Whether it could hold all the work at once, so that none needs counting. */
    boolean ample;

    private long[] times = new long[8];
    private int[] loads = new int[8];
    private int size = 1;

    Room(int capacity) {
        this.capacity = capacity;
    }

    @Override
    void find(Service service, Job job, long from, long seconds, int places, long giveUp, Gap gap) {
        int most = seconds == 0 ? Integer.MAX_VALUE : capacity - places;
        long start = from;
        int first = gap.cursor;
        while (most >= 0 && start <= giveUp) {
            start = clearOf(service.calendar(), start, 0, seconds, giveUp);
            first = firstAtLeast(times, first, size, start + 1) - 1;
            int full = first;
            while (full < size && loads[full] <= capacity - places) {
                full++;
            }
            long until = full == size ? Job.NEVER : Math.max(start, times[full]);
            if (start + seconds <= until && start <= giveUp) {
                gap.set(start, Math.min(until, service.calendar().nextStop(start)), start, first);
                return;
            }
            while (full < size - 1 && loads[full] > most) {
                full++;
            }
            start = Math.max(start, full < size ? times[full] : start);
            first = full < size && times[full] == start ? full : first;
        }
        gap.setNone();
    }

    @Override
    void add(Service service, Job job, long start, long end) {
        change(start, end, 1);
    }

    @Override
    void remove(Job job, long start, long end) {
        change(start, end, -1);
    }

    private void change(long start, long end, int amount) {
        if (!ample && start < end) {
            int first = split(start);
            int last = split(end);
            for (int segment = first; segment < last; segment++) {
                loads[segment] += amount;
            }
            joinIfLevel(last);
            joinIfLevel(first);
        }
    }

    private int segmentOf(long time) {
        return firstAtLeast(times, 0, size, time + 1) - 1;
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

    @Override
    void copyFrom(Bookings other) {
        Room source = (Room) other;
        ample = source.ample;
        size = source.size;
        if (times.length < size) {
            times = new long[source.times.length];
            loads = new int[times.length];
        }
        System.arraycopy(source.times, 0, times, 0, size);
        System.arraycopy(source.loads, 0, loads, 0, size);
    }

    @Override
    int freePlaces(long time) {
        return Math.max(0, capacity - loads[segmentOf(time)]);
    }

    @Override
    long nextChange(long time) {
        int next = segmentOf(time) + 1;
        return next == size ? Job.NEVER : times[next];
    }
}
