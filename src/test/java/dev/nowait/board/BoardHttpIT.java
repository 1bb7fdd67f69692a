package dev.nowait.board;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.nowait.files.ScheduleCsv;
import dev.nowait.gantt.GanttSvg;
import dev.nowait.harness.Batches;
import dev.nowait.harness.Command;
import dev.nowait.harness.Heavy;
import dev.nowait.harness.Plant;
import dev.nowait.kafka.Home;
import dev.nowait.kafka.Settings;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Schedule;
import dev.nowait.local.WorkerProcess;
import dev.nowait.wire.BatchJson;
import dev.nowait.wire.ScheduleJson;
import java.io.ByteArrayInputStream;
import java.net.Socket;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Two workers of one group: the first has no board, and the second has one with a password. */
@Heavy
class BoardHttpIT {
    private static final List<String> LINES = List.of("hall 1/oven+2", "Öfen 炉", "100%;a=b?c#d", "../\"x\"\\");
    private static final String PASSWORD = "crème$brûlée";
    private static final String[] LOGIN = {
        "Authorization", "Basic " + Base64.getEncoder().encodeToString(("ann:" + PASSWORD).getBytes(UTF_8))
    };
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    @AutoClose
    private static Plant plant;

    private static WorkerProcess planner;
    private static WorkerProcess replica;

