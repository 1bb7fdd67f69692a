package dev.nowait.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Limits;
import dev.nowait.line.event.LineSetup;
import dev.nowait.line.event.NamedDowntime;
import dev.nowait.line.event.Progress;
import dev.nowait.line.event.Refusal;
import dev.nowait.line.event.Tracking;
import dev.nowait.shop.Changeover;
import dev.nowait.shop.Downtime;
import dev.nowait.shop.Machine;
import dev.nowait.shop.MachineChoice;
import dev.nowait.shop.Objective;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import dev.nowait.shop.Shift;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Records that are broken, too large, or made to keep a reader busy. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class BadRecordsTest {
    private static final byte[] AVRO = Samples.AVRO.encodeBatch("t", Samples.BATCH);
    private static final String HEADER = HexFormat.of().formatHex(AVRO, 0, 10);

    /** After the header H, 02 62 02 6c 00 00 is batch "b" of line "l" with no asOf and no set-up. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                               | the record is empty
            68656c6c6f                       | its first bytes are 68 65 6c 6c 6f
            c301aabb                         | nor Avro with a whole single-object or Confluent header
            0000000007026200                 | schema id 7, but no schema registry is set
            c301 0102030405060708 00         | fingerprint 0102030405060708
            H 0262026c0000 80d0acf30e        | orders declares 2,000,000,000 items, but only 0 bytes follow
            H 0262026c0000 ffffffffffffffffff01 00 | orders declares
            H 80d0acf30e                     | batchId is cut off
            H 01                             | batchId is cut off
            H ffffffffffffffffffff01         | batchId holds a number of more than 64 bits
            H 02ff                           | batchId is not valid UTF-8
            H 0262026c 04                    | asOf has union branch 2, which its schema lacks
            H 0262026c00 02 00 06            | line.objective has enum symbol 3, which its schema lacks
            H 0262026c0000 00000000 2a       | the record is followed by 1 bytes
            """)
    void refuses(String hex, String reason) {
        assertRefused(HexFormat.of().parseHex(hex.replace("H", HEADER).replace(" ", "")), reason);
    }

    @Test
    void refusesARecordCutOffAnywhere() {
        for (byte[] whole : List.of(
                AVRO,
                BatchJson.write(Samples.BATCH),
                Samples.released("OrderBatch-2.bin"),
                BatchJson.write(Version2Samples.BATCH))) {
            for (int length = 0; length < whole.length; length++) {
                byte[] cut = Arrays.copyOf(whole, length);
                assertThatExceptionOfType(Refusal.class).isThrownBy(() -> Samples.AVRO.decodeBatch(cut));
            }
        }
    }

    @Test
    void refusesAScheduleSentAsABatch() {
        assertRefused(
                Samples.AVRO.encodeSchedule("t", Samples.SCHEDULE), "OrderBatch has [" + HEADER.substring(4) + ", ");
    }

    @Test
    void refusesDeepJson() {
        String deep = "[".repeat(10_000) + "]".repeat(10_000);
        assertRefused(deep.getBytes(UTF_8), "must be an object");
        assertRefused(
                ("{\"orders\": [{\"family\": " + deep + ", \"orderId\": \"A\"}]}").getBytes(UTF_8), "orders[0].family");
        assertThatExceptionOfType(Refusal.class)
                .isThrownBy(() -> ScheduleJson.read(("{\"new\": " + deep + "}").getBytes(UTF_8)))
                .withMessageContaining("nesting depth");
    }

    @Test
    void takesARecordOf16MegabytesAndNoMore() {
        byte[] json = BatchJson.write(Samples.BATCH);
        byte[] largest = Arrays.copyOf(json, Limits.RECORD_BYTES);
        Arrays.fill(largest, json.length, largest.length, (byte) ' ');
        assertThat(Samples.AVRO.decodeBatch(largest)).isEqualTo(Samples.BATCH);
        assertRefused(Arrays.copyOf(largest, largest.length + 1), "past the limit of 16 MB");
    }

    record Limit(int most, String reason, IntFunction<Batch> batchOf) {
        @Override
        public String toString() {
            return reason;
        }
    }

    static Stream<Limit> limits() {
        Operation operation = new Operation("s", 1, 0);
        Order order = Order.plain("A", List.of(operation));
        return Stream.of(
                new Limit(
                        5_000,
                        "orders is past the limit of 5,000 open orders",
                        n -> orders(Collections.nCopies(n, order))),
                new Limit(
                        500,
                        "operations is past the limit of 500 operations in an order",
                        n -> orders(List.of(Order.plain("A", Collections.nCopies(n, operation))))),
                new Limit(100_000, "past the limit of 100,000 operations", n -> {
                    List<Order> orders = new ArrayList<>(
                            Collections.nCopies(n / 100, Order.plain("A", Collections.nCopies(100, operation))));
                    orders.addAll(Collections.nCopies(n % 100, order));
                    return orders(orders);
                }),
                new Limit(
                        200,
                        "orderId is past the limit of 200 characters",
                        n -> orders(List.of(Order.plain("🥨".repeat(n), List.of())))),
                new Limit(20, "attributes is past the limit of 20", n -> {
                    Map<String, String> texts =
                            IntStream.range(0, n).boxed().collect(Collectors.toMap(String::valueOf, String::valueOf));
                    return orders(List.of(new Order("A", null, null, null, 1, List.of(), false, texts)));
                }),
                new Limit(500, "operations[0].machines is past the limit of 500", n -> orders(List.of(choosing(n)))),
                new Limit(300_000, "past the limit of 300,000 machines named", n -> {
                    List<Order> orders = new ArrayList<>(Collections.nCopies(n / 500, choosing(500)));
                    orders.add(choosing(n % 500));
                    return orders(orders);
                }),
                new Limit(500, "line.machines is past the limit of 500", n -> flexibleLine(n, 1, 0)),
                new Limit(100, "line.machines[0].stages is past the limit of 100", n -> flexibleLine(1, n, 0)),
                new Limit(5_000, "line.shifts is past the limit of 5,000", n -> flexibleLine(0, 0, n)),
                new Limit(10_000, "downtimes is past the limit of 10,000", n -> {
                    var named = new NamedDowntime("d", new Downtime(null, Instant.EPOCH, Instant.EPOCH));
                    return new Batch(
                            "b",
                            "l",
                            null,
                            null,
                            List.of(),
                            List.of(),
                            List.of(),
                            null,
                            Collections.nCopies(n, named),
                            false,
                            false);
                }),
                new Limit(100, "line.stages is past the limit of 100 stages", n -> line(n, 0, 0)),
                new Limit(100_000, "line.changeovers is past the limit of 100,000", n -> line(1, n, 0)),
                new Limit(10_000, "line.downtimes is past the limit of 10,000", n -> line(1, 0, n)),
                new Limit(
                        100_000,
                        "cancelled is past the limit of 100,000",
                        n -> new Batch("b", "l", null, null, List.of(), Collections.nCopies(n, "A"), List.of(), null)),
                new Limit(
                        100_000,
                        "progress is past the limit of 100,000",
                        n -> new Batch(
                                "b",
                                "l",
                                null,
                                null,
                                List.of(),
                                List.of(),
                                Collections.nCopies(n, new Progress("A", null, null)),
                                null)));
    }

    @ParameterizedTest
    @MethodSource("limits")
    void takesABatchAtALimitAndRefusesOnePastIt(Limit limit) {
        Batch largest = limit.batchOf().apply(limit.most());
        for (EventCodec.Format format : EventCodec.Format.values()) {
            EventCodec codec = new EventCodec(format, null);
            assertThat(codec.decodeBatch(codec.encodeBatch("t", largest))).isEqualTo(largest);
            assertRefused(codec.encodeBatch("t", limit.batchOf().apply(limit.most() + 1)), limit.reason());
        }
    }

    @Test
    void refusesEndlessItemsOfNoWidth() {
        // Each three bytes declare 100,000 more nulls.
        byte[] blocks = HexFormat.of().parseHex("c09a0c".repeat(1_000_000));
        assertSkipRefused("{'type': 'array', 'items': 'null'}", blocks, "far more values than bytes");
    }

    @Test
    void refusesARecordThatContainsItself() {
        assertSkipRefused("'Theirs'", new byte[0], "nests more than 64 deep");
        assertSkipRefused(
                "['null', 'Theirs']", HexFormat.of().parseHex("02".repeat(100_000)), "nests more than 64 deep");
    }

    @Test
    void refusesASchemaThatDoublesAtEveryLevel() {
        String type = "{'type': 'record', 'name': 'R0', 'fields': []}";
        for (int level = 1; level <= 60; level++) {
            type =
                    "{'type': 'record', 'name': 'R%d', 'fields': [{'name': 'a', 'type': %s}, {'name': 'b', 'type': 'R%d'}]}"
                            .formatted(level, type, level - 1);
        }
        assertSkipRefused(type, new byte[0], "far more values than bytes");
    }

    private static void assertSkipRefused(String type, byte[] body, String reason) {
        Schema writer = OtherWriter.schema(
                "{'type': 'record', 'name': 'Theirs', 'fields': [{'name': 'extra', 'type': " + type + "}]}");
        assertThatExceptionOfType(Misread.class)
                .isThrownBy(() -> AvroSource.read(ByteBuffer.wrap(body), writer, BatchFormat::read))
                .withMessageContaining(reason);
    }

    private static void assertRefused(byte[] record, String reason) {
        assertThatExceptionOfType(Refusal.class)
                .isThrownBy(() -> Samples.AVRO.decodeBatch(record))
                .withMessageContaining(reason);
    }

    private static Batch orders(List<Order> orders) {
        return new Batch("b", "l", null, null, orders, List.of(), List.of(), null);
    }

    private static Order choosing(int machines) {
        List<MachineChoice> choices = Collections.nCopies(machines, new MachineChoice("m", null));
        return Order.plain("A", List.of(new Operation("s", 1, 0, choices, null, 0, null)));
    }

    private static Batch flexibleLine(int machines, int stagesOfEach, int shifts) {
        LineSetup line = new LineSetup(
                List.of("s"),
                Objective.MAKESPAN,
                Tracking.PLAN,
                0,
                List.of(),
                List.of(),
                Collections.nCopies(machines, new Machine("m", Collections.nCopies(stagesOfEach, "s"), 1)),
                true,
                null,
                Collections.nCopies(shifts, new Shift(null, null, List.of(), LocalTime.NOON, LocalTime.MIDNIGHT)),
                null,
                0);
        return new Batch("b", "l", null, line, List.of(), List.of(), List.of(), null);
    }

    private static Batch line(int stages, int changeovers, int downtimes) {
        LineSetup line = Samples.flowLine(
                Collections.nCopies(stages, "s"),
                Objective.MAKESPAN,
                Tracking.PLAN,
                0,
                Collections.nCopies(changeovers, new Changeover("s", "a", "b", 1)),
                Collections.nCopies(downtimes, new Downtime(null, Instant.EPOCH, Instant.EPOCH)));
        return new Batch("b", "l", null, line, List.of(), List.of(), List.of(), null);
    }
}
