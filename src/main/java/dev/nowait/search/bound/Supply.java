package dev.nowait.search.bound;

import dev.nowait.shop.Calendar;
import dev.nowait.shop.Job;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How many operations some machines can hold at each moment, written out as far as it is asked for. Not thread-safe. */
final class Supply {
    /** One machine's part. */
    interface Source {
        int places(long time);

        /** The first time after this one at which that may change, or {@link Job#NEVER}. */
        long nextChange(long time);
    }

    private final List<Source> sources;
    private final @Nullable Source gate;
    private long[] ends = new long[16];
    private int[] places = new int[16];
    private int size;

    Supply(List<Source> sources) {
        this(sources, null);
    }

    /** While the gate has no place, no source has any. */
    Supply(List<Source> sources, @Nullable Source gate) {
        this.sources = sources;
        this.gate = gate;
    }

    /** A source that is as free as another, but for a calendar's stops. */
    static Source during(Calendar calendar, Source free) {
        return new Source() {
            @Override
            public int places(long time) {
                return calendar.isStopped(time) ? 0 : free.places(time);
            }

            @Override
            public long nextChange(long time) {
                return Math.min(calendar.nextChange(time), free.nextChange(time));
            }
        };
    }

    /** When a period of constant supply ends. The first begins at 0; ask for them in order. */
    long end(int period) {
        if (period == size) {
            extend();
        }
        return ends[period];
    }

    int places(int period) {
        return places[period];
    }

    int sources() {
        return sources.size();
    }

    private void extend() {
        if (size == ends.length) {
            ends = Arrays.copyOf(ends, 2 * size);
            places = Arrays.copyOf(places, 2 * size);
        }
        long start = size == 0 ? 0 : ends[size - 1];
        ends[size] = gate == null ? Job.NEVER : gate.nextChange(start);
        for (Source source : gate == null || gate.places(start) > 0 ? sources : List.<Source>of()) {
            places[size] += source.places(start);
            ends[size] = Math.min(ends[size], source.nextChange(start));
        }
        size++;
    }
}
