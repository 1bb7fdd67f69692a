package dev.nowait.kafka;

import dev.nowait.line.event.Refusal;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.common.config.SaslConfigs;
import org.apache.kafka.common.config.types.Password;
import org.apache.kafka.common.security.JaasContext;

/** Checks and prepares the {@code kafka.sasl.*} settings. */
final class Logins {
    private static final String ALLOWED = "org.apache.kafka.sasl.oauthbearer.allowed.";

    private Logins() {}

    static void check(Map<String, String> kafka, Plugins plugins) {
        String jaas = kafka.getOrDefault(SaslConfigs.SASL_JAAS_CONFIG, "");
        if (!jaas.isEmpty()) {
            plugins.require(module(jaas), "KAFKA_SASL_JAAS_CONFIG");
        }
        kafka.forEach((name, value) -> {
            if (name.startsWith("sasl.") && name.endsWith(".class") && !value.isBlank()) {
                plugins.require(value.strip(), SettingValues.variable("kafka." + name));
            }
        });
    }

    /** Kafka's own complaint quotes the word that it stumbled on, which may be the password. */
    private static String module(String jaas) {
        try {
            return JaasContext.loadClientContext(Map.of(SaslConfigs.SASL_JAAS_CONFIG, new Password(jaas)))
                    .configurationEntries()
                    .getFirst()
                    .getLoginModuleName();
        } catch (RuntimeException _) {
            throw new Refusal("KAFKA_SASL_JAAS_CONFIG (kafka.sasl.jaas.config) must name one permitted login module,"
                    + " in the form: MODULE required username=\"NAME\" password=\"PASSWORD\";");
        }
    }

    /**
     * Kafka's OAuth client opens only the addresses and files that two system properties list, which protects programs
     * that take client settings from strangers. Ours come from whoever starts the process, so each list defaults to
     * exactly what the settings name. A list that was given stays as it is.
     */
    static void allowConfiguredOauthSources(Map<String, String> kafka) {
        allow("urls", kafka, SaslConfigs.SASL_OAUTHBEARER_TOKEN_ENDPOINT_URL);
        allow(
                "files",
                kafka,
                SaslConfigs.SASL_OAUTHBEARER_ASSERTION_FILE,
                SaslConfigs.SASL_OAUTHBEARER_ASSERTION_PRIVATE_KEY_FILE,
                SaslConfigs.SASL_OAUTHBEARER_ASSERTION_TEMPLATE_FILE);
    }

    private static void allow(String list, Map<String, String> kafka, String... names) {
        String named = Stream.of(names)
                .flatMap(name -> Stream.ofNullable(kafka.get(name)))
                .map(String::strip)
                .collect(Collectors.joining(","));
        if (!named.isEmpty() && System.getProperty(ALLOWED + list) == null) {
            System.setProperty(ALLOWED + list, named);
        }
    }
}
