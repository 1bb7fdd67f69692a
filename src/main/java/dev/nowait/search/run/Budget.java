package dev.nowait.search.run;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * When one run must end: at a deadline, or after a number of children. A counted budget never reads the clock, so a
 * run that it governs is repeatable. Thread-safe.
 */
public final class Budget {
    /** Roughly what a child costs for each of its jobs; turns a count of children into a size for the other phases. */
    private static final double NANOS_PER_CHILD_AND_JOB = 200;

    private static final double LEAST_COUNTED_NANOS = 2e8;

    private final Observer observer;
    private final long start;
    private final double nanos;
    private final long children;
    private final boolean counted;
    private final CountDownLatch ended = new CountDownLatch(1);

    private Budget(Observer observer, long start, double nanos, long children, boolean counted) {
        this.observer = observer;
        this.start = start;
        this.nanos = nanos;
        this.children = children;
        this.counted = counted;
    }

    public static Budget timed(long startedNanos, Duration box, Observer observer) {
        observer.endsIn(box.minusNanos(System.nanoTime() - startedNanos));
        return new Budget(observer, startedNanos, (double) box.toNanos(), Long.MAX_VALUE, false);
    }

    public static Budget counted(long children, int jobs, Observer observer) {
        double nanos = Math.max(LEAST_COUNTED_NANOS, NANOS_PER_CHILD_AND_JOB * children * jobs);
        return new Budget(observer, 0, nanos, children, true);
    }

    /** This budget or, if it is a shorter box, one of that length from now on. */
    public Budget orAtLeast(Duration box) {
        return counted || nanos >= box.toNanos() ? this : timed(System.nanoTime(), box, observer);
    }

    /** The first part of this budget. Ending it does not end this one. */
    public Budget first(double share) {
        return new Budget(observer, start, share * nanos, counted ? (long) (share * children) : children, counted);
    }

    /** This box, ended so much earlier, or by a quarter if that is less. */
    public Budget leaving(long reserveNanos) {
        return counted ? this : first(Math.max(0.75, 1 - reserveNanos / nanos));
    }

    /** What is left after so many children have been made under {@link #first}. */
    public Budget after(long made) {
        return counted ? new Budget(observer, start, nanos, children - made, true) : this;
    }

    /** A short budget for tidying up after this one, of the same kind, which nothing ends early. */
    public Budget followedBy(Duration box) {
        return new Budget(Observer.NONE, System.nanoTime(), (double) box.toNanos(), 0, counted);
    }

    public boolean isCounted() {
        return counted;
    }

    /** The length of the box; for a counted budget, a nominal one. */
    public double seconds() {
        return nanos / 1e9;
    }

    /** Ends the run for all its threads. */
    public void end() {
        ended.countDown();
    }

    /** Waits so long, or until the run is ended, and tells whether it was. */
    public boolean endsWithin(long waitNanos) {
        try {
            return ended.await(waitNanos, TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return true;
        }
    }

    /** Whether work in hand must be dropped. */
    public boolean isOver() {
        return ended.getCount() == 0 || (!counted && System.nanoTime() - start >= nanos) || observer.wantsStop();
    }

    /** The number of children that the budget allows: its count if it has one, else the estimate. */
    public double children(double estimate) {
        return counted ? (double) children : estimate;
    }

    public boolean allowsChild(long made) {
        return made < children && !isOver();
    }

    /** How much of the budget is spent, from 0 to 1. */
    public double progress(long made) {
        return Math.min(1, counted ? (double) made / children : (System.nanoTime() - start) / nanos);
    }

    /** A share of the whole budget, from now on, for one thread's task. */
    public Allowance allow(double share) {
        return new Allowance(share * nanos);
    }

    /** A part of the budget. Not thread-safe. */
    public final class Allowance {
        public static final long NANOS_BETWEEN_CHECKS = 20_000;

        private final long from = counted ? 0 : System.nanoTime();
        private final double limit;
        private long estimated;
        private long nextCheck;
        private boolean spent;

        private Allowance(double limit) {
            this.limit = limit;
        }

        /** Books work that takes roughly so many nanoseconds, and tells whether the task may go on. */
        public boolean spend(long roughNanos) {
            estimated += roughNanos;
            if (!spent && estimated >= nextCheck) {
                nextCheck = estimated + NANOS_BETWEEN_CHECKS;
                spent = isOver() || (counted ? estimated : System.nanoTime() - from) > limit;
            }
            return !spent;
        }

        /** A counted search does not ask, so that its plan never depends on what else runs. */
        public boolean mayTakeBytes(long bytes) {
            return counted || observer.allowsProofBytes(bytes);
        }

        /** The part of it that has been spent, which may be above 1. */
        public double used() {
            return (counted ? estimated : System.nanoTime() - from) / limit;
        }

        public boolean isSpent() {
            return spent;
        }
    }
}
