package dev.nowait.worker.publish;

import dev.nowait.worker.runtime.WorkerThreads;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** The results that wait for the next transaction, bounded in bytes. Both ends wait only briefly. Thread-safe. */
final class Outbox {
    static final Duration WAIT = Duration.ofMillis(200);

    private static final long BYTES = 8 * 1024 * 1024;

    private final List<FoldResult> results = new ArrayList<>();
    private long bytes;

    /** False if there is no room yet. */
    synchronized boolean offer(FoldResult result) {
        if (bytes >= BYTES) {
            pause();
            return false;
        }
        results.add(result);
        bytes += result.bytes();
        notifyAll();
        return true;
    }

    /** May be empty. */
    synchronized List<FoldResult> takeAll(boolean mayWait) {
        if (mayWait && results.isEmpty()) {
            pause();
        }
        List<FoldResult> all = List.copyOf(results);
        results.clear();
        bytes = 0;
        notifyAll();
        return all;
    }

    @SuppressWarnings("WaitNotInLoop") // The callers' callers loop.
    private synchronized void pause() {
        try {
            wait(WAIT.toMillis());
        } catch (InterruptedException e) {
            throw WorkerThreads.interrupted(e);
        }
    }
}
