package dev.nowait.board;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.nowait.files.ScheduleCsv;
import dev.nowait.gantt.GanttSvg;
import dev.nowait.harness.Batches;
import dev.nowait.harness.Plant;
import dev.nowait.line.event.Schedule;
import dev.nowait.local.WorkerProcess;
import dev.nowait.wire.ScheduleJson;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Two workers of one group: one plans every line and has no board; the other has a board with a password. */
class BoardHttpIT {
    private static final List<String> LINES = List.of("hall 1/oven+2", "Öfen 炉", "100%;a=b?c#d", "../\"x\"\\");
    private static final String PASSWORD = "crème$brûlée";
    private static final String[] LOGIN = {
        "Authorization", "Basic " + Base64.getEncoder().encodeToString(("ann:" + PASSWORD).getBytes(UTF_8))
    };
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    @AutoClose
    private static Plant plant;

    private static WorkerProcess planner;
    private static WorkerProcess replica;

    @BeforeAll
    static void start() throws Exception {
        plant = Plant.open().set("NOWAIT_BOARD_ENABLED", "false");
        planner = plant.startWorker();
        LINES.forEach(line -> plant.send(Batches.add(line, line, "A", "=1+1")));
        LINES.forEach(plant::awaitSchedule);

        Path settings = Files.writeString(plant.dir().resolve("board.properties"), "nowait.board.password=" + PASSWORD);
        replica = plant.set("NOWAIT_BOARD_ENABLED", "true")
                .set("QUARKUS_CONFIG_LOCATIONS", settings.toString())
                .startWorker();
        await().atMost(Plant.PATIENCE)
                .until(() -> get("api/status", LOGIN).body().contains("LIVE"));
    }

    @Test
    void aReplicaListsLinesThatItNeverPlanned() throws Exception {
        assertThat(new ObjectMapper().readTree(get("api/lines", LOGIN).body()).findValuesAsText("lineId"))
                .containsExactlyInAnyOrderElementsOf(LINES);
    }

    @ParameterizedTest
    @FieldSource("LINES")
    void aLineComesAsJsonCsvAndSvg(String line) throws Exception {
        Schedule published = plant.awaitSchedule(line);

        assertThat(ScheduleJson.read(get(path(line), LOGIN).body().getBytes(UTF_8)))
                .isEqualTo(published);
        assertThat(get(path(line) + ".csv", LOGIN).body()).isEqualTo(ScheduleCsv.write(published));
        HttpResponse<String> svg = get(path(line) + ".svg", LOGIN);
        assertThat(svg.body()).isEqualTo(GanttSvg.draw(published));
        assertThat(svg.headers().allValues("Content-Disposition")).containsExactly(Reply.attachment(line + "-r1.svg"));
    }

    @Test
    void anUnchangedScheduleIsNotSentAgain() throws Exception {
        String tag = get(path(LINES.get(0)), LOGIN).headers().firstValue("ETag").orElseThrow();

        assertThat(get(path(LINES.get(0)), LOGIN[0], LOGIN[1], "If-None-Match", tag)
                        .statusCode())
                .isEqualTo(304);
        assertThat(get(path(LINES.get(1)), LOGIN[0], LOGIN[1], "If-None-Match", tag)
                        .statusCode())
                .isEqualTo(200);
    }

    @ParameterizedTest
    @ValueSource(strings = {"api/lines/nowhere/schedule", "assets/none.js", "assets/..%2Fapplication.properties"})
    void whatIsNotThereIsNotFound(String path) throws Exception {
        assertThat(get(path, LOGIN).statusCode()).isEqualTo(404);
    }

    @Test
    void theBoardIsReadOnly() throws Exception {
        assertThat(send(request("api/lines", LOGIN).DELETE()).statusCode()).isEqualTo(405);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "assets/main.js", "api/status", "api/lines", "api/lines/%C3%96fen%20%E7%82%89/schedule.csv"})
    void everyRouteNeedsThePasswordAndIsGoneWhenTheBoardIsOff(String path) throws Exception {
        HttpResponse<String> refused = replica.get(path);
        assertThat(refused.statusCode()).isEqualTo(401);
        assertThat(refused.headers().allValues("WWW-Authenticate")).containsExactly(BasicAuth.CHALLENGE);

        HttpResponse<String> admitted = get(path, LOGIN);
        assertThat(admitted.statusCode()).isEqualTo(200);
        assertThat(admitted.headers().firstValue("Content-Security-Policy").orElseThrow())
                .startsWith("default-src 'none'");

        assertThat(planner.get(path).statusCode()).isEqualTo(404);
    }

    @ParameterizedTest
    @ValueSource(strings = {"q/health/live", "q/metrics"})
    void probesAndMetricsAreOpenEitherWay(String path) throws Exception {
        assertThat(replica.get(path).statusCode()).isEqualTo(200);
        assertThat(planner.get(path).statusCode()).isEqualTo(200);
    }

    @Test
    void aBoardThatIsOffReadsNothing() throws Exception {
        String reader = "\"board-" + plant.settings().schedulesTopic();

        assertThat(threads(replica)).contains(reader);
        assertThat(threads(planner)).contains("\"main\"").doesNotContain(reader);
    }

    @Test
    void thePageWorksWithThePassword() {
        try (Browser browser = new Browser()) {
            String login = "ann:" + URLEncoder.encode(PASSWORD, UTF_8) + "@";
            browser.open("http://" + login + replica.address().getAuthority() + "/");

            assertThat(browser.await(".cards", "2 orders")).contains(LINES);
        }
    }

    private static String threads(WorkerProcess worker) throws Exception {
        String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
        Process process = new ProcessBuilder(jcmd, Long.toString(worker.handle().pid()), "Thread.print").start();
        return new String(process.getInputStream().readAllBytes(), UTF_8);
    }

    private static String path(String line) {
        return "api/lines/" + URLEncoder.encode(line, UTF_8).replace("+", "%20") + "/schedule";
    }

    private static HttpResponse<String> get(String path, String... headers) throws Exception {
        return send(request(path, headers));
    }

    private static HttpRequest.Builder request(String path, String... headers) {
        return HttpRequest.newBuilder(URI.create(replica.address() + path)).headers(headers);
    }

    private static HttpResponse<String> send(HttpRequest.Builder request) throws Exception {
        return HTTP.send(request.timeout(Plant.PATIENCE).build(), HttpResponse.BodyHandlers.ofString());
    }
}
