package dev.nowait.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.nowait.harness.Batches;
import dev.nowait.harness.Plant;
import dev.nowait.harness.RegistryStandIn;
import dev.nowait.kafka.Settings;
import dev.nowait.local.Ports;
import dev.nowait.local.WorkerProcess;
import java.io.File;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.Test;

class ChartIT {
    private static final Map<String, Map<String, String>> SECRETS = Map.of(
            "login", Map.of("NOWAIT_REGISTRY_USERNAME", "plant", "NOWAIT_REGISTRY_PASSWORD", "registry-secret"),
            "board", Map.of("password", "board-secret"));

    @Test
    void theRealWorkerRunsInTheRenderedEnvironment() throws Exception {
        try (RegistryStandIn registry = RegistryStandIn.start();
                Plant plant = Plant.open()) {
            registry.requireLogin("plant", "registry-secret");
            Settings names = plant.settings();
            Chart chart = Chart.render("""
                    kafka: {bootstrapServers: "%s", groupId: "%s", properties: {max.poll.interval.ms: 1000000}}
                    topics: {batches: "%s", schedules: "%s", rejected: "%s", state: "%s", partitions: 2,
                             config: {all: {retention.ms: 2592000000}, state: {segment.ms: ""}}}
                    registry: {url: "%s"}
                    existingSecret: login
                    board: {enabled: true, existingSecret: board}
                    strimzi: {enabled: true, cluster: plant, replicas: 1}
                    serviceMonitor: {enabled: true}
                    alerts: {enabled: true}
                    keda: {enabled: true, prometheusAddress: "http://prometheus.monitoring.svc:9090"}
                    """.formatted(
                            names.bootstrapServers(),
                            names.groupId(),
                            names.batchesTopic(),
                            names.schedulesTopic(),
                            names.rejectedTopic(),
                            names.stateTopic(),
                            registry.url()));
            Map<String, String> environment = chart.environment(SECRETS);
            // A pod has a network of its own; here the worker takes a free port on loopback instead.
            assertThat(environment.put("QUARKUS_HTTP_HOST", Ports.LOOPBACK)).isEqualTo("0.0.0.0");
            assertThat(environment.remove("QUARKUS_HTTP_PORT"))
                    .isEqualTo(chart.container().at("/ports/0/containerPort").asText());
            // The topics as a worker makes them stand in for the Topic Operator's, and are compared with those below.
            plant.set(environment).set("NOWAIT_TOPIC_CREATE", "true").createTopics();
            WorkerProcess worker = plant.set(environment)
                    .jvm(environment.get("JAVA_OPTS").split(" ", -1))
                    .startWorker();

            plant.send(Batches.add("b1", "oven", "A", "B"));
            plant.await(
                    "a schedule", () -> !plant.records(names.schedulesTopic()).isEmpty());
            byte[] schedule = plant.records(names.schedulesTopic()).getFirst().value();
            assertThat(schedule).startsWith(0, 0, 0, 0, 1);
            assertThat(plant.settings().codec().decodeSchedule(schedule).batchIds())
                    .containsExactly("b1");

            for (String probe : List.of("startupProbe", "livenessProbe", "readinessProbe")) {
                String path = chart.container()
                        .requiredAt("/" + probe + "/httpGet/path")
                        .asText();
                assertThat(worker.get(path).statusCode()).as(probe).isEqualTo(200);
            }
            assertThat(worker.get(chart.spec("ServiceMonitor")
                                    .at("/endpoints/0/path")
                                    .asText())
                            .body())
                    .contains("nowait_schedules_published_total");
            assertThat(metricsIn(chart.spec("PrometheusRule") + " " + chart.spec("ScaledObject")))
                    .hasSize(8)
                    .allSatisfy(name -> assertThat(worker.metric(name)).isNotNegative());
            assertThat(worker.metric("nowait_ready")).isOne();
            assertThat(worker.get("/api/lines").statusCode()).isEqualTo(401);
            assertThat(worker.log()).contains("{\"timestamp\"").doesNotContain("-secret");
            assertStrimziWouldMakeTheSameTopics(chart, plant);
            assertThat(composeHealthCheck(worker, "/q/health/ready")).isZero();
            assertThat(composeHealthCheck(worker, "/api/lines")).isNotZero();
        }
    }

    /** The exit code of the Compose file's check, turned to this worker's port and this path. */
    private static int composeHealthCheck(WorkerProcess worker, String path) throws Exception {
        String script = Chart.YAML
                .readTree(new File("docker-compose.yml"))
                .requiredAt("/x-worker/healthcheck/test/3")
                .asText()
                .replace("8080", "" + worker.address().getPort())
                .replace("/q/health/ready", path);
        return new ProcessBuilder("bash", "-c", script).start().waitFor();
    }

    private static List<String> metricsIn(String queries) {
        return Pattern.compile("nowait_\\w+")
                .matcher(queries)
                .results()
                .map(MatchResult::group)
                .distinct()
                .toList();
    }

    private static void assertStrimziWouldMakeTheSameTopics(Chart chart, Plant plant) throws Exception {
        try (Admin admin = plant.admin()) {
            assertThat(chart.all("KafkaTopic")).hasSize(4);
            for (JsonNode topic : chart.all("KafkaTopic")) {
                ConfigResource name = new ConfigResource(
                        ConfigResource.Type.TOPIC, topic.at("/spec/topicName").asText());
                Map<String, String> created =
                        admin.describeConfigs(List.of(name)).all().get().get(name).entries().stream()
                                .filter(entry -> entry.source() == ConfigEntry.ConfigSource.DYNAMIC_TOPIC_CONFIG)
                                .collect(Collectors.toMap(ConfigEntry::name, ConfigEntry::value));
                assertThat((Object) topic.at("/spec/config"))
                        .as(name.name())
                        .isEqualTo(Chart.YAML.valueToTree(created));
            }
        }
    }
}
