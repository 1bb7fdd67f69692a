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
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.common.KafkaException;
import org.awaitility.Awaitility;

/**
 * A cluster of local brokers, each in a process that can really be killed. Every topic is replicated to all. Each broker
 * has a listener for each {@link Link}, and advertises the link's address there, so a client that begins on a link
 * stays on it.
 */
final class Brokers implements AutoCloseable {
    private static final String READY = "ready";

    private final Path dir;
    private final List<Integer> ports;
    private final Map<Link, List<Integer>> listenerPorts = new LinkedHashMap<>();
    private final ChildProcess[] nodes;
    private int launches;

    Brokers(int count, int links, Path dir) throws IOException {
        this.dir = dir;
        this.ports = freePorts(count);
        while (listenerPorts.size() < links) {
            List<Integer> targets = freePorts(count);
            listenerPorts.put(new Link(targets), targets);
        }
        this.nodes = new ChildProcess[count];
        Arrays.setAll(nodes, this::launch);
    }

    /** A node's process: takes the folder, its number, all nodes' ports, and broker properties as NAME=value. */
    public static void main(String... args) {
        Launcher.endWithParent();
        QuietLogs.errorsOnly();
        List<Integer> ports =
                Stream.of(args[2].split(",")).map(Integer::valueOf).toList();
        Map<String, String> properties = Stream.of(args)
                .skip(3)
                .map(property -> property.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
        LocalBroker broker =
                new LocalBroker(new BrokerConfig(ports, Integer.parseInt(args[1]), Path.of(args[0]), properties));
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

    List<Link> links() {
        return List.copyOf(listenerPorts.keySet());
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
        arguments.add(ports.stream().map(String::valueOf).collect(Collectors.joining(",")));
        arguments.addAll(listenerProperties(node));
        return new ChildProcess(Launcher.java(arguments), dir.resolve("broker-" + node + "-" + ++launches + ".log"));
    }

    private List<String> listenerProperties(int node) {
        String client = "CLIENT://" + Ports.LOOPBACK + ":" + ports.get(node);
        String controller = "CONTROLLER://" + Ports.LOOPBACK + ":" + (ports.get(node) + 1);
        StringJoiner bound = new StringJoiner(",", "listeners=", "").add(client).add(controller);
        StringJoiner advertised = new StringJoiner(",", "advertised.listeners=", "").add(client);
        StringJoiner protocols = new StringJoiner(",", "listener.security.protocol.map=", "")
                .add("CLIENT:PLAINTEXT,CONTROLLER:PLAINTEXT");
        listenerPorts.forEach((link, targets) -> {
            String name = "LINK" + targets.getFirst();
            bound.add(name + "://" + Ports.LOOPBACK + ":" + targets.get(node));
            advertised.add(name + "://" + link.address(node));
            protocols.add(name + ":PLAINTEXT");
        });
        return List.of(bound.toString(), advertised.toString(), protocols.toString());
    }

    private static List<Integer> freePorts(int count) {
        return Stream.generate(Ports::free).limit(count).toList();
    }

    @Override
    public void close() throws IOException {
        Arrays.stream(nodes).forEach(ChildProcess::kill);
        for (Link link : links()) {
            link.close();
        }
    }
}
