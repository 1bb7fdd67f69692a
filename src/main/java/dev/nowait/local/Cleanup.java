package dev.nowait.local;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;

/** Closes what it holds, last first, when it is closed or when a signal ends the process, whichever comes first. */
public final class Cleanup implements AutoCloseable {
    /** What a command does between opening and cleaning up. */
    public interface Work {
        void run() throws InterruptedException;
    }

    private final Deque<AutoCloseable> held = new ArrayDeque<>();
    private volatile boolean begun;

    public Cleanup() {
        Runtime.getRuntime().addShutdownHook(new Thread(this::close, "nowait-cleanup"));
    }

    /** Opens and holds a resource in one step, so that a signal cannot come between the two. */
    public synchronized <T extends AutoCloseable> T open(Supplier<T> opener) {
        requireNotBegun();
        T resource = opener.get();
        held.push(resource);
        return resource;
    }

    /** Runs a step that must not overlap or follow the clean-up, such as one that writes to a held folder. */
    public synchronized void unlessBegun(Runnable step) {
        requireNotBegun();
        step.run();
    }

    private void requireNotBegun() {
        if (begun) {
            throw new IllegalStateException("Stopped");
        }
    }

    /** Runs work that uses what is held. Once a signal has begun the clean-up, the work's failure is no news. */
    public void guard(Work work) throws InterruptedException {
        try {
            work.run();
        } catch (RuntimeException e) {
            if (!begun) {
                throw e;
            }
        }
    }

    @Override
    public void close() {
        begun = true;
        synchronized (this) {
            while (!held.isEmpty()) {
                try {
                    held.pop().close();
                } catch (Exception e) {
                    System.err.println("Could not clean up: " + e.getMessage());
                }
            }
        }
    }
}
