package dev.nowait.worker.plan;

import dev.nowait.worker.runtime.WorkerClock;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;

/**
 * Shares the solver's threads and heap among the lines, first come, first served. A task gets the free cores divided by
 * the tasks that can start, so a lone one gets all. A lengthy task is suspended after each slice while others wait, and keeps
 * its search's memory meanwhile. Thread-safe.
 */
public final class SolveScheduler {
    /** As long as the default time box, so that a solve of that length is never interrupted. */
    static final Duration SLICE = Duration.ofSeconds(1);

    interface Task {
        /** Asked under this object's lock, for the last time just before {@link #run}. */
        Demand demand();

        void run(Share share);
    }

    /** A lengthy task may run for more than a slice. */
    record Demand(long heapBytes, boolean lengthy) {}

    private final Heap lengthyHeap;
    private final Heap briefHeap;
    private final Duration patience;
    private final WorkerClock clock;
    private final Executor executor;
    private final Deque<Share> queue = new ArrayDeque<>();
    private final Set<Share> started = new HashSet<>();
    private int free;

    /** A task that shows no life for as long as {@code patience} counts as hung. */
    public SolveScheduler(int threads, long heapBytes, Duration patience, WorkerClock clock, Executor executor) {
        this.free = threads;
        // Apart, so that a brief task never waits for a lengthy one. At most two lengthy ones a core are under way.
        this.lengthyHeap = new Heap(heapBytes * 2 / 3, heapBytes / 3 / threads);
        this.briefHeap = new Heap(heapBytes / 3, 0);
        this.patience = patience;
        this.clock = clock;
        this.executor = executor;
    }

    synchronized void request(List<? extends Task> tasks) {
        tasks.forEach(task -> queue.add(new Share(task)));
        dispatch();
    }

    /** The whole process has stood still, so the tasks could show no life. */
    synchronized void excusePause() {
        started.stream().filter(share -> share.holdsCores).forEach(Share::showLife);
    }

    /** Names a hung task, if there is one. Its thread cannot be ended, but its cores go to the others. */
    synchronized Optional<String> evictHung() {
        long now = clock.nanos();
        List<Share> hung = started.stream()
                .filter(share -> !share.suspended && now - share.lastLifeNanos > patience.toNanos())
                .toList();
        hung.forEach(Share::releaseCores);
        dispatch();
        return hung.stream().findFirst().map(share -> share.task.toString());
    }

    private void dispatch() {
        List<Share> admitted = admit();
        for (int index = 0; index < admitted.size(); index++) {
            start(admitted.get(index), free / (admitted.size() - index));
        }
    }

    /** Resumes suspended tasks, and gives the new ones for which there is heap and a core, in their turn. */
    private List<Share> admit() {
        List<Share> admitted = new ArrayList<>();
        Set<Heap> exhausted = new HashSet<>();
        for (Iterator<Share> waiting = queue.iterator(); free > admitted.size() && waiting.hasNext(); ) {
            Share next = waiting.next();
            if (next.suspended) {
                if (next.threads > free - admitted.size()) {
                    break;
                }
                waiting.remove();
                next.takeCores();
                notifyAll();
                continue;
            }
            Demand demand = next.task.demand();
            Heap heap = heapFor(demand.lengthy());
            long bytes = Math.min(heap.size, Math.max(heap.leastClaim, demand.heapBytes()));
            if (exhausted.contains(heap) || bytes > heap.free) {
                // Smaller tasks may not pass it, or the largest would wait for ever.
                exhausted.add(heap);
            } else {
                waiting.remove();
                next.lengthy = demand.lengthy();
                next.heap = bytes;
                heap.free -= bytes;
                admitted.add(next);
            }
        }
        return admitted;
    }

    private Heap heapFor(boolean lengthy) {
        return lengthy ? lengthyHeap : briefHeap;
    }

    private void start(Share share, int threads) {
        share.threads = threads;
        share.takeCores();
        started.add(share);
        executor.execute(() -> {
            try {
                share.task.run(share);
            } finally {
                finish(share);
            }
        });
    }

    private synchronized void finish(Share share) {
        if (share.suspended) {
            queue.remove(share);
        }
        started.remove(share);
        share.releaseCores();
        heapFor(share.lengthy).free += share.heap + share.borrowed;
        dispatch();
    }

    private static final class Heap {
        private final long size;
        private final long leastClaim;
        private long free;

        Heap(long size, long leastClaim) {
            this.size = size;
            this.leastClaim = leastClaim;
            this.free = size;
        }
    }

    /** One task's claim. What it holds is guarded by the enclosing object. */
    final class Share {
        private final Task task;
        private int threads;
        private long heap;
        private long borrowed;
        private boolean lengthy;
        private boolean holdsCores;
        private volatile boolean suspended;
        private volatile long sliceStartNanos;
        private volatile long lastLifeNanos;

        private Share(Task task) {
            this.task = task;
        }

        int threads() {
            return threads;
        }

        /** Takes so much heap in all beyond the task's demand, if that leaves a quarter for the tasks to come. */
        boolean borrow(long bytes) {
            synchronized (SolveScheduler.this) {
                Heap from = heapFor(lengthy);
                long more = Math.max(0, bytes - borrowed);
                if (more > 0 && from.free - more < from.size / 4) {
                    return false;
                }
                from.free -= more;
                borrowed += more;
                return true;
            }
        }

        void showLife() {
            lastLifeNanos = clock.nanos();
        }

        /**
         * For each of the task's threads to call often: blocks while it is another task's slice, unless the task is over.
         * Returns whether it is. A task that goes on calling after that shows no life by it.
         */
        boolean giveWay(BooleanSupplier isOver) {
            if (isOver.getAsBoolean()) {
                return true;
            }
            showLife();
            if (!suspended && !(lengthy && sliceHasEnded())) {
                return false;
            }
            synchronized (SolveScheduler.this) {
                if (holdsCores && sliceHasEnded()) {
                    releaseCores();
                    suspended = true;
                    queue.add(this);
                    dispatch();
                }
                try {
                    while (suspended && !isOver.getAsBoolean()) {
                        SolveScheduler.this.wait(20);
                    }
                } catch (InterruptedException _) {
                    Thread.currentThread().interrupt();
                }
                if (suspended) {
                    // It only has to hand in its result now, which need not wait for a core.
                    queue.remove(this);
                    suspended = false;
                    showLife();
                    dispatch();
                }
            }
            return isOver.getAsBoolean();
        }

        private boolean sliceHasEnded() {
            return clock.nanos() - sliceStartNanos > SLICE.toNanos();
        }

        private void takeCores() {
            free -= threads;
            holdsCores = true;
            sliceStartNanos = clock.nanos();
            showLife();
            suspended = false;
        }

        private void releaseCores() {
            if (holdsCores) {
                free += threads;
                holdsCores = false;
            }
        }
    }
}
