package dev.nowait.harness;

import dev.nowait.local.BrokerConfig;
import dev.nowait.local.Cleanup;
import dev.nowait.local.LocalBroker;
import dev.nowait.local.Ports;
import dev.nowait.local.QuietLogs;
import dev.nowait.local.TempFolder;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.testcontainers.kafka.KafkaContainer;

/** Brokers for tests. Most share one, and keep apart by their topics' names: see {@link Plant}. */
public final class TestKafka {
    private static final String PLAIN_LOGIN = "org.apache.kafka.common.security.plain.PlainLoginModule required ";
    private static final Cleanup AT_EXIT = new Cleanup();

    /** Compaction is looked for often, so that a test can wait for it. */
    private static final Map<String, String> PROPERTIES = Map.of("log.cleaner.backoff.ms", "200");

    private static String shared;

    private TestKafka() {}

    /** The shared broker: in this process, or from Testcontainers if {@code nowait.containers} is true. */
    public static synchronized String bootstrapServers() {
        if (shared == null) {
            QuietLogs.off();
            shared = Boolean.getBoolean("nowait.containers") ? startContainer() : startLocal();
        }
        return shared;
    }

    /** A broker of the caller's own, not yet started, for tests that stop it or set it up differently. */
    public static LocalBroker own(Path dir, Map<String, String> properties) {
        QuietLogs.off();
        return new LocalBroker(
                BrokerConfig.single(Ports.free(), dir).with(PROPERTIES).with(properties));
    }

    /** Broker properties that demand SASL/PLAIN. The broker itself logs in as {@code broker}. */
    public static Map<String, String> saslBroker(Map<String, String> passwordsByUser) {
        StringBuilder login = new StringBuilder(PLAIN_LOGIN + "username=broker password=internal user_broker=internal");
        passwordsByUser.forEach((user, password) -> login.append(" user_%s=\"%s\"".formatted(user, password)));
        return Map.of(
                "listener.security.protocol.map", "CLIENT:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT",
                "sasl.enabled.mechanisms", "PLAIN",
                "sasl.mechanism.inter.broker.protocol", "PLAIN",
                "listener.name.client.plain.sasl.jaas.config", login + ";");
    }

    /** The product's settings, in environment form, that log in to such a broker. */
    public static Map<String, String> saslClient(String user, String password) {
        return Map.of(
                "KAFKA_SECURITY_PROTOCOL", "SASL_PLAINTEXT",
                "KAFKA_SASL_MECHANISM", "PLAIN",
                "KAFKA_SASL_JAAS_CONFIG", PLAIN_LOGIN + "username=\"%s\" password=\"%s\";".formatted(user, password));
    }

    private static String startLocal() {
        Path dir = AT_EXIT.open(() -> TempFolder.create("test-kafka")).path();
        return AT_EXIT.open(() -> own(dir, Map.of()).start()).bootstrapServers();
    }

    private static String startContainer() {
        Map<String, String> environment = new HashMap<>();
        environment.put("KAFKA_MESSAGE_MAX_BYTES", Integer.toString(17 * 1024 * 1024));
        environment.put("KAFKA_GROUP_MIN_SESSION_TIMEOUT_MS", "1000");
        environment.put("KAFKA_TRANSACTION_ABORT_TIMED_OUT_TRANSACTION_CLEANUP_INTERVAL_MS", "1000");
        environment.put("KAFKA_LOG_CLEANER_BACKOFF_MS", "200");
        KafkaContainer container = AT_EXIT.open(() -> new KafkaContainer("apache/kafka:4.4.0").withEnv(environment));
        container.start();
        return container.getBootstrapServers();
    }
}
