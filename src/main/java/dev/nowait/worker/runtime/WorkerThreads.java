package dev.nowait.worker.runtime;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** The worker's threads. Whatever one of them fails to handle ends the worker, which is never left half alive. */
public final class WorkerThreads implements Executor {
    private final CountDownLatch stopped = new CountDownLatch(1);
    private final Consumer<Throwable> onFailure;
    private final ExecutorService pool;

    public WorkerThreads(Consumer<Throwable> onFailure) {
        this.onFailure = onFailure;
        AtomicInteger count = new AtomicInteger();
        pool = Executors.newCachedThreadPool(task -> {
            Thread thread = new Thread(task, "nowait-" + count.incrementAndGet());
            thread.setDaemon(true);
            return thread;
        });
    }

    @Override
    public void execute(Runnable task) {
        pool.execute(() -> guard(task));
    }

    /** Runs the task here and now, as if on one of these threads. */
    public void guard(Runnable task) {
        try {
            task.run();
        } catch (RuntimeException | Error e) {
            if (isRunning()) {
                stop();
                onFailure.accept(e);
            }
        }
    }

    public boolean isRunning() {
        return stopped.getCount() > 0;
    }

    /** Waits, and returns whether the worker is still running. */
    public boolean rest(Duration time) {
        try {
            return !stopped.await(time.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            throw interrupted(e);
        }
    }

    public void stop() {
        stopped.countDown();
    }

    /** Nothing in the worker interrupts a thread, so whoever did wants it to end. */
    public static IllegalStateException interrupted(InterruptedException e) {
        Thread.currentThread().interrupt();
        return new IllegalStateException("Interrupted", e);
    }
}