    @BeforeAll
    static void start() throws Exception {
        plant = Plant.open()
                .set("NOWAIT_BOARD_ENABLED", "false")
                .set("NOWAIT_GENERATIONS", "20")
                .set("NOWAIT_THREADS", "1")
                .jvm("-Xmx512m");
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
        assertThat(JSON.readTree(get("api/lines", LOGIN).body()).findValuesAsText("lineId"))
                .containsAll(LINES);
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

    @ParameterizedTest
    @FieldSource("LINES")
    void anOrderIsExplainedInSentencesAndCauses(String line) throws Exception {
        String last = plant.awaitSchedule(line).orders().get(1).orderId();
        String why = path(line).replace("schedule", "orders/" + URLEncoder.encode(last, UTF_8) + "/why");

        JsonNode answer = JSON.readTree(get(why + "?zone=Asia/Tokyo", LOGIN).body());

        assertThat(answer.path("causes").findValuesAsText("kind")).containsExactly("ORDER", "PLAN_START");
        assertThat(answer.at("/sentences/2").asText()).endsWith("the plan starts, at 15:00.");
        assertThat(answer.at("/order/orderId").asText()).isEqualTo(last);
    }

    @Test
    void aWhyNeedsThePasswordAnOpenOrderAndAZoneThatExists() throws Exception {
        String orders = path(LINES.get(0)).replace("schedule", "orders/");

        assertThat(replica.get(orders + "A/why").statusCode()).isEqualTo(401);
        assertThat(get(orders + "-/why?order=A", LOGIN).statusCode()).isEqualTo(200);
        assertThat(get(orders + "B/why", LOGIN).statusCode()).isEqualTo(404);
        assertThat(get(orders + "A/why?zone=Mars", LOGIN).statusCode()).isEqualTo(400);
        assertThat(get("api/lines/nowhere/orders/A/why", LOGIN).statusCode()).isEqualTo(404);
    }

    /** A line on every partition, so that some are the other worker's. Flow lines are published in version 1. */
    @Test
    void aWhatIfLeavesEveryTopicAloneAndEqualsSendingTheBatch() throws Exception {
        plant.awaitBalance();
        List<Batch> trials = new ArrayList<>();
        for (int home = 0; home < 6; home++) {
            String line = lineAt(home);
            trials.add(TrialLines.rush(line));
            plant.send(TrialLines.opening(line, home % 2 == 0));
        }
        List<Schedule> before = trials.stream()
                .map(trial -> plant.awaitSchedule("opening " + trial.lineId()))
                .toList();
        List<Integer> records = recordCounts();

        List<JsonNode> answers = new ArrayList<>();
        for (Batch trial : trials) {
            answers.add(
                    JSON.readTree(whatIf(trial.lineId(), BatchJson.write(trial)).body()));
        }
        Path file = Files.write(plant.dir().resolve("rush.json"), BatchJson.write(trials.getFirst()));
        try (Command command = Command.start(
                plant.dir(), plant.environment(), "what-if", file.toString(), "--format", "json", "--threads", "1")) {
            JsonNode printed = JSON.readTree(command.expectExit(0).output());
            assertThat(timeless(printed.path("schedule")))
                    .isEqualTo(timeless(answers.getFirst().path("schedule")));
            assertThat(printed.path("changes")).isEqualTo(answers.getFirst().path("changes"));
        }

        assertThat(recordCounts()).isEqualTo(records);
        trials.forEach(plant::send);
        for (int index = 0; index < trials.size(); index++) {
            Schedule real = plant.awaitSchedule(trials.get(index).batchId());
            JsonNode answer = answers.get(index);
            assertThat(real.search().generations()).as("it took a search").isPositive();
            assertThat(timeless(answer.path("schedule"))).isEqualTo(timeless(JSON.readTree(ScheduleJson.write(real))));
            assertThat(answer.path("changes"))
                    .isEqualTo(JSON.readTree(Reply.json(Changes.between(before.get(index), real))));
        }
        assertThat(whatIf(trials.getFirst().lineId(), BatchJson.write(trials.getFirst()))
                        .body())
                .contains("would change nothing");
    }

    @Test
    void theCommandTriesATableOnALineThatOthersHaveWrittenPast() throws Exception {
        String line = LINES.get(2);
        String neighbour = "neighbour";
        while (Home.partition(neighbour, 6) != Home.partition(line, 6)) {
            neighbour += "x";
        }
        for (int revision = 0; revision < 9; revision++) {
            plant.send(Batches.add("neighbour " + revision, neighbour, "A"));
            plant.awaitSchedule("neighbour " + revision);
        }
        String table = Files.writeString(plant.dir().resolve("rush.csv"), "Order,mix (min),bake (min)\nrush,1,1\n")
                .toString();

        try (Command command = Command.start(
                plant.dir(), plant.environment(), "what-if", table, "--line", line, "--start", "2026-01-05T06:00Z")) {
            assertThat(command.expectExit(0).output())
                    .contains("revision 2: 3 orders", "rush would end at", "Ends later", "Nothing was sent");
        }
    }

    @Test
    void aWhatIfTakesOnlyJsonFromThoseWithThePassword() throws Exception {
        String line = LINES.get(0);
        byte[] batch = BatchJson.write(Batches.add("trial", line, "B"));
        String type = "Content-Type";

        assertThat(whatIf(line, batch).statusCode()).isEqualTo(200);
        assertThat(post(line, batch, type, Reply.JSON).statusCode()).isEqualTo(401);
        assertThat(post(line, batch, LOGIN).statusCode()).isEqualTo(415);
        for (String form : List.of("text/plain", "text/plain; application/json", "multipart/form-data")) {
            assertThat(post(line, batch, LOGIN[0], LOGIN[1], type, form).statusCode())
                    .isEqualTo(415);
        }
        assertThat(post(line, batch, LOGIN[0], LOGIN[1], type, Reply.JSON, "Sec-Fetch-Site", "cross-site")
                        .statusCode())
                .isEqualTo(403);
        assertThat(whatIf(line, new byte[0]).statusCode()).isEqualTo(400);
        assertThat(whatIf(LINES.get(1), batch).body()).contains("but the address is that of line");
        assertThat(whatIf("nowhere", BatchJson.write(Batches.add("trial", "nowhere", "B")))
                        .statusCode())
                .isEqualTo(404);
    }

    @Test
    void aWhatIfThatIsTooLargeForTheRouteOrTheHeapIsRefused() throws Exception {
        String line = LINES.get(0);
        byte[] large = new byte[JsonBody.MOST_BYTES + 1];
        var chunked = HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(large));

        assertThat(whatIf(line, large).statusCode()).isEqualTo(413);
        assertThat(send(whatIfRequest(line, LOGIN)
                                .header("Content-Type", Reply.JSON)
                                .POST(chunked))
                        .statusCode())
                .isEqualTo(413);
        HttpResponse<String> refused = whatIf(line, TrialLines.denseJson(line).getBytes(UTF_8));
        assertThat(refused.statusCode()).isEqualTo(422);
        assertThat(refused.body()).contains("MB of memory", "nowait what-if");
    }

