package dev.nowait.harness;

import dev.nowait.local.BrokerConfig;
import dev.nowait.local.Cleanup;
import dev.nowait.local.LocalBroker;
import dev.nowait.local.Ports;
import dev.nowait.local.QuietLogs;
import dev.nowait.local.TempFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.security.oauthbearer.OAuthBearerLoginModule;
import org.apache.kafka.common.security.oauthbearer.OAuthBearerValidatorCallbackHandler;
import org.apache.kafka.common.security.scram.ScramLoginModule;

/**
 * One shared broker that is run as a service would run it: TLS, a login, ACLs, {@link ServiceLimits}, and little room for
 * an offset's metadata. One listener takes PLAIN, SCRAM and OAuth, and another takes client certificates. Only the user
 * {@code admin} has rights from the start.
 */
public final class ManagedKafka {
    /** Every password holds this word. */
    public static final String SECRET = "sesame";

    private static final Cleanup AT_EXIT = new Cleanup();
    private static ManagedKafka shared;

    public final Identity brokerIdentity;
    public final Identity clientIdentity;
    public final TokenServer tokens;
    public final String mutualTlsAddress = Ports.LOOPBACK + ":" + Ports.free();
    private final LocalBroker broker;

    private ManagedKafka(Path dir) throws IOException, GeneralSecurityException, InterruptedException {
        QuietLogs.off();
        brokerIdentity = Identity.create(dir, "broker");
        clientIdentity = Identity.create(dir, "worker");
        tokens = new TokenServer("worker", password("worker"));
        AT_EXIT.open(() -> tokens);
        System.setProperty("org.apache.kafka.sasl.oauthbearer.allowed.urls", tokens.url("/keys"));

        int port = Ports.free();
        BrokerConfig config = BrokerConfig.single(port, dir)
                .with(logins())
                .with(tls(port))
                .with(Map.of(
                        "authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                        "super.users", "User:broker;User:admin;User:ANONYMOUS",
                        "create.topic.policy.class.name", ServiceLimits.class.getName(),
                        "offset.metadata.max.bytes", "18"));
        broker = AT_EXIT.open(() -> new LocalBroker(config).start());
    }

    public static synchronized ManagedKafka shared() {
        if (shared == null) {
            try {
                shared = new ManagedKafka(
                        AT_EXIT.open(() -> TempFolder.create("managed-kafka")).path());
            } catch (IOException | GeneralSecurityException | InterruptedException e) {
                throw new IllegalStateException(e);
            }
        }
        return shared;
    }

    /** A plant that is logged in as {@code admin}. */
    public Plant plant() {
        return Plant.on(broker.bootstrapServers()).set(login("admin"));
    }

    /** The settings for SASL/PLAIN over TLS. */
    public Map<String, String> login(String user) {
        return login(user, password(user));
    }

    public Map<String, String> login(String user, String password) {
        Map<String, String> settings = new HashMap<>(TestKafka.saslClient(user, password));
        settings.put("KAFKA_SECURITY_PROTOCOL", "SASL_SSL");
        settings.put("KAFKA_SSL_TRUSTSTORE_LOCATION", brokerIdentity.store().toString());
        settings.put("KAFKA_SSL_TRUSTSTORE_PASSWORD", Identity.STORE_PASSWORD);
        return settings;
    }

    /** With what a configuration system might expand. */
    public static String password(String user) {
        return user + "$$-${" + SECRET + "}";
    }

    private Map<String, String> logins() {
        Map<String, String> passwords = new HashMap<>();
        List.of("admin", "worker", "erp", "mes").forEach(user -> passwords.put(user, password(user)));
        Map<String, String> properties = new HashMap<>(TestKafka.saslBroker(passwords));
        String oauth = "listener.name.client.oauthbearer.sasl.";
        properties.put("sasl.enabled.mechanisms", "PLAIN,SCRAM-SHA-512,OAUTHBEARER");
        properties.put(
                "listener.name.client.scram-sha-512.sasl.jaas.config", ScramLoginModule.class.getName() + " required;");
        properties.put(oauth + "jaas.config", OAuthBearerLoginModule.class.getName() + " required;");
        properties.put(oauth + "server.callback.handler.class", OAuthBearerValidatorCallbackHandler.class.getName());
        properties.put("sasl.oauthbearer.jwks.endpoint.url", tokens.url("/keys"));
        properties.put("sasl.oauthbearer.expected.audience", TokenServer.AUDIENCE);
        properties.put("sasl.oauthbearer.expected.issuer", TokenServer.ISSUER);
        return properties;
    }

    private Map<String, String> tls(int port) {
        String listeners = "CLIENT://%s:%d,CONTROLLER://%s:%d,MUTUAL://%s"
                .formatted(Ports.LOOPBACK, port, Ports.LOOPBACK, port + 1, mutualTlsAddress);
        return Map.of(
                "listeners",
                listeners,
                "listener.security.protocol.map",
                "CLIENT:SASL_SSL,MUTUAL:SSL,CONTROLLER:PLAINTEXT",
                "ssl.keystore.location",
                brokerIdentity.store().toString(),
                "ssl.keystore.password",
                Identity.STORE_PASSWORD,
                "ssl.truststore.type",
                "PEM",
                "ssl.truststore.location",
                brokerIdentity.certificate().toString(),
                "ssl.principal.mapping.rules",
                "RULE:^CN=(.*)$/$1/",
                "listener.name.mutual.ssl.truststore.location",
                clientIdentity.certificate().toString(),
                "listener.name.mutual.ssl.client.auth",
                "required");
    }
}
