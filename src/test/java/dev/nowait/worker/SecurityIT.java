package dev.nowait.worker;

import static dev.nowait.harness.Batches.add;
import static org.apache.kafka.common.acl.AclOperation.DESCRIBE_CONFIGS;
import static org.apache.kafka.common.acl.AclOperation.READ;
import static org.apache.kafka.common.acl.AclOperation.WRITE;
import static org.apache.kafka.common.resource.PatternType.LITERAL;
import static org.apache.kafka.common.resource.PatternType.PREFIXED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.harness.Command;
import dev.nowait.harness.Plant;
import dev.nowait.harness.TestKafka;
import dev.nowait.kafka.Settings;
import dev.nowait.kafka.Topics;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Refusal;
import dev.nowait.local.LocalBroker;
import dev.nowait.local.WorkerProcess;
import dev.nowait.wire.BatchJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A broker that demands TLS, a login and ACLs. Each user has exactly the rights that docs/operations.md lists. */
class SecurityIT {
    /** Every password holds this word, beside what a configuration system might expand. */
    private static final String SECRET = "sesame";

    private static final String STORE_PASSWORD = "store-" + SECRET;

    @TempDir
    static Path dir;

    private static LocalBroker broker;

    @BeforeAll
    static void startBroker() throws Exception {
        String keytool =
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
        List<String> command = new ArrayList<>(List.of(keytool, "-keystore", store(), "-storepass", STORE_PASSWORD));
        command.addAll(List.of("-genkeypair -keyalg EC -dname CN=broker -ext san=ip:127.0.0.1".split(" ", -1)));
        assertThat(new ProcessBuilder(command).start().waitFor()).isZero();

        Map<String, String> passwords = new HashMap<>();
        List.of("admin", "worker", "erp", "mes").forEach(user -> passwords.put(user, password(user)));
        Map<String, String> properties = new HashMap<>(TestKafka.saslBroker(passwords));
        properties.putAll(Map.of(
                "listener.security.protocol.map",
                "CLIENT:SASL_SSL,CONTROLLER:PLAINTEXT",
                "ssl.keystore.location",
                store(),
                "ssl.keystore.password",
                STORE_PASSWORD,
                "ssl.truststore.location",
                store(),
                "ssl.truststore.password",
                STORE_PASSWORD,
                "authorizer.class.name",
                "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                "super.users",
                "User:broker;User:admin;User:ANONYMOUS"));
        broker = TestKafka.own(dir, properties).start();
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    @Test
    void everyClientLogsInNeedsNoRightToCreateTopicsAndLogsNoSecret() throws Exception {
        try (Plant plant = Plant.on(broker.bootstrapServers()).set(login("admin", password("admin")))) {
            grantRights(plant);
            WorkerProcess worker = plant.set(login("worker", password("worker")))
                    .jvm("-Dquarkus.log.level=DEBUG", "-Dquarkus.log.category.\"dev.nowait\".level=DEBUG")
                    .jvm("-Dquarkus.log.category.\"org.apache.kafka.clients\".level=INFO")
                    .jvm("-Dquarkus.log.category.\"org.apache.kafka.common.config\".level=INFO")
                    .launchWorker();
            plant.set(login("admin", password("admin")));
            plant.await("the complaint", () -> worker.log().contains("is missing, and this user may not create it"));
            assertThat(worker.isReady()).isFalse();
            plant.createTopics();
            worker.awaitReady();

            Batch batch = add("sent", "oven", "A");
            Path file = Files.write(dir.resolve("batch.json"), BatchJson.write(batch));
            try (Command watch = run(plant, "mes", "watch");
                    Command send = run(plant, "erp", "send", file.toString())) {
                send.expectExit(0);
                plant.expect(batch, 0);
                plant.sendInvalid("oven", new byte[0]);
                plant.sendTo(0, null, add("stray", Books.lineAt(1, "line"), "A"));

                plant.assertPromisesKept();
                watch.awaitOutput("oven");
                plant.await("the board", () -> page(worker, "api/lines").contains("oven"));
                assertThat(worker.log()).contains("sasl.jaas.config = [hidden]").doesNotContain("board cannot read");
                assertThat(List.of(worker.log(), send.log(), watch.log(), page(worker, "q/health")))
                        .noneMatch(text -> text.contains(SECRET));
            }
        }
    }

    @Test
    void aWrongPasswordIsTheStatedReasonForNotBeingReady() {
        try (Plant plant = Plant.on(broker.bootstrapServers()).set(login("worker", "wrong-" + SECRET));
                var worker = new InProcessWorker(plant)) {
            plant.await(
                    "the reason",
                    () -> worker.health().whyNotReady().orElseThrow().contains("Authentication failed"));

            assertThat(worker.health().whyNotReady().orElseThrow()).doesNotContain(SECRET);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "KAFKA_SSL_TRUSTSTORE_LOCATION, nowhere.p12, NoSuchFileException: nowhere.p12",
        "KAFKA_SESSION_TIMEOUT_MS, soon, session.timeout.ms",
        "KAFKA_COMPRESSION_TYPE, zip, compression.type"
    })
    void aClientSettingThatCannotWorkStopsTheStart(String variable, String value, String named) {
        try (Plant plant = Plant.on(broker.bootstrapServers()).set(login("admin", password("admin")));
                var worker = new InProcessWorker(plant.set(variable, value))) {
            assertThat(worker.awaitFailure()).isInstanceOf(Refusal.class).hasMessageContaining(named);
        }
    }

    private static void grantRights(Plant plant) {
        Settings settings = plant.settings();
        try (Admin admin = plant.admin()) {
            allow(admin, "worker", topic(settings.batchesTopic()), READ, WRITE);
            allow(admin, "worker", topic(settings.schedulesTopic()), READ, WRITE);
            allow(admin, "worker", topic(settings.rejectedTopic()), READ, WRITE, DESCRIBE_CONFIGS);
            allow(admin, "worker", topic(settings.stateTopic()), READ, WRITE, DESCRIBE_CONFIGS);
            allow(admin, "worker", new ResourcePattern(ResourceType.GROUP, settings.groupId(), LITERAL), READ);
            allow(
                    admin,
                    "worker",
                    new ResourcePattern(ResourceType.TRANSACTIONAL_ID, settings.groupId() + "-", PREFIXED),
                    WRITE);
            allow(admin, "erp", topic(settings.batchesTopic()), WRITE);
            allow(admin, "mes", topic(settings.schedulesTopic()), READ);
        }
    }

    private static ResourcePattern topic(String name) {
        return new ResourcePattern(ResourceType.TOPIC, name, LITERAL);
    }

    private static void allow(Admin admin, String user, ResourcePattern resource, AclOperation... operations) {
        Topics.await(admin.createAcls(Arrays.stream(operations)
                        .map(operation -> new AclBinding(
                                resource,
                                new AccessControlEntry("User:" + user, "*", operation, AclPermissionType.ALLOW)))
                        .toList())
                .all());
    }

    private static Command run(Plant plant, String user, String... arguments) throws IOException {
        Map<String, String> environment = new HashMap<>(plant.environment());
        environment.putAll(login(user, password(user)));
        return Command.start(plant.dir(), environment, arguments);
    }

    private static String page(WorkerProcess worker, String path) {
        try {
            return worker.get(path).body();
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Map<String, String> login(String user, String password) {
        Map<String, String> settings = new HashMap<>(TestKafka.saslClient(user, password));
        settings.put("KAFKA_SECURITY_PROTOCOL", "SASL_SSL");
        settings.put("KAFKA_SSL_TRUSTSTORE_LOCATION", store());
        settings.put("KAFKA_SSL_TRUSTSTORE_PASSWORD", STORE_PASSWORD);
        return settings;
    }

    private static String password(String user) {
        return user + "$$-${" + SECRET + "}";
    }

    private static String store() {
        return dir.resolve("broker.p12").toString();
    }
}
