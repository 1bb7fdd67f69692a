package dev.nowait.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import dev.nowait.kafka.Settings;
import dev.nowait.local.ChildProcess;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What can be checked without a container engine. */
class ComposeTest {
    private static final String PINNED = "[a-z/-]+:\\d+\\.\\d+\\.\\d+\\S*";

    private static JsonNode services;

    @BeforeAll
    static void validate(@TempDir Path dir) throws IOException, InterruptedException {
        assumeTrue(
                Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                        .anyMatch(folder -> Files.isExecutable(Path.of(folder, "docker-compose"))),
                "docker-compose is not installed");
        File resolved = dir.resolve("resolved.yml").toFile();
        try (ChildProcess compose = new ChildProcess(
                new ProcessBuilder("docker-compose", "-f", "docker-compose.yml", "config").redirectOutput(resolved),
                dir.resolve("log"))) {
            assertThat(compose.awaitExit(Duration.ofMinutes(2)))
                    .as(compose::log)
                    .isZero();
        }
        services = Chart.YAML.readTree(resolved).required("services");
    }

    @Test
    void everyImageIsPinned() throws IOException {
        assertThat(services.findValuesAsText("image")).hasSize(2).allMatch(image -> image.matches(PINNED));
        assertThat(Files.readAllLines(
                        Path.of(services.at("/worker-1/build/dockerfile").asText())))
                .filteredOn(line -> line.startsWith("FROM"))
                .hasSize(2)
                .allMatch(line -> line.matches("FROM " + PINNED + "( AS \\w+)?"));
    }

    @Test
    void everyServerHasAHealthCheckAndPortsOnLoopbackOnly() {
        assertThat(services.fieldNames())
                .toIterable()
                .containsExactlyInAnyOrder("kafka", "registry", "worker-1", "worker-2", "orders");
        for (String server : List.of("kafka", "registry", "worker-1", "worker-2")) {
            assertThat(services.path(server).at("/healthcheck/test")).as(server).isNotEmpty();
            assertThat(services.path(server).path("ports"))
                    .as(server)
                    .isNotEmpty()
                    .allMatch(port -> port.toString().contains("127.0.0.1"));
        }
    }

    @Test
    void ourContainersHaveValidSettingsThatPointAtTheBroker() {
        String advertised =
                services.at("/kafka/environment/KAFKA_ADVERTISED_LISTENERS").asText();
        for (String ours : List.of("worker-1", "worker-2", "orders")) {
            Map<String, String> environment =
                    Chart.YAML.convertValue(services.path(ours).path("environment"), new TypeReference<>() {});
            assertThat(advertised).contains("://" + Settings.of(environment).bootstrapServers());
        }
        assertThat(Path.of(services.at("/orders/command/1").asText())).isRegularFile();
    }
}
