package dev.nowait.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nowait.harness.Plant;
import dev.nowait.harness.Workload;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** Sends a workload from a thread of its own, so that every fault meets batches in flight. */
final class Feeder implements AutoCloseable {
    private static final Duration PAUSE = Duration.ofMillis(30);

    private final FutureTask<Void> task;
    private volatile boolean finishing;

    /** Sends until told to finish, and until so many different valid batches have gone. */
    Feeder(Plant plant, Workload workload, int leastBatches) {
        task = new FutureTask<>(() -> {
            Set<String> batchIds = new HashSet<>();
            while (!finishing || batchIds.size() < leastBatches) {
                Workload.Input input = workload.next();
                if (input.valid() == null) {
                    plant.sendInvalidTo(
                            input.partition(), input.key(), input.invalid().getBytes(UTF_8));
                } else {
                    plant.sendTo(input.partition(), input.key(), input.valid());
                    batchIds.add(input.valid().batchId());
                }
                Thread.sleep(finishing ? 0 : PAUSE.toMillis());
            }
            return null;
        });
        new Thread(task, "feeder").start();
    }

    /** Throws what stopped the sending, if anything has. */
    void check() throws ExecutionException, InterruptedException {
        if (task.isDone()) {
            task.get();
        }
    }

    void finish() throws ExecutionException, InterruptedException {
        finishing = true;
        task.get();
    }

    @Override
    public void close() {
        task.cancel(true);
    }
}
