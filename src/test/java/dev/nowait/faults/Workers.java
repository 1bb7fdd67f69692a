package dev.nowait.faults;

import dev.nowait.harness.Plant;
import dev.nowait.kafka.Topics;
import dev.nowait.local.ChildProcess;
import dev.nowait.local.WorkerProcess;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.MemberDescription;
import org.apache.kafka.common.errors.GroupIdNotFoundException;

/** The running workers of a {@link FaultRun}, oldest first, each on a link of its own. */
final class Workers implements AutoCloseable {
    static final int LEAST = 2;
    static final int MOST = 3;

    /** The name is its Kafka client id. */
    record Worker(String name, ChildProcess process, Link link) {
        boolean isOfRelease1() {
            return !(process instanceof WorkerProcess);
        }
    }

    /** So that a commit can time out, and be in doubt, within a fault of a few seconds. */
    private static final String COMMIT_WAIT_MS = "2000";

    private final Plant plant;
    private final List<Link> links;
    private final Admin admin;
    private final List<Worker> running = new ArrayList<>();
    private final List<Worker> ended = new ArrayList<>();
    private int launches;

    Workers(Plant plant, List<Link> links) {
        this.plant = plant;
        this.links = links;
        this.admin = plant.admin();
    }

    List<Worker> running() {
        return List.copyOf(running);
    }

    /** Those that nobody told to end. */
    List<Worker> endedByThemselves() {
        return List.copyOf(ended);
    }

    void launch() {
        launch(plant::launchWorker);
    }

    void launch(Release1 release) {
        launch(settings -> release.launchWorker(settings, plant.dir()));
    }

    void terminate(Worker worker) throws InterruptedException {
        running.remove(worker);
        worker.process().terminate();
        worker.process().awaitExit(Plant.PATIENCE);
    }

    void kill(Worker worker) {
        running.remove(worker);
        worker.process().kill();
    }

    /** Meanwhile replaces workers that end, as Kubernetes would. */
    void await(String what, BooleanSupplier condition) {
        replaceEnded();
        plant.await(what, () -> {
            replaceEnded();
            return condition.getAsBoolean();
        });
    }

    /** Until each has partitions, and its probe says so too. */
    void awaitReady() {
        await("ready workers", () -> {
            Map<String, Integer> shares = shares();
            return running.stream()
                    .allMatch(worker -> shares.getOrDefault(worker.name(), 0) > 0
                            && (!(worker.process() instanceof WorkerProcess process) || process.isReady()));
        });
    }

    void awaitDropped(Worker worker) {
        await("the group to drop " + worker.name(), () -> !shares().containsKey(worker.name()));
    }

    private void launch(Function<Map<String, String>, ChildProcess> starter) {
        List<Link> free = new ArrayList<>(links);
        running.forEach(worker -> free.remove(worker.link()));
        Link link = free.getFirst();
        String name = "worker-" + ++launches;
        Map<String, String> settings = new HashMap<>(plant.environment());
        settings.put("KAFKA_BOOTSTRAP_SERVERS", link.addresses());
        settings.put("KAFKA_CLIENT_ID", name);
        settings.put("KAFKA_MAX_BLOCK_MS", COMMIT_WAIT_MS);
        running.add(new Worker(name, starter.apply(settings), link));
    }

    private void replaceEnded() {
        running.stream().filter(worker -> !worker.process().isAlive()).forEach(ended::add);
        running.removeAll(ended);
        while (running.size() < LEAST) {
            launch();
        }
    }

    /** The number of partitions of each member of the group. */
    private Map<String, Integer> shares() {
        String group = plant.settings().groupId();
        try {
            return Topics.await(admin.describeConsumerGroups(List.of(group)).all()).get(group).members().stream()
                    .collect(Collectors.toMap(
                            MemberDescription::clientId,
                            member -> member.assignment().topicPartitions().size(),
                            Integer::sum));
        } catch (GroupIdNotFoundException notYet) {
            return Map.of();
        }
    }

    @Override
    public void close() {
        running().forEach(this::kill);
        admin.close();
    }
}
