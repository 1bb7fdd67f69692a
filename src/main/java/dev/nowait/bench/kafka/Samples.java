package dev.nowait.bench.kafka;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Measured durations. */
final class Samples {
    private final List<Duration> all = new ArrayList<>();

    void add(Duration sample) {
        all.add(sample);
    }

    /** By nearest rank, in milliseconds; not a number without samples. */
    double percentile(int percent) {
        if (all.isEmpty()) {
            return Double.NaN;
        }
        Collections.sort(all);
        int rank = Math.max(1, (percent * all.size() + 99) / 100);
        return all.get(rank - 1).toNanos() / 1e6;
    }

    static double secondsSince(long nanoTime) {
        return (System.nanoTime() - nanoTime) / 1e9;
    }
}
