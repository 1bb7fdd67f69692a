package dev.nowait.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Limits;
import dev.nowait.line.event.Refusal;
import dev.nowait.local.ChildProcess;
import dev.nowait.local.Launcher;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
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
                        "faults: orders[0].orderId is required",
                        "one name: batchId is past the limit",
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
            fill("faults", "{'orders':[", "{},");
            List<String> ids = Collections.nCopies(room / 2, "a");
            refuse(
                    "Avro ids",
                    Samples.AVRO.encodeBatch("t", new Batch("b", "l", null, null, List.of(), ids, List.of(), null)));
        }

        /** A record of the largest size, in which one list goes on to the end. */
        private static void fill(String what, String opening, String item) {
            String json = opening + item.repeat((Limits.RECORD_BYTES - opening.length()) / item.length());
            refuse(what, json.replace('\'', '"').getBytes(UTF_8));
        }

        private static void refuse(String what, byte[] record) {
            try {
                Samples.AVRO.decodeBatch(record);
            } catch (Refusal e) {
                System.out.println(what + ": " + e.getMessage());
            }
        }
    }

    static final class JsonOnly {
        public static void main(String[] args) {
            BatchJson.write(
                    BatchJson.readAll("{\"batchId\": \"b\", \"lineId\": \"l\"}").get(0));
        }
    }
}
