package dev.nowait.bench.kafka;

import dev.nowait.kafka.Settings;
import dev.nowait.kafka.Topics;
import dev.nowait.local.WorkerGroup;
import dev.nowait.local.WorkerProcess;
import java.util.List;
import java.util.Map;

/** One scenario's topics, workers and traffic. */
final class Rig implements AutoCloseable {
    static final int PARTITIONS = 6;

    /** The heap that the product promises to get by with. */
    private static final List<String> JVM_OPTIONS = List.of("-Xmx512m");

    private final WorkerGroup workers;
    private final Traffic traffic;

    Rig(WorkerGroup workers) {
        this.workers = workers;
        workers.set(Map.of("NOWAIT_PARTITIONS", Integer.toString(PARTITIONS), "NOWAIT_BOARD_ENABLED", "false"));
        Settings all = workers.settings();
        Topics.createMissing(all);
        traffic = new Traffic(all);
    }

    Traffic traffic() {
        return traffic;
    }

    /** Returns once the new worker has its share of the partitions. */
    WorkerProcess addWorker() throws InterruptedException {
        WorkerProcess worker = workers.launch(JVM_OPTIONS).awaitReady();
        workers.awaitBalance();
        return worker;
    }

    @Override
    public void close() {
        workers.close();
        traffic.close();
    }
}
