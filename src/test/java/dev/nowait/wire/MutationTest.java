package dev.nowait.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.nowait.line.Draft;
import dev.nowait.line.Revision;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Refusal;
import dev.nowait.line.event.Schedule;
import dev.nowait.line.state.LineState;
import dev.nowait.search.SearchOptions;
import dev.nowait.wire.state.StateCodec;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Assertions;

/** Valid batches, damaged at random, on a new line and on a running one: the outcome is a plan or a refusal. */
class MutationTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final SearchOptions BRIEFLY =
            SearchOptions.defaults().withThreads(1).withGenerations(5);
    private static final List<String> NUMBERS = List.of(
            "0",
            "1",
            "-1",
            "1000",
            "31622400",
            "31622401",
            "2147483648",
            "9223372036854775807",
            "-9223372036854775808",
            "0.5",
            "null");
    private static final List<String> TIMES = List.of(
            "0",
            "-62135596800000",
            "253402300799999",
            "1767592800001",
            "1767593500000",
            "1767600000000",
            "1767607200000",
            "1799000000000",
            "null");
    private static final List<String> OTHERS = List.of(
            "\"\"",
            "\" \"",
            "\"*\"",
            "\"A\"",
            "\"B\"",
            "\"C\"",
            "\"mix\"",
            "\"bake\"",
            "\"PLAN\"",
            "\"MAKESPAN\"",
            "\"a\\nb\"",
            "[]",
            "[\"A\"]",
            "{}",
            "\"deck\"",
            "\"room\"",
            "\"24:00\"",
            "\"Pacific/Apia\"",
            "[\"mix\"]",
            "[\"SAT\"]",
            "true",
            "false",
            "null");

    private static final byte[] EARLIER = """
            {"batchId": "b-16", "lineId": "oven-1", "asOf": "2026-01-05T05:00:00Z", "line": {"stages": ["mix", "proof", "bake"]},
             "orders": [{"orderId": "A", "operations": [{"stage": "mix", "seconds": 3000}, {"stage": "bake", "seconds": 3000}]},
                        {"orderId": "B", "family": "rye", "operations": [{"stage": "mix", "seconds": 5000}]},
                        {"orderId": "C", "operations": [{"stage": "proof", "seconds": 4000}]},
                        {"orderId": "D", "operations": [{"stage": "mix", "seconds": 900}, {"stage": "proof", "seconds": 9000}]}]}
            """.getBytes(UTF_8);
    private static final List<Batch> BATCHES = List.of(Samples.BATCH, Version2Samples.BATCH);
    private static final List<LineState> LINES = List.of(LineState.empty("oven-1"), running());

    @Property(tries = 2_000, seed = "1", shrinking = ShrinkingMode.OFF)
    void damagedAvro(@ForAll long seed) {
        Random random = new Random(seed);
        planOrRefuse(damage(Samples.AVRO.encodeBatch("t", pick(BATCHES, random)), 10, random));
    }

    @Property(tries = 2_000, seed = "2", shrinking = ShrinkingMode.OFF)
    void damagedJson(@ForAll long seed) {
        Random random = new Random(seed);
        planOrRefuse(damage(BatchJson.write(pick(BATCHES, random)), 0, random));
    }

    /** Damaged bytes seldom get past the reader; extreme values in well-formed JSON reach the planner. */
    @Property(tries = 3_000, seed = "3", shrinking = ShrinkingMode.OFF)
    void extremeValues(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        JsonNode batch = JSON.readTree(BatchJson.write(pick(BATCHES, random)));
        for (int changes = 1 + random.nextInt(4); changes > 0; changes--) {
            ObjectNode record = (ObjectNode) pick(objects(batch), random);
            if (!record.isEmpty()) {
                String field =
                        pick(record.propertyStream().map(Map.Entry::getKey).toList(), random);
                List<String> values = field.matches(".*At|asOf|start|end")
                        ? TIMES
                        : record.get(field).isNumber() || field.matches(".*[sS]econds|operation") ? NUMBERS : OTHERS;
                record.set(field, JSON.readTree(pick(values, random)));
            }
        }
        planOrRefuse(JSON.writeValueAsBytes(batch));
    }

    @Example
    void undamagedBothArePlanned() {
        BATCHES.forEach(batch -> assertThat(LINES).allMatch(line -> isPlanned(BatchJson.write(batch), line)));
    }

    private static void planOrRefuse(byte[] record) {
        for (LineState line : LINES) {
            boolean planned =
                    Assertions.assertTimeoutPreemptively(Duration.ofMinutes(1), () -> isPlanned(record, line));
            Statistics.collect(planned);
        }
        Statistics.coverage(outcomes -> {
            outcomes.check(true).count(count -> count >= 50);
            outcomes.check(false).count(count -> count >= 50);
        });
    }

    private static boolean isPlanned(byte[] record, LineState line) {
        Schedule schedule;
        try {
            Batch batch = Samples.AVRO.decodeBatch(record);
            Draft draft = new Draft(batch.lineId().equals(line.lineId()) ? line : LineState.empty(batch.lineId()));
            if (!draft.apply(batch, Samples.at("06:00:00"))) {
                return false;
            }
            Revision revision = draft.replan(BRIEFLY);
            assertThat(StateCodec.decode(StateCodec.encode(revision.state()))).isEqualTo(revision.state());
            schedule = revision.schedule();
        } catch (Refusal refusal) {
            assertThat(refusal.getMessage()).isNotBlank().hasSizeLessThan(2_000);
            return false;
        }
        assertThat(ScheduleJson.read(ScheduleJson.write(schedule))).isEqualTo(schedule);
        assertThat(Samples.AVRO
                        .decodeSchedule(Samples.AVRO.encodeSchedule("t", schedule))
                        .orders())
                .hasSameSizeAs(schedule.orders());
        return true;
    }

    /** Replaces up to three runs of up to two bytes, past the header, by as many or by fewer or more. */
    private static byte[] damage(byte[] valid, int header, Random random) {
        byte[] bytes = valid;
        for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
            int at = header + random.nextInt(bytes.length - header - 2);
            int removed = random.nextInt(3);
            byte[] added = new byte[random.nextBoolean() ? removed : random.nextInt(3)];
            for (int i = 0; i < added.length; i++) {
                added[i] = random.nextBoolean() ? (byte) random.nextInt() : valid[random.nextInt(valid.length)];
            }
            bytes = ByteBuffer.allocate(bytes.length - removed + added.length)
                    .put(bytes, 0, at)
                    .put(added)
                    .put(bytes, at + removed, bytes.length - at - removed)
                    .array();
        }
        return bytes;
    }

    private static List<JsonNode> objects(JsonNode node) {
        List<JsonNode> objects = new ArrayList<>(node.isObject() ? List.of(node) : List.of());
        node.forEach(child -> objects.addAll(objects(child)));
        return objects;
    }

    private static <T> T pick(List<T> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static LineState running() {
        Draft draft = new Draft(LineState.empty("oven-1"));
        draft.apply(BatchJson.read(EARLIER), Samples.at("05:00:00"));
        return draft.replan(BRIEFLY).state();
    }
}
