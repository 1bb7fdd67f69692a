package dev.nowait.faults;

import dev.nowait.harness.Command;
import dev.nowait.harness.Plant;
import dev.nowait.kafka.Topics;
import dev.nowait.local.BrokerConfig;
import dev.nowait.local.ChildProcess;
import dev.nowait.local.Launcher;
import dev.nowait.local.LocalBroker;
import dev.nowait.local.Ports;
import dev.nowait.local.QuietLogs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.common.KafkaException;
import org.awaitility.Awaitility;

/** A cluster of local brokers, each in a process that can really be killed. Every topic is replicated to all. */
final class Brokers implements AutoCloseable {
    private static final String READY = "ready";

    private final Path dir;
    private final List<Integer> ports;
    private final ChildProcess[] nodes;
    private int launches;

    Brokers(int count, Path dir) {
        this.dir = dir;
        this.ports = Stream.generate(Ports::free).limit(count).toList();
        this.nodes = new ChildProcess[count];
        Arrays.setAll(nodes, this::launch);
    }

    /** A node's process: takes the folder, its number, and all nodes' ports. */
    public static void main(String... args) {
        Launcher.endWithParent();
        QuietLogs.errorsOnly();
        List<Integer> ports = Stream.of(args).skip(2).map(Integer::valueOf).toList();
        LocalBroker broker =
                new LocalBroker(new BrokerConfig(ports, Integer.parseInt(args[1]), Path.of(args[0]), Map.of()));
        Runtime.getRuntime().addShutdownHook(new Thread(broker::close));
        broker.start();
        System.out.println(READY);
    }

    int count() {
        return nodes.length;
    }

    String bootstrapServers() {
        return new BrokerConfig(ports, 0, dir, Map.of()).bootstrapServers();
    }

    ChildProcess node(int node) {
        return nodes[node];
    }

    /** Waits for a node's end, and starts it again on its old data. */
    void relaunch(int node) throws InterruptedException {
        nodes[node].awaitExit(Plant.PATIENCE);
        nodes[node] = launch(node);
        awaitHealth();
    }

    /** Until every replica is in sync, the next fault could take a partition's last copy, which no client survives. */
    void awaitHealth() {
        for (ChildProcess node : nodes) {
            Awaitility.await().atMost(Plant.PATIENCE).until(() -> {
                if (!node.isAlive()) {
                    throw node.failure("A broker stopped");
                }
                return node.log().lines().anyMatch(READY::equals);
            });
        }
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", bootstrapServers()))) {
            Awaitility.await("all replicas in sync")
                    .atMost(Plant.PATIENCE)
                    .ignoreExceptionsInstanceOf(KafkaException.class)
                    .until(() -> isInSync(admin));
        }
    }

    private boolean isInSync(Admin admin) {
        var names = Topics.await(
                admin.listTopics(new ListTopicsOptions().listInternal(true)).names());
        return Topics.await(admin.describeTopics(names).allTopicNames()).values().stream()
                .flatMap(topic -> topic.partitions().stream())
                .allMatch(partition -> partition.isr().size() == nodes.length);
    }

    private ChildProcess launch(int node) {
        List<String> arguments = new ArrayList<>(Command.QUICK_START);
        arguments.addAll(List.of("-Xmx512m", "-cp", System.getProperty("java.class.path"), Brokers.class.getName()));
        arguments.addAll(List.of(dir.toString(), Integer.toString(node)));
        ports.forEach(port -> arguments.add(port.toString()));
        return new ChildProcess(Launcher.java(arguments), dir.resolve("broker-" + node + "-" + ++launches + ".log"));
    }

    @Override
    public void close() {
        Arrays.stream(nodes).forEach(ChildProcess::kill);
    }
}
