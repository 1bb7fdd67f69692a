package dev.nowait.worker;

import static dev.nowait.harness.Batches.add;
import static dev.nowait.harness.ManagedKafka.SECRET;
import static dev.nowait.harness.ManagedKafka.password;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.harness.Command;
import dev.nowait.harness.ManagedKafka;
import dev.nowait.harness.Plant;
import dev.nowait.kafka.Settings;
import dev.nowait.kafka.Topics;
import dev.nowait.line.Draft;
import dev.nowait.line.event.Batch;
import dev.nowait.local.WorkerProcess;
import dev.nowait.wire.BatchJson;
import dev.nowait.worker.runtime.Clients;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;
import org.apache.kafka.common.security.oauthbearer.OAuthBearerLoginCallbackHandler;
import org.apache.kafka.common.security.oauthbearer.OAuthBearerLoginModule;
import org.apache.kafka.common.security.scram.ScramLoginModule;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The worker logs in each way that docs/operations.md shows, and plans a batch with a worker's rights. */
class LoginsIT {
    private final ManagedKafka kafka = ManagedKafka.shared();

    @AutoClose
    private final Plant plant = kafka.plant().set("NOWAIT_PARTITIONS", "1").createTopics();

    @BeforeEach
    void sendABatch() {
        Rights.grant(plant);
        plant.send(add("1", "oven", "A"));
    }

    @Test
    void scramAlsoBesideASettingForTheNewGroupProtocol() {
        try (Admin admin = plant.admin()) {
            var strength = new ScramCredentialInfo(ScramMechanism.SCRAM_SHA_512, 4_096);
            Topics.await(admin.alterUserScramCredentials(
                            List.of(new UserScramCredentialUpsertion("worker", strength, SECRET)))
                    .all());
        }
        assertPlansWith(environment(Map.of(
                "KAFKA_GROUP_PROTOCOL",
                "consumer",
                "KAFKA_SESSION_TIMEOUT_MS",
                "20000",
                "KAFKA_SASL_MECHANISM",
                "SCRAM-SHA-512",
                "KAFKA_SASL_JAAS_CONFIG",
                ScramLoginModule.class.getName() + " required username=worker password=" + SECRET + ";")));
    }

    @Test
    void aClientCertificateInPem() {
        Map<String, String> environment = environment(Map.of(
                "KAFKA_BOOTSTRAP_SERVERS",
                kafka.mutualTlsAddress,
                "KAFKA_SECURITY_PROTOCOL",
                "SSL",
                "KAFKA_SSL_TRUSTSTORE_TYPE",
                "PEM",
                "KAFKA_SSL_TRUSTSTORE_LOCATION",
                kafka.brokerIdentity.certificate().toString(),
                "KAFKA_SSL_KEYSTORE_TYPE",
                "PEM",
                "KAFKA_SSL_KEYSTORE_LOCATION",
                kafka.clientIdentity.keyAndCertificate().toString()));
        environment.keySet().removeIf(name -> name.contains("SASL") || name.endsWith("PASSWORD"));

        assertPlansWith(environment);
    }

    @Test
    void oauthWithNoSystemPropertyAndATokenServerThatIsDownAtFirst() throws Exception {
        kafka.tokens.setDown(true);
        WorkerProcess worker = plant.launchWorker(environment(Map.of(
                "KAFKA_SASL_MECHANISM",
                "OAUTHBEARER",
                "KAFKA_SASL_JAAS_CONFIG",
                OAuthBearerLoginModule.class.getName() + " required;",
                "KAFKA_SASL_LOGIN_CALLBACK_HANDLER_CLASS",
                OAuthBearerLoginCallbackHandler.class.getName(),
                "KAFKA_SASL_OAUTHBEARER_TOKEN_ENDPOINT_URL",
                kafka.tokens.url("/token"),
                "KAFKA_SASL_OAUTHBEARER_CLIENT_CREDENTIALS_CLIENT_ID",
                "worker",
                "KAFKA_SASL_OAUTHBEARER_CLIENT_CREDENTIALS_CLIENT_SECRET",
                password("worker"),
                "KAFKA_SASL_LOGIN_RETRY_BACKOFF_MAX_MS",
                "100")));
        plant.await("the reason", () -> worker.log().contains("temporarily_unavailable"));
        assertThat(worker.isReady()).isFalse();
        kafka.tokens.setDown(false);

        assertPlansAndShows(worker);
    }

    @Test
    void aPlugInFromTheFolderServesTheWorkerAndSend() throws Exception {
        Path folder = Files.createDirectory(plant.dir().resolve("plugins"));
        pack(folder.resolve("vault.jar"), VaultLogin.class, VaultLogin.Credentials.class);
        Map<String, String> login = Map.of(
                "NOWAIT_PLUGIN_DIR", folder.toString(),
                "KAFKA_SASL_JAAS_CONFIG", VaultLogin.class.getName() + " required;",
                "KAFKA_SASL_CLIENT_CALLBACK_HANDLER_CLASS", VaultLogin.Credentials.class.getName(),
                "VAULT_PASSWORD", password("worker"));
        Batch batch = add("2", "oven", "B");
        Path file = Files.write(plant.dir().resolve("batch.json"), BatchJson.write(batch));

        try (Command send = Command.start(plant.dir(), environment(login), "send", file.toString())) {
            WorkerProcess worker = plant.launchWorker(environment(login));
            send.expectExit(0);
            plant.expect(batch, 0);
            assertPlansAndShows(worker);
        }
    }

    private Map<String, String> environment(Map<String, String> login) {
        Map<String, String> environment = new HashMap<>(plant.environment());
        environment.putAll(login);
        return environment;
    }

    private void assertPlansWith(Map<String, String> environment) {
        try (var worker = new InProcessWorker(new Clients(Settings.of(environment)), Draft::replan, Plant.PATIENCE)) {
            plant.assertPromisesKept();
            assertThat(worker.log()).doesNotContain(SECRET);
        }
    }

    private void assertPlansAndShows(WorkerProcess worker) throws Exception {
        plant.assertPromisesKept();
        Awaitility.await()
                .atMost(Plant.PATIENCE)
                .until(() -> worker.get("api/lines").body().contains("oven"));
        assertThat(worker.log()).doesNotContain(SECRET, "at org.apache");
    }

    private static void pack(Path jar, Class<?>... classes) throws IOException {
        try (var out = new JarOutputStream(Files.newOutputStream(jar))) {
            for (Class<?> each : classes) {
                String name = each.getName().replace('.', '/') + ".class";
                out.putNextEntry(new JarEntry(name));
                try (InputStream bytes = each.getResourceAsStream("/" + name)) {
                    bytes.transferTo(out);
                }
            }
        }
    }
}
