package dev.nowait.shop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * When some work cannot be done: its downtimes and the times between its shifts, merged, in seconds after an origin.
 * Shifts never end, so they are written out a page at a time, when first needed. Thread-safe.
 */
public final class Calendar {
    private static final long PAGE = 1 << 22;

    /** A page reaches this far beyond its end, so it holds the next stop of any work that starts on it. */
    private static final long MARGIN = Seconds.WEEK + Seconds.DAY;

    private final List<Span> downtimes;
    private final List<WorkingHours> hours;
    private final long origin;
    private final long pageEnd;
    private final Map<Long, Calendar> otherPages = new ConcurrentHashMap<>();
    private final long[] starts;
    private final long[] ends;

    /** The downtimes and the origin are in epoch seconds. */
    public Calendar(List<Span> downtimes, List<WorkingHours> hours, long origin) {
        this(downtimes, hours, origin, 0);
    }

    private Calendar(List<Span> downtimes, List<WorkingHours> hours, long origin, long pageStart) {
        this.downtimes = downtimes;
        this.hours = hours;
        this.origin = origin;
        pageEnd = hours.isEmpty() ? Job.NEVER * 2 : pageStart + PAGE;
        List<Span> stops = new ArrayList<>(downtimes);
        for (WorkingHours each : hours) {
            stops.addAll(each.closedIn(origin + pageStart, origin + pageEnd + MARGIN));
        }
        Collections.sort(stops);
        long[] merged = new long[stops.size()];
        long[] mergedEnds = new long[stops.size()];
        int count = 0;
        for (Span stop : stops) {
            long start = stop.start() - origin;
            long end = stop.end() - origin;
            if (count > 0 && start < mergedEnds[count - 1]) {
                mergedEnds[count - 1] = Math.max(mergedEnds[count - 1], end);
            } else if (end > pageStart && (count == 0 || merged[count - 1] - MARGIN < pageEnd)) {
                merged[count] = start;
                mergedEnds[count++] = end;
            }
        }
        starts = Arrays.copyOf(merged, count);
        ends = Arrays.copyOf(mergedEnds, count);
    }

    /** Whether nothing stops the work from the origin on. */
    public boolean isEmpty() {
        return ends.length == 0;
    }

    /**
     * How much later work from {@code start} up to {@code end} must be to clear the first stop that it overlaps, or 0.
     * Work may touch a stop, so an operation of no length clashes only strictly inside one.
     */
    public long clearance(long start, long end) {
        Calendar page = pageOf(start);
        int stop = page.firstEndingAfter(start);
        return stop < page.ends.length && page.starts[stop] < end ? page.ends[stop] - start : 0;
    }

    /** The start of the first stop that ends after this time, which may be under way; or {@link Job#NEVER}. */
    public long nextStop(long time) {
        Calendar page = pageOf(time);
        int stop = page.firstEndingAfter(time);
        return stop < page.ends.length ? page.starts[stop] : Job.NEVER;
    }

    public boolean isStopped(long time) {
        return nextStop(time) <= time;
    }

    /** The first time after this one at which work stops or resumes. */
    public long nextChange(long time) {
        return isStopped(time) ? nextResumption(time) : nextStop(time);
    }

    /** The end of the stop that {@link #nextStop} gives. */
    public long nextResumption(long time) {
        Calendar page = pageOf(time);
        int stop = page.firstEndingAfter(time);
        return stop < page.ends.length ? page.ends[stop] : Job.NEVER;
    }

    private Calendar pageOf(long time) {
        return time >= 0 && (time < pageEnd || hours.isEmpty()) ? this : otherPage(time);
    }

    /** With no shifts, one page holds all the past. */
    private Calendar otherPage(long time) {
        long start = hours.isEmpty() ? -Job.NEVER : Math.floorDiv(time, PAGE) * PAGE;
        return otherPages.computeIfAbsent(start, unseen -> new Calendar(downtimes, hours, origin, start));
    }

    private int firstEndingAfter(long time) {
        int low = 0;
        int high = ends.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (ends[middle] <= time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
