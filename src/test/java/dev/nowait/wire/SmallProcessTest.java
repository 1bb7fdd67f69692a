package dev.nowait.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Limits;
import dev.nowait.line.event.Refusal;
import dev.nowait.line.event.Schedule;
import dev.nowait.local.ChildProcess;
import dev.nowait.local.Launcher;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What only a JVM of its own can show. */
class SmallProcessTest {
    @TempDir
    Path dir;

    @Test
    void theWorstRecordsOf16MegabytesAreRefusedInHalfAWorkersHeap() throws InterruptedException {
        assertThat(run("-Xmx256m", WorstRecords.class))
                .contains(
                        "JSON ids: cancelled is past the limit",
                        "Avro ids: cancelled is past the limit",
                        "machines: line.machines is past the limit",
                        "shifts: line.shifts is past the limit",
                        "days: line.shifts[0].days is past the limit",
                        "downtimes: downtimes is past the limit",
                        "choices: order \"A\": orders[600] is past the limit of 300,000",
                        "attributes: orders[0].attributes.a is given twice",
                        "more attributes: orders[0].attributes is past the limit of 20",
                        "attribute's name: orders[0].attributes is not valid JSON",
                        "operations: orders[0].operations is past the limit of 500",
                        "stages: line.machines[0].stages is past the limit",
                        "reports: progress is past the limit",
                        "faults: orders[0].orderId is required",
                        "one name: batchId is past the limit",
                        "wordy AVRO: the batch would need a record past the limit of 48 MB",
                        "wordy JSON: the batch would need a record past the limit of 48 MB",
                        "one number: the record is not valid JSON");
    }

    @Test
    void jsonLoadsNeitherAvroNorDatabind() throws InterruptedException {
        assertThat(run("-verbose:class", JsonOnly.class))
                .contains("dev.nowait.wire.JsonSink")
                .doesNotContain(" org.apache.avro.", " com.fasterxml.jackson.databind.");
    }

    private String run(String flag, Class<?> main) throws InterruptedException {
        List<String> arguments = List.of(flag, "-cp", System.getProperty("java.class.path"), main.getName());
        try (ChildProcess child = new ChildProcess(Launcher.java(arguments), dir.resolve("log"))) {
            assertThat(child.awaitExit(Duration.ofMinutes(3))).as(child::log).isZero();
            return child.log();
        }
    }

    static final class WorstRecords {
        public static void main(String[] args) {
            int room = Limits.RECORD_BYTES - 100;
            refuse("JSON ids", ("{\"cancelled\":[" + "\"a\",".repeat(room / 4) + "\"a\"]}").getBytes(UTF_8));
            refuse("one name", ("{\"batchId\":\"€" + "a".repeat(room) + "\"}").getBytes(UTF_8));
            refuse("one number", ("{\"timeLimitMs\":" + "9".repeat(room) + "}").getBytes(UTF_8));
            fill("machines", "{'line':{'machines':[", "{'name':'m','stages':['s']},");
            fill("shifts", "{'line':{'shifts':[", "{'from':'6:00','to':'7:00'},");
            fill("days", "{'line':{'shifts':[{'days':[", "'MON',");
            fill("downtimes", "{'downtimes':[", "{'downtimeId':'d','start':0,'end':0},");
            String choices = "{'name':'m'},".repeat(499) + "{'name':'m'}";
            fill(
                    "choices",
                    "{'orders':[",
                    "{'orderId':'A','operations':[{'stage':'s','seconds':1,'machines':[" + choices + "]}]},");
            fill("attributes", "{'orders':[{'attributes':{", "'a':'b',");
            fill(
                    "more attributes",
                    "{'orders':[{'attributes':{"
                            + IntStream.range(0, 1_000_000)
                                    .mapToObj(i -> "'" + i + "':'',")
                                    .collect(Collectors.joining()),
                    " ");
            fill("attribute's name", "{'orders':[{'attributes':{'", "n");
            fill("operations", "{'orders':[{'operations':[", "{'stage':'s','seconds':1,'offsetSeconds':0},");
            fill("stages", "{'line':{'machines':[{'stages':[", "'s',");
            fill("reports", "{'progress':[", "{'orderId':'A','notStarted':true},");
            fill("faults", "{'orders':[", "{},");
            List<String> ids = Collections.nCopies(room / 2, "a");
            refuse(
                    "Avro ids",
                    Samples.AVRO.encodeBatch("t", new Batch("b", "l", null, null, List.of(), ids, List.of(), null)));
            for (EventCodec.Format format : EventCodec.Format.values()) {
                refuse(
                        "wordy " + format,
                        () -> new EventCodec(format, null).encodeSchedule("t", withLongestAttributes()));
            }
        }

        /** 160 MB in Avro, and three times that in JSON. */
        private static Schedule withLongestAttributes() {
            String text = "🥨".repeat(Limits.NAME_LENGTH - 2);
            Map<String, String> attributes =
                    IntStream.range(0, Limits.ATTRIBUTES).boxed().collect(Collectors.toMap(i -> text + i, i -> text));
            Instant time = Samples.at("06:00:00");
            var order = new Schedule.PlannedOrder(
                    "A", null, Schedule.OrderState.PLANNED, time, time, null, 0, List.of(), attributes);
            return Version2Samples.schedule(Collections.nCopies(Limits.OPEN_ORDERS, order));
        }

        /** A record of the largest size, in which one list goes on to the end. */
        private static void fill(String what, String opening, String item) {
            String json = opening + item.repeat((Limits.RECORD_BYTES - opening.length()) / item.length());
            refuse(what, json.replace('\'', '"').getBytes(UTF_8));
        }

        private static void refuse(String what, byte[] record) {
            refuse(what, () -> Samples.AVRO.decodeBatch(record));
        }

        private static void refuse(String what, Runnable work) {
            try {
                work.run();
            } catch (Refusal e) {
                System.out.println(what + ": " + e.getMessage());
            }
        }
    }

    static final class JsonOnly {
        public static void main(String[] args) {
            BatchJson.write(
                    BatchJson.readAll("{\"batchId\": \"b\", \"lineId\": \"l\"}").getFirst());
        }
    }
}
