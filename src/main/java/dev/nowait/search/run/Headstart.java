package dev.nowait.search.run;

import java.util.concurrent.atomic.AtomicLong;

/**
 * How long a search's first thread runs alone. Small books are proven before a second thread could help. And in a fresh
 * JVM more threads make fewer children: they starve the JIT and fight over its profile counters.
 */
public final class Headstart {
    private static final long WARM_NANOS = 3_000_000;
    private static final long COLD_NANOS = 300 * 1_000_000L;
    private static final double LARGEST_SHARE = 0.4;
    private static final AtomicLong SEARCHED_NANOS = new AtomicLong();

    private Headstart() {}

    public static long nanos(Budget budget) {
        long wanted = Math.max(WARM_NANOS, COLD_NANOS - SEARCHED_NANOS.get());
        return budget.isCounted() ? 0 : Math.min(wanted, (long) (LARGEST_SHARE * 1e9 * budget.seconds()));
    }

    public static void recordSearch(long nanos) {
        SEARCHED_NANOS.addAndGet(nanos);
    }
}