    @Test
    void onlySoManyQuestionsAreTakenAtOnceAndOneThatBreaksOffFreesItsPlace() throws Exception {
        String why = path(LINES.get(0)).replace("schedule", "orders/A/why");
        String head = "POST /api/lines/x/what-if HTTP/1.1\r\nHost: x\r\n%s: %s\r\n".formatted(LOGIN[0], LOGIN[1])
                + "Content-Type: application/json\r\nContent-Length: 9\r\nExpect: 100-continue\r\n\r\n";
        List<Socket> senders = new ArrayList<>();
        try {
            while (senders.size() < Routes.MOST_QUESTIONS) {
                Socket sender = new Socket(
                        replica.address().getHost(), replica.address().getPort());
                senders.add(sender);
                sender.getOutputStream().write(head.getBytes(UTF_8));
                assertThat(new String(sender.getInputStream().readNBytes(12), UTF_8))
                        .isEqualTo("HTTP/1.1 100");
            }
            assertThat(get(why, LOGIN).statusCode()).isEqualTo(429);
            assertThat(get("api/lines", LOGIN).statusCode()).isEqualTo(200);
        } finally {
            for (Socket sender : senders) {
                sender.close();
            }
        }
        await().atMost(Plant.PATIENCE).until(() -> get(why, LOGIN).statusCode() == 200);
    }

    @Test
    void aDamagedBatchGetsAPlanOrAReasonButNeverAnErrorOfTheWorker() throws Exception {
        plant.send(TrialLines.opening("damaged", true));
        plant.awaitSchedule("opening damaged");
        Random random = new Random(1);
        Set<Integer> statuses = new HashSet<>();

        for (int round = 0; round < 120; round++) {
            byte[] body = TrialLines.damagedJson("damaged", random);
            HttpResponse<String> answer = whatIf("damaged", body);

            statuses.add(answer.statusCode());
            assertThat(answer.statusCode()).as(new String(body, UTF_8)).isIn(200, 400);
            if (answer.statusCode() == 400) {
                assertThat(JSON.readTree(answer.body()).path("error").asText())
                        .startsWith("The batch is refused: ")
                        .doesNotContain("Exception", "java.");
            }
        }
        assertThat(statuses).hasSize(2);
    }

    private static String lineAt(int home) {
        return IntStream.range(0, 1_000)
                .mapToObj(number -> "trial-" + number)
                .filter(line -> Home.partition(line, 6) == home)
                .findFirst()
                .orElseThrow();
    }

    private static List<Integer> recordCounts() {
        Settings settings = plant.settings();
        return Stream.of(
                        settings.batchesTopic(),
                        settings.schedulesTopic(),
                        settings.rejectedTopic(),
                        settings.stateTopic())
                .map(topic -> plant.records(topic).size())
                .toList();
    }

    private static JsonNode timeless(JsonNode schedule) {
        JsonNode copy = schedule.deepCopy();
        copy.withObjectProperty("search").remove("elapsedMs");
        return copy;
    }

    private static HttpResponse<String> whatIf(String line, byte[] body) throws Exception {
        return post(line, body, LOGIN[0], LOGIN[1], "Content-Type", "application/json; charset=utf-8");
    }

    private static HttpResponse<String> post(String line, byte[] body, String... headers) throws Exception {
        return send(whatIfRequest(line, headers).POST(HttpRequest.BodyPublishers.ofByteArray(body)));
    }

    private static HttpRequest.Builder whatIfRequest(String line, String... headers) {
        return request(path(line).replace("schedule", "what-if"), headers);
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
