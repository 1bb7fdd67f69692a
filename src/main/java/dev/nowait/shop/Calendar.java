package dev.nowait.shop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One stage's downtimes that end after the plan's start, merged and in order. Immutable. */
public final class Calendar {
    private final long[] starts;
    private final long[] ends;

    private Calendar(long[] starts, long[] ends) {
        this.starts = starts;
        this.ends = ends;
    }

    /** The downtimes that matter to a plan, in order of their starts. */
    static List<Downtime> ahead(List<Downtime> downtimes, long planStart) {
        List<Downtime> ahead = new ArrayList<>();
        for (Downtime downtime : downtimes) {
            if (Seconds.ceil(downtime.end()) > planStart && downtime.start().isBefore(downtime.end())) {
                ahead.add(downtime);
            }
        }
        if (ahead.size() > 1) {
            ahead.sort(Comparator.comparing(Downtime::start));
        }
        return ahead;
    }

    /** The calendar of one stage or, for null, the times at which any stage is down. */
    static Calendar of(@Nullable String stage, List<Downtime> sorted, long planStart) {
        long[] starts = new long[sorted.size()];
        long[] ends = new long[sorted.size()];
        int count = 0;
        for (Downtime downtime : sorted) {
            if (stage == null || downtime.stage() == null || downtime.stage().equals(stage)) {
                long start = Seconds.floor(downtime.start()) - planStart;
                long end = Seconds.ceil(downtime.end()) - planStart;
                if (count > 0 && start < ends[count - 1]) {
                    ends[count - 1] = Math.max(ends[count - 1], end);
                } else {
                    starts[count] = start;
                    ends[count++] = end;
                }
            }
        }
        return new Calendar(Arrays.copyOf(starts, count), Arrays.copyOf(ends, count));
    }

    public boolean isEmpty() {
        return ends.length == 0;
    }

    /**
     * How much later work from {@code start} up to {@code end} must be to clear the first downtime that it overlaps,
     * or 0. Work may touch a downtime, so an operation of no length clashes only strictly inside one.
     */
    public long clearance(long start, long end) {
        int low = 0;
        int high = ends.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (ends[middle] <= start) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low < ends.length && starts[low] < end ? ends[low] - start : 0;
    }
}
