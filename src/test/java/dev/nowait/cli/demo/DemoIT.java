package dev.nowait.cli.demo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.harness.Command;
import dev.nowait.harness.Plant;
import dev.nowait.harness.Signals;
import dev.nowait.local.Ports;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoIT {
    private final int brokerPort = Ports.free();
    private final int boardPort = Ports.free();

    @TempDir
    Path dir;

    @Test
    void printsAScheduleForEachBatchAndExitsByItself() throws Exception {
        try (Command demo = start("demo", "--port", "" + brokerPort, "--batches", "4")) {
            demo.expectExit(0);

            assertThat(demo.output().lines().filter(line -> line.contains("revision ")))
                    .hasSize(4);
            assertThat(demo.log().strip().lines())
                    .containsExactly(
                            "Starting Kafka and a worker...",
                            "Kafka:  127.0.0.1:" + brokerPort,
                            "Board:  http://127.0.0.1:" + boardPort + "/");
            assertThat(demo.temporaryFolder()).isEmptyDirectory();
        }
    }

    @Test
    void servesTheBoardUntilCtrlCAndThenLeavesNothingBehind() throws Exception {
        try (Command demo = start("demo", "--port", "" + brokerPort)) {
            demo.awaitOutput("revision 1");
            HttpRequest board = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + boardPort + "/"))
                    .build();
            try (HttpClient http = HttpClient.newHttpClient()) {
                assertThat(http.send(board, HttpResponse.BodyHandlers.discarding())
                                .statusCode())
                        .isEqualTo(200);
            }
            List<ProcessHandle> children = demo.handle().descendants().toList();

            Signals.interrupt(demo);
            demo.awaitExit(Plant.PATIENCE);

            assertThat(children).isNotEmpty().noneMatch(ProcessHandle::isAlive);
            assertThat(demo.temporaryFolder()).isEmptyDirectory();
            assertThat(demo.log().strip()).endsWith("Ctrl-C stops the demo and deletes its data.");
        }
    }

    private Command start(String... arguments) throws IOException {
        // A real installation's settings must not reach the demo's worker.
        Map<String, String> environment = Map.of("QUARKUS_HTTP_PORT", "" + boardPort, "KAFKA_SECURITY_PROTOCOL", "SSL");
        return Command.start(dir, environment, arguments);
    }
}
