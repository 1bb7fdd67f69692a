package dev.nowait.faults;

import dev.nowait.harness.History;
import dev.nowait.harness.Plant;
import dev.nowait.harness.Signals;
import dev.nowait.harness.Workload;
import dev.nowait.local.WorkerProcess;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * Sends a seeded workload through seeded faults, then has the checkers judge all that came back. The seed fixes the
 * records, the faults and their victims; where each fault meets the work is up to the machine.
 */
final class FaultRun {
    private static final int PARTITIONS = 6;
    private static final int LEAST_WORKERS = 2;
    private static final int MOST_WORKERS = 3;

    private final Random random;
    private final Brokers brokers;
    private final Plant plant;
    private final List<WorkerProcess> workers = new ArrayList<>();
    private final long start = System.nanoTime();
    private int ownExits;

    FaultRun(Random random, Brokers brokers, Plant plant) {
        this.random = random;
        this.brokers = brokers;
        this.plant = plant.set(Plant.QUICK_FAILOVER).set("NOWAIT_PARTITIONS", Integer.toString(PARTITIONS));
    }

    void run(List<Fault> faults, int lines, int leastBatches) throws Exception {
        brokers.awaitHealth();
        plant.createTopics();
        try (Feeder feeder = new Feeder(plant, new Workload(random.nextLong(), lines, PARTITIONS), leastBatches)) {
            for (Fault fault : faults) {
                keepWorkersRunning();
                awaitProgress();
                Thread.sleep(random.nextInt(500));
                feeder.check();
                report(fault.name());
                inflict(fault);
            }
            keepWorkersRunning();
            feeder.finish();
        }
        keepWorkersRunning();
        plant.assertPromisesKept();
        History history = plant.history();
        report(
                "%d faults; %d valid batches and repeats over %d lines; %d schedules; %d dead letters; %d workers ended by themselves"
                        .formatted(
                                faults.size(),
                                history.valid().size(),
                                lines,
                                history.schedules().size(),
                                history.deadLetters().size(),
                                ownExits));
    }

    private void inflict(Fault fault) throws IOException, InterruptedException {
        int victim = random.nextInt(LEAST_WORKERS);
        int node = random.nextInt(brokers.count());
        switch (fault) {
            case WORKER_JOINS -> {
                if (workers.size() == MOST_WORKERS) {
                    terminate(workers.remove(victim));
                }
                workers.add(plant.launchWorker());
            }
            case WORKER_TERMINATED -> terminate(workers.remove(victim));
            case WORKER_KILLED -> workers.remove(victim).kill();
            case WORKER_PAUSED -> pause(workers.get(victim));
            case BROKER_RESTARTED -> {
                brokers.node(node).terminate();
                brokers.relaunch(node);
            }
            case BROKER_KILLED -> {
                brokers.node(node).kill();
                brokers.relaunch(node);
            }
        }
    }

    private static void terminate(WorkerProcess worker) throws InterruptedException {
        worker.terminate();
        worker.awaitExit(Plant.PATIENCE);
    }

    private void pause(WorkerProcess worker) throws IOException, InterruptedException {
        plant.awaitBalance();
        Signals.STOP.sendTo(worker);
        plant.await("the group to drop the paused worker", () -> plant.groupSize() < workers.size());
        awaitProgress();
        Signals.CONT.sendTo(worker);
    }

    /** Replaces workers that have ended, as Kubernetes would. A worker may end itself when it has been fenced. */
    private void keepWorkersRunning() {
        plant.await("ready workers", () -> {
            int before = workers.size();
            workers.removeIf(worker -> !worker.isAlive());
            ownExits += before - workers.size();
            while (workers.size() < LEAST_WORKERS) {
                workers.add(plant.launchWorker());
            }
            return workers.stream().allMatch(WorkerProcess::isReady);
        });
    }

    private void awaitProgress() {
        int before = plant.schedules().size();
        plant.await("new schedules", () -> plant.schedules().size() >= before + PARTITIONS);
    }

    private void report(String event) {
        System.out.printf("%4d s  %s%n", (System.nanoTime() - start) / 1_000_000_000, event);
    }
}
