package dev.nowait.cli;

import dev.nowait.kafka.Settings;
import dev.nowait.kafka.Topics;
import dev.nowait.line.event.Refusal;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.utils.Utils;

/** Asks Kafka one question and explains a failure. Its clients would retry for minutes, then report only a timeout. */
final class FirstContact {
    private static final Duration CONNECT_LIMIT = Duration.ofSeconds(3);
    private static final String ANSWER_LIMIT_MS = "15000";

    private FirstContact() {}

    static boolean topicExists(Settings settings, String topic) throws InterruptedException {
        String servers = settings.bootstrapServers();
        requireListener(servers);
        try (Admin admin = open(settings)) {
            Topics.await(admin.describeTopics(List.of(topic)).allTopicNames());
            return true;
        } catch (UnknownTopicOrPartitionException missing) {
            return false;
        } catch (TimeoutException e) {
            throw new IllegalStateException(
                    "Something listens at " + servers + ", but no broker answers. Check KAFKA_SECURITY_PROTOCOL,"
                            + " and that the address which the broker advertises can be reached from here.",
                    e);
        } catch (KafkaException e) {
            throw new IllegalStateException(
                    "Kafka at " + servers + " refused access to the topic " + topic + ": " + e.getMessage(), e);
        }
    }

    private static Admin open(Settings settings) {
        Map<String, Object> properties = settings.clientProperties();
        if (!properties.containsKey(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG)
                && properties.putIfAbsent(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, ANSWER_LIMIT_MS) == null) {
            properties.put(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, ANSWER_LIMIT_MS);
        }
        try {
            return Admin.create(properties);
        } catch (KafkaException e) {
            Throwable cause = e;
            while (cause.getCause() != null) {
                cause = cause.getCause();
            }
            throw new Refusal("The KAFKA_* settings cannot be used: " + cause);
        }
    }

    private static void requireListener(String servers) throws InterruptedException {
        List<String> addresses =
                Arrays.stream(servers.split(",")).map(String::strip).toList();
        long deadline = System.nanoTime() + CONNECT_LIMIT.toNanos();
        while (addresses.stream().noneMatch(FirstContact::listens)) {
            if (System.nanoTime() > deadline) {
                throw new IllegalStateException("No Kafka broker is reachable at " + servers
                        + ". Start one with `nowait broker`, or set KAFKA_BOOTSTRAP_SERVERS.");
            }
            Thread.sleep(200);
        }
    }

    private static boolean listens(String address) {
        String host = Utils.getHost(address);
        if (host == null || !address.matches(".*:\\d{1,5}") || Utils.getPort(address) > 65_535) {
            throw new Refusal("KAFKA_BOOTSTRAP_SERVERS must list host:port, not \"" + address + "\".");
        }
        try {
            return Arrays.stream(InetAddress.getAllByName(host))
                    .anyMatch(each -> accepts(new InetSocketAddress(each, Utils.getPort(address))));
        } catch (IOException unknownHost) {
            return false;
        }
    }

    private static boolean accepts(InetSocketAddress address) {
        try (Socket socket = new Socket()) {
            socket.connect(address, (int) CONNECT_LIMIT.toMillis());
            return true;
        } catch (IOException refused) {
            return false;
        }
    }
}
