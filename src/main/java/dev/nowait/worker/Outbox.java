package dev.nowait.worker;

import java.util.ArrayList;
import java.util.List;

/** The outcomes that wait for the next transaction, bounded in bytes. Both ends wait only briefly. Thread-safe. */
final class Outbox {
    private static final long BYTES = 8 * 1024 * 1024;
    private static final long WAIT_MS = 200;

    private final List<Outcome> outcomes = new ArrayList<>();
    private long bytes;

    /** False if there is no room yet. */
    synchronized boolean offer(Outcome outcome) {
        if (bytes >= BYTES) {
            pause();
            return false;
        }
        outcomes.add(outcome);
        bytes += outcome.bytes();
        notifyAll();
        return true;
    }

    /** May be empty. */
    synchronized List<Outcome> takeAll() {
        if (outcomes.isEmpty()) {
            pause();
        }
        List<Outcome> all = List.copyOf(outcomes);
        outcomes.clear();
        bytes = 0;
        notifyAll();
        return all;
    }

    @SuppressWarnings("WaitNotInLoop") // The callers' callers loop.
    private synchronized void pause() {
        try {
            wait(WAIT_MS);
        } catch (InterruptedException e) {
            throw Crew.interrupted(e);
        }
    }
}
