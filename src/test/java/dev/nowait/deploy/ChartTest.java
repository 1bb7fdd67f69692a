package dev.nowait.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.marcnuri.helm.LintResult;
import dev.nowait.kafka.Settings;
import io.fabric8.kubernetes.api.model.GenericKubernetesResource;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.ServiceAccount;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ChartTest {
    private static final Map<String, Class<?>> MODELS = Map.of(
            "Deployment",
            Deployment.class,
            "Service",
            Service.class,
            "ServiceAccount",
            ServiceAccount.class,
            "PodDisruptionBudget",
            PodDisruptionBudget.class,
            "NetworkPolicy",
            NetworkPolicy.class);
    private static final Map<String, Map<String, String>> SECRETS =
            Map.of("login", Map.of("NOWAIT_REGISTRY_PASSWORD", "r"), "board", Map.of("password", "b"));

    /** What an upgrade from release 1 with --reuse-values leaves. */
    private static final String WITHOUT_NEWER_VALUES = """
            topics: {create: null, config: null}
            serviceAccount: null
            alerts: null
            strimzi: {enabled: true, cluster: plant}
            keda: {enabled: true, prometheusAddress: null, bootstrapServers: null}
            """;

    @Test
    void passesTheStrictLint() {
        LintResult lint = Chart.HELM.lint().strict().call();
        assertThat(lint.isFailed()).as("%s", lint.getMessages()).isFalse();
    }

    static Stream<String> values() throws IOException {
        String documented = Files.readString(Path.of("docs/deployment.md"))
                .split("```yaml", -1)[1]
                .split("```", -1)[0];
        return Stream.of(
                "{}",
                everything(),
                documented,
                WITHOUT_NEWER_VALUES,
                "{replicaCount: 0, podDisruptionBudget: {enabled: false}, networkPolicy: {enabled: true}, podSecurityContext: {runAsUser: null}}");
    }

    @ParameterizedTest
    @MethodSource("values")
    void noManifestHasAKeyThatKubernetesDoesNotKnow(String values) throws Exception {
        for (JsonNode manifest : Chart.render(values).manifests()) {
            Class<?> model = MODELS.get(manifest.path("kind").asText());
            if (model != null) {
                assertThat(unknownKeys(Chart.YAML.treeToValue(manifest, model))).isEmpty();
            } else {
                // The specs of custom resources have no model here, and are compared whole below.
                GenericKubernetesResource custom = Chart.YAML.treeToValue(manifest, GenericKubernetesResource.class);
                assertThat(unknownKeys(custom)).containsExactly("spec");
            }
        }
    }

    @Test
    void aMisspeltKeyWouldBeFound() throws Exception {
        Chart chart = Chart.render("{}");
        ((ObjectNode) chart.container().path("securityContext")).put("readOnlyRootFileSystem", true);
        assertThat(unknownKeys(Chart.YAML.treeToValue(chart.all("Deployment").getFirst(), Deployment.class)))
                .containsExactly("readOnlyRootFileSystem");
    }

    @Test
    void byDefaultTheWorkerIsLockedDownAndTheBoardIsOff() throws IOException {
        Chart chart = Chart.render("{}");
        assertThat(chart.manifests())
                .extracting(manifest -> manifest.path("kind").asText())
                .containsExactlyInAnyOrder("Deployment", "Service", "PodDisruptionBudget");
        assertYaml(
                chart.container().path("securityContext"),
                "{allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: [ALL]}}");
        assertYaml(chart.spec("Deployment").at("/template/spec/securityContext/runAsNonRoot"), "true");
        assertThat(Settings.of(chart.environment(Map.of())))
                .usingRecursiveComparison()
                .comparingOnlyFields(
                        "batchesTopic", "schedulesTopic", "rejectedTopic", "stateTopic", "timeLimit", "boardEnabled")
                .isEqualTo(Settings.of(Map.of("NOWAIT_BOARD_ENABLED", "false")));
    }

    @Test
    void theValuesReachTheWorkersSettings() throws IOException {
        Map<String, String> environment = Chart.render(everything()).environment(SECRETS);
        assertThat(environment)
                .doesNotContainValue(null)
                .containsEntry("NOWAIT_SCHEDULE_VERSION", "2")
                .containsEntry("NOWAIT_REGISTRY_PASSWORD", "r")
                .containsEntry("NOWAIT_REGISTRY_AUTO_REGISTER", "false")
                .containsEntry("NOWAIT_START_AFRESH", "true")
                .containsEntry("NOWAIT_REPLICATION_FACTOR", "3")
                .containsEntry("NOWAIT_TOPIC_CREATE", "false")
                .containsEntry("NOWAIT_TOPIC_CONFIG", "retention.ms=2592000000")
                .containsEntry("NOWAIT_TOPIC_CONFIG_STATE", "retention.ms=-1,segment.ms=")
                .containsEntry("TZ", "Europe/Berlin");
        Settings settings = Settings.of(environment);
        assertThat(settings.clientProperties())
                .containsAllEntriesOf(Map.of(
                        "bootstrap.servers",
                        "a:9093,b:9093",
                        "security.protocol",
                        "SASL_SSL",
                        "max.poll.interval.ms",
                        "1000000",
                        "check.crcs",
                        "true"));
        assertThat(settings.timeLimit()).hasMinutes(5);
        assertThat(settings.threads()).isEqualTo(4);
        assertThat(settings.maxAhead()).hasMinutes(5);
        assertThat(settings.maxLinesPerPartition()).isEqualTo(1_000_000);
        assertThat(settings.boardEnabled()).isTrue();
        assertThat(settings.boardPassword()).isEqualTo("b");
    }

    @Test
    void everySelectorFindsThePods() throws IOException {
        Chart chart = Chart.render(everything());
        JsonNode selector = chart.spec("Deployment").requiredAt("/selector/matchLabels");
        assertThat(chart.spec("Deployment").at("/template/metadata/labels").properties())
                .containsAll(selector.properties());
        assertThat(chart.all("Service").getFirst().at("/metadata/labels").properties())
                .containsAll(selector.properties());
        assertThat(List.of(
                        chart.spec("Service").path("selector"),
                        chart.spec("PodDisruptionBudget").at("/selector/matchLabels"),
                        chart.spec("NetworkPolicy").at("/podSelector/matchLabels")))
                .containsOnly(selector);
        assertYaml(
                chart.spec("ServiceMonitor"),
                "{selector: {matchLabels: " + selector
                        + "}, endpoints: [{port: http, path: /q/metrics, interval: 30s}]}");
    }

    @Test
    void kedaOwnsTheReplicaCount() throws IOException {
        Chart chart = Chart.render(everything());
        assertThat(chart.spec("Deployment").has("replicas")).isFalse();
        assertYaml(chart.all("Deployment").getFirst().at("/metadata/name"), "plant-nowait");
        assertYaml(chart.spec("ScaledObject"), """
                scaleTargetRef: {name: plant-nowait}
                minReplicaCount: 1
                maxReplicaCount: 12
                triggers:
                  - type: prometheus
                    authenticationRef: {name: keda-login}
                    metadata:
                      serverAddress: http://prometheus.monitoring.svc:9090
                      query: avg_over_time(sum(nowait_busy_lines{namespace="planning",service="plant-nowait"})[2m:10s])
                      threshold: "4"
                      authModes: bearer
                """);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            kafka:9092                         | ''         | kafka.planning.svc:9092
            a-1:9093, b.kafka:9093,[::1]:9093  | ''         | a-1.planning.svc:9093,b.kafka:9093,[::1]:9093
            kafka:9092                         | other:9092 | other:9092
            """)
    void withoutPrometheusKedaReadsTheLagAtAnAddressThatItCanResolve(String workers, String own, String expected)
            throws IOException {
        Chart chart = Chart.render("{kafka: {bootstrapServers: '%s'}, keda: {enabled: true, bootstrapServers: '%s'}}"
                .formatted(workers, own));

        assertYaml(chart.spec("ScaledObject").path("triggers"), """
                - type: kafka
                  metadata: {bootstrapServers: "%s", consumerGroup: nowait, topic: order-batches, lagThreshold: "20",
                             offsetResetPolicy: earliest, limitToPartitionsWithLag: "true"}
                """.formatted(expected));
    }

    @Test
    void aLoginPlugInGetsItsAccountAndTheImagesFolder() throws IOException {
        Chart chart = Chart.render(everything());
        JsonNode pod = chart.spec("Deployment").at("/template/spec");

        assertThat(pod.path("serviceAccountName"))
                .isEqualTo(chart.all("ServiceAccount").getFirst().requiredAt("/metadata/name"));
        assertThat(pod.path("volumes").findValuesAsText("name")).containsExactly("tmp", "tls", "plugins");
        assertThat(pod.path("initContainers")).hasSize(1);
        assertThat(Path.of("src/main/docker/Dockerfile"))
                .content()
                .contains("NOWAIT_PLUGIN_DIR="
                        + chart.container()
                                .requiredAt("/volumeMounts/2/mountPath")
                                .asText());
    }

    @Test
    void strimzisTopicsOutliveTheRelease() throws IOException {
        List<JsonNode> topics = Chart.render(everything()).all("KafkaTopic");
        assertThat(topics)
                .extracting(topic -> topic.at("/spec/topicName").asText())
                .containsExactlyInAnyOrder("ERP_orders", "schedules", "order-batches.dlq", "nowait.line-state");
        assertYaml(topics.get(3).at("/spec/config"), """
                {cleanup.policy: compact, max.message.bytes: "33554432", segment.bytes: "33554432", retention.ms: "-1",
                 min.insync.replicas: "2"}
                """);
        for (JsonNode topic : topics) {
            assertYaml(topic.at("/metadata/annotations"), "helm.sh/resource-policy: keep");
            assertYaml(topic.at("/metadata/labels/strimzi.io~1cluster"), "plant");
            assertYaml(
                    ((ObjectNode) topic.path("spec")).remove(List.of("topicName", "config")),
                    "{partitions: 12, replicas: 3}");
        }
    }

    @Test
    void aNetworkPolicyWithNoPeersLetsNobodyIn() throws IOException {
        JsonNode policy = Chart.render("networkPolicy: {enabled: true}").spec("NetworkPolicy");
        assertYaml(((ObjectNode) policy).without("podSelector"), "policyTypes: [Ingress]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            replicas: 3                                            | replicas
            worker: {thread: 2}                                    | thread
            worker: {outputFormat: xml}                            | outputFormat
            board: {enabled: true}                                 | board.existingSecret
            strimzi: {enabled: true}                               | strimzi.cluster
            keda: {enabled: true, lagThreshold: 6}                 | commit markers
            alerts: {enabled: true}                                | serviceMonitor.enabled
            topics: {config: {batch: {retention.ms: 1}}}           | batch
            keda: {enabled: true, minReplicas: 7}                  | keda.minReplicas
            kafka: {properties: {sasl.jaas.config: x}}             | put it in existingSecret, as KAFKA_SASL_JAAS_CONFIG
            registry: {url: "https://user:word@registry.example"}  | url
            """)
    void refusesBadValuesByName(String values, String reason) {
        assertThatThrownBy(() -> Chart.render(values)).hasMessageContaining(reason);
    }

    private static String everything() throws IOException {
        return Files.readString(Path.of("src/test/resources/deploy/everything.yaml"));
    }

    private static void assertYaml(Object actual, String expected) throws IOException {
        assertThat(actual).isEqualTo(Chart.YAML.readTree(expected));
    }

    /** fabric8's models keep the keys that they do not know in additionalProperties, at every level. */
    private static List<Object> unknownKeys(Object model) throws IllegalAccessException {
        List<Object> unknown = new ArrayList<>();
        if (model instanceof Collection<?> items) {
            for (Object item : items) {
                unknown.addAll(unknownKeys(item));
            }
        } else if (model != null && model.getClass().getName().startsWith("io.fabric8.")) {
            for (Field field : model.getClass().getDeclaredFields()) {
                if (!Modifier.isStatic(field.getModifiers())) {
                    field.setAccessible(true);
                    Object value = field.get(model);
                    unknown.addAll(
                            field.getName().equals("additionalProperties")
                                    ? ((Map<?, ?>) value).keySet()
                                    : unknownKeys(value));
                }
            }
        }
        return unknown;
    }
}
