package dev.nowait.search.run;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntConsumer;

/** Runs a task on several threads, the caller's among them. */
public final class SearchThreads {
    private static final ExecutorService HELPERS = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "nowait-search");
        thread.setDaemon(true);
        return thread;
    });

    private SearchThreads() {}

    /** Gives each thread its number, 0 for the caller, and waits for all. The first to fail ends the budget. */
    public static void run(int threads, Budget budget, IntConsumer task) {
        List<CompletableFuture<Void>> helpers = new ArrayList<>();
        for (int thread = 1; thread < threads; thread++) {
            int number = thread;
            helpers.add(CompletableFuture.runAsync(() -> endOnFailure(budget, task, number), HELPERS));
        }
        try {
            endOnFailure(budget, task, 0);
        } finally {
            for (CompletableFuture<Void> helper : helpers) {
                helper.join();
            }
        }
    }

    private static void endOnFailure(Budget budget, IntConsumer task, int thread) {
        try {
            task.accept(thread);
        } catch (RuntimeException | Error e) {
            budget.end();
            throw e;
        }
    }
}
