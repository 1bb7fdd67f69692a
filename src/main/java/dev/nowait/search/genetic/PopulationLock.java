package dev.nowait.search.genetic;

import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Lets one thread at a time at the population. In strict form the threads take turns in a fixed round, so that what
 * each finds there does not depend on timing.
 */
final class PopulationLock {
    private static final int SPINS = 2_000;

    private final ReentrantLock lock = new ReentrantLock();
    private final Condition passed = lock.newCondition();
    private final boolean strict;
    private final boolean[] left;
    private int next;

    PopulationLock(int threads, boolean strict) {
        this.strict = strict;
        left = new boolean[threads];
    }

    /** Runs a step in the thread's turn. */
    void take(int thread, Runnable step) {
        spinThenLock();
        try {
            while (strict && next != thread) {
                passed.awaitUninterruptibly();
            }
            step.run();
            pass();
        } finally {
            lock.unlock();
        }
    }

    /** Runs a long task that touches shared results: in a turn of its own if strict, else beside the other threads. */
    void aside(int thread, Runnable task) {
        if (strict) {
            take(thread, task);
        } else {
            task.run();
        }
    }

    /** Takes the thread out of the round for good. */
    void leave(int thread) {
        lock.lock();
        try {
            left[thread] = true;
            if (next == thread) {
                pass();
            }
        } finally {
            lock.unlock();
        }
    }

    /** A turn takes a few microseconds, far less than parking and waking a thread. */
    private void spinThenLock() {
        for (int spin = 0; spin < SPINS; spin++) {
            if (!lock.isLocked() && lock.tryLock()) {
                return;
            }
            Thread.onSpinWait();
        }
        lock.lock();
    }

    private void pass() {
        if (strict) {
            for (int step = 0; step < left.length; step++) {
                next = (next + 1) % left.length;
                if (!left[next]) {
                    break;
                }
            }
            passed.signalAll();
        }
    }
}
