package dev.nowait.kafka;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.harness.ClassArchive;
import dev.nowait.harness.Command;
import dev.nowait.harness.Plant;
import dev.nowait.local.ChildProcess;
import dev.nowait.local.Launcher;
import dev.nowait.local.Ports;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The packaged worker, in a folder with files of settings. It needs no broker to serve its board. */
class SettingSourcesIT {
    private static final String PASSWORD = "rü${b}$$li";

    @TempDir
    Path dir;

    @ParameterizedTest
    @CsvSource({
        ".env, QUARKUS_HTTP_PORT, NOWAIT_BOARD_PASSWORD",
        "config/application.properties, %prod.quarkus.http.port, %prod.nowait.board.password"
    })
    void theBoardsPasswordIsTakenWhereverItsPortIs(String file, String portName, String passwordName) throws Exception {
        int port = Ports.free();
        write(file, portName + "=" + port, passwordName + "=" + PASSWORD, "%dev.nowait.board.password=other");

        try (ChildProcess worker = worker(Map.of())) {
            Awaitility.await()
                    .atMost(Plant.PATIENCE)
                    .until(() -> !worker.isAlive() || worker.log().contains("Listening on"));

            assertThat(worker.log()).contains("Listening on http://127.0.0.1:" + port);
            assertThat(status(port, "other")).isEqualTo(401);
            assertThat(status(port, PASSWORD)).isEqualTo(200);
        }
    }

    /** Every source has a bad value of its own, so the refusal quotes the one that won. */
    @Test
    void eachSourceWinsOverThoseBeforeIt() throws Exception {
        write("config/application.properties", "NOWAIT_THREADS=config");
        assertThat(refusal(Map.of())).contains("not \"config\"");
        write(".env", "NOWAIT_THREADS=dotenv");
        assertThat(refusal(Map.of())).contains("not \"dotenv\"");

        write("first.properties", "nowait.threads=first");
        write("second file.conf", "nowait.threads=second");
        String files = "first.properties, second file.conf";
        assertThat(refusal(Map.of("QUARKUS_CONFIG_LOCATIONS", files))).contains("not \"second\"");

        Map<String, String> environment = Map.of("NOWAIT_THREADS", "environment");
        assertThat(refusal(environment, "-Dquarkus.config.locations=" + files)).contains("not \"environment\"");
        assertThat(refusal(environment, "-Dnowait.threads=property")).contains("not \"property\"");
    }

    @Test
    void aMisspeltNameInTheChosenProfileIsRefused() throws Exception {
        write("config/application.properties", "%prod.nowait.threads=0", "%night.nowait.board.pasword=x");

        assertThat(refusal(Map.of("QUARKUS_PROFILE", "night"))).contains("Unknown setting nowait.board.pasword.");
    }

    @Test
    void aFileThatIsMissingOrNotUtf8IsRefusedByName() throws Exception {
        assertThat(refusal(Map.of("QUARKUS_CONFIG_LOCATIONS", "lost.properties")))
                .contains("Cannot read the settings in lost.properties");
        Files.writeString(dir.resolve(".env"), "NOWAIT_BOARD_PASSWORD=" + PASSWORD, ISO_8859_1);
        assertThat(refusal(Map.of())).contains("Cannot read the settings in .env");
    }

    @Test
    void aBadValueForQuarkusIsBadInputToo() throws Exception {
        assertThat(refusal(Map.of("QUARKUS_HTTP_PORT", "abc")).lines())
                .containsExactly(
                        "nowait: QUARKUS_HTTP_PORT (quarkus.http.port) must be a whole number from 0 to 65535, not \"abc\".");
        assertThat(refusal(Map.of("QUARKUS_LOG_LEVEL", "loud")))
                .contains("quarkus.log.level")
                .hasLineCount(1);
    }

    @Test
    void aBusyPortIsNamedWithAHarmlessCure() throws Exception {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                ChildProcess worker =
                        worker(Map.of("QUARKUS_HTTP_PORT", "${TAKEN}", "TAKEN", "" + taken.getLocalPort()))) {
            assertThat(worker.awaitExit(Plant.PATIENCE)).as(worker::log).isOne();
            assertThat(worker.log())
                    .contains("port " + taken.getLocalPort(), "Set QUARKUS_HTTP_PORT to a free port")
                    .doesNotContain("kill", "\tat ");
        }
    }

    private void write(String file, String... lines) throws IOException {
        Files.createDirectories(dir.resolve(file).getParent());
        Files.write(dir.resolve(file), List.of(lines));
    }

    private ChildProcess worker(Map<String, String> environment, String... properties) {
        List<String> options = new ArrayList<>(Command.QUICK_START);
        options.addAll(ClassArchive.options());
        options.add("-Djava.io.tmpdir=" + dir);
        options.addAll(List.of(properties));
        ProcessBuilder command = Launcher.command(options, List.of("worker")).directory(dir.toFile());
        command.environment().put("KAFKA_BOOTSTRAP_SERVERS", Ports.LOOPBACK + ":" + Ports.free());
        command.environment().putAll(environment);
        return new ChildProcess(command, dir.resolve("log"));
    }

    private String refusal(Map<String, String> environment, String... properties) throws InterruptedException {
        try (ChildProcess worker = worker(environment, properties)) {
            assertThat(worker.awaitExit(Plant.PATIENCE)).as(worker::log).isEqualTo(2);
            return worker.log();
        }
    }

    private static int status(int port, String password) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/api/status"))
                .header(
                        "Authorization",
                        "Basic " + Base64.getEncoder().encodeToString((":" + password).getBytes(UTF_8)))
                .build();
        try (HttpClient http = HttpClient.newHttpClient()) {
            return http.send(request, BodyHandlers.discarding()).statusCode();
        }
    }
}
