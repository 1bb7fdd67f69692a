package dev.nowait.local;

import dev.nowait.kafka.Settings;
import dev.nowait.kafka.Topics;
import java.nio.file.Path;
import java.time.Duration;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConsumerGroupDescription;
import org.apache.kafka.common.GroupState;
import org.apache.kafka.common.errors.GroupIdNotFoundException;

/** Worker processes with a group and topics of their own, so that many can share a broker. Closing kills them. */
public final class WorkerGroup implements AutoCloseable {
    private static final Duration BALANCE_LIMIT = Duration.ofMinutes(3);

    private final Path dir;
    private final Map<String, String> environment = new ConcurrentHashMap<>();
    private final List<WorkerProcess> workers = new CopyOnWriteArrayList<>();
    private boolean closed;

    /** The workers run in {@code dir}, and write their logs there. */
    public WorkerGroup(String bootstrapServers, Path dir) {
        this.dir = dir;
        String name = UUID.randomUUID().toString().substring(0, 8);
        environment.put("KAFKA_BOOTSTRAP_SERVERS", bootstrapServers);
        environment.put("NOWAIT_GROUP_ID", name);
        environment.put("NOWAIT_TOPIC_BATCHES", name + ".batches");
        environment.put("NOWAIT_TOPIC_SCHEDULES", name + ".schedules");
        environment.put("NOWAIT_TOPIC_REJECTED", name + ".rejected");
        environment.put("NOWAIT_TOPIC_STATE", name + ".state");
    }

    /** Settings in environment form, for workers launched from now on. */
    public void set(Map<String, String> variables) {
        environment.putAll(variables);
    }

    public Map<String, String> environment() {
        return Map.copyOf(environment);
    }

    public Settings settings() {
        return Settings.of(environment);
    }

    /** Starts a worker, and does not wait for it. */
    public synchronized WorkerProcess launch(List<String> jvmOptions) {
        if (closed) {
            throw new IllegalStateException("Stopped");
        }
        WorkerProcess worker = WorkerProcess.start(environment, jvmOptions, dir);
        workers.add(worker);
        return worker;
    }

    /** Waits until the running workers, and no others, hold all partitions in even shares. */
    public void awaitBalance() throws InterruptedException {
        long deadline = System.nanoTime() + BALANCE_LIMIT.toNanos();
        try (Admin admin = Admin.create(settings().clientProperties())) {
            while (!isBalanced(admin)) {
                if (System.nanoTime() > deadline) {
                    throw workers.getLast().failure("The workers did not share out the partitions");
                }
                Thread.sleep(100);
            }
        }
    }

    public ConsumerGroupDescription describe(Admin admin) {
        return Topics.await(admin.describeConsumerGroups(List.of(settings().groupId()))
                        .all())
                .values()
                .iterator()
                .next();
    }

    private boolean isBalanced(Admin admin) {
        Settings settings = settings();
        ConsumerGroupDescription group;
        try {
            group = describe(admin);
        } catch (GroupIdNotFoundException notYet) {
            return false;
        }
        IntSummaryStatistics shares = group.members().stream()
                .mapToInt(member -> member.assignment().topicPartitions().size())
                .summaryStatistics();
        return group.groupState() == GroupState.STABLE
                && shares.getCount()
                        == workers.stream().filter(WorkerProcess::isAlive).count()
                && shares.getSum() == Topics.partitionCounts(admin, settings).getOrDefault(settings.batchesTopic(), -1)
                && shares.getMax() - shares.getMin() <= 1;
    }

    @Override
    public synchronized void close() {
        closed = true;
        workers.forEach(WorkerProcess::kill);
    }
}
