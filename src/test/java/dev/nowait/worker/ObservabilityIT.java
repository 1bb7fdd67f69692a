package dev.nowait.worker;

import static dev.nowait.harness.Batches.add;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpServer;
import dev.nowait.harness.Plant;
import dev.nowait.line.event.Batch;
import dev.nowait.local.WorkerProcess;
import dev.nowait.wire.BatchJson;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Headers;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What an operator sees of a worker that has folded two traced batches and refused a record. */
class ObservabilityIT {
    private static final String FIRST_TRACE = "0af7651916cd43dd8448eb211c80319c";
    private static final String SECOND_TRACE = "4bf92f3577b34da6a3ce929d0e0e4736";
    private static final String SENDERS_SPAN = "b7ad6b7169203331";

    /** The bodies of OTLP requests, in hex: protobuf holds ids as plain bytes. */
    private static final List<String> exported = new CopyOnWriteArrayList<>();

    private static HttpServer collector;
    private static Plant plant;
    private static WorkerProcess worker;

    @BeforeAll
    static void plan() throws Exception {
        collector = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        collector.createContext("/v1/traces", exchange -> {
            exported.add(HexFormat.of().formatHex(exchange.getRequestBody().readAllBytes()));
            exchange.sendResponseHeaders(200, -1);
            exchange.close();
        });
        collector.start();
        plant = Plant.open()
                .set(
                        "OTEL_EXPORTER_OTLP_ENDPOINT",
                        "http://127.0.0.1:" + collector.getAddress().getPort())
                .set("OTEL_EXPORTER_OTLP_PROTOCOL", "http/protobuf")
                .set("OTEL_SERVICE_NAME", "planner-7")
                .set("QUARKUS_OTEL_BSP_SCHEDULE_DELAY", "100ms")
                .createTopics();
        Files.writeString(
                Files.createDirectory(plant.dir().resolve("config")).resolve("application.properties"),
                "nowait.log-format=json\nnowait.threads=3\n");
        sendTraced(add("1", "oven", "A").withTimeLimitMs(60_000L), FIRST_TRACE);
        sendTraced(add("2", "oven", "B").withTimeLimitMs(60_000L), SECOND_TRACE);
        plant.sendInvalid("oven", "text".getBytes(UTF_8));
        worker = plant.startWorker();
        plant.assertPromisesKept();
        plant.await("the worker to know of its commits", () -> worker.metric("nowait_backlog_bytes") == 0);
    }

    private static void sendTraced(Batch batch, String trace) {
        var record =
                new ProducerRecord<>(plant.settings().batchesTopic(), "oven".getBytes(UTF_8), BatchJson.write(batch));
        record.headers().add("traceparent", ("00-" + trace + "-" + SENDERS_SPAN + "-01").getBytes(UTF_8));
        record.headers().add("tracestate", "erp=7".getBytes(UTF_8));
        plant.expect(batch, plant.sendRaw(record).partition());
    }

    @AfterAll
    static void stop() {
        plant.close();
        collector.stop(0);
    }

    @Test
    void theScheduleContinuesTheFirstBatchsTraceAndTheCollectorGetsBoth() {
        Headers headers =
                plant.records(plant.settings().schedulesTopic()).getFirst().headers();
        List<String> parent =
                List.of(new String(headers.lastHeader("traceparent").value(), UTF_8).split("-", -1));

        assertThat(parent.get(1)).isEqualTo(FIRST_TRACE);
        assertThat(parent.get(2)).isNotEqualTo(SENDERS_SPAN);
        assertThat(headers.lastHeader("tracestate").value()).asString(UTF_8).isEqualTo("erp=7");
        String service = HexFormat.of().formatHex("planner-7".getBytes(UTF_8));
        plant.await(
                "both traces",
                () -> List.of(FIRST_TRACE, SECOND_TRACE, SENDERS_SPAN, parent.get(2), service).stream()
                        .allMatch(String.join("", exported)::contains));
    }

    @Test
    void theMetricsTellWhatHappenedAndNameNoLine() throws Exception {
        int schedules = plant.schedules().size();

        worker.get("api/lines/oven/schedule");

        assertThat(worker.metric("nowait_schedules_published_total")).isEqualTo(schedules);
        assertThat(worker.metric("nowait_solve_duration_seconds_count")).isEqualTo(schedules);
        assertThat(worker.metric("nowait_certified_gap_ratio_count")).isEqualTo(schedules);
        assertThat(worker.metric("nowait_dead_letters_total")).isOne();
        assertThat(worker.metric("nowait_open_orders")).isEqualTo(2);
        assertThat(worker.metric("nowait_restore_duration_seconds_sum")).isPositive();
        assertThat(worker.metric("nowait_oldest_unplanned_batch_age_seconds")).isZero();
        assertThat(worker.get("q/metrics").body()).doesNotContainPattern("\\boven\\b");
    }

    @Test
    void everyMetricIsDocumented() throws Exception {
        String manual = Files.readString(Path.of("docs", "operations.md"));

        assertThat(worker.get("q/metrics").body().lines())
                .filteredOn(line -> line.startsWith("# TYPE nowait_") && !line.contains("_max "))
                .isNotEmpty()
                .allSatisfy(line -> assertThat(manual).contains(line.split(" ", -1)[2]));
    }

    @Test
    void everyLogLineIsJsonAsTheConfigurationFileAsks() throws IOException {
        for (String line : worker.log().lines().toList()) {
            JsonNode entry = new ObjectMapper().readTree(line);
            assertThat(entry.fieldNames()).toIterable().contains("timestamp", "level", "message");
        }
        assertThat(worker.log()).contains("on 3 threads");
    }

    @Test
    void aMisspeltSettingStopsTheStartByName() throws InterruptedException {
        try (Plant misspelt = Plant.open().set("NOWAIT_TIME_LIMIT", "500")) {
            WorkerProcess refused = misspelt.launchWorker();

            assertThat(refused.awaitExit(Plant.PATIENCE)).isEqualTo(2);
            assertThat(refused.log().lines())
                    .singleElement()
                    .asString()
                    .contains("NOWAIT_TIME_LIMIT.", "NOWAIT_TIME_LIMIT_MS");
        }
    }
}
