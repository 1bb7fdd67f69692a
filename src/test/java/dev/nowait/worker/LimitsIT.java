package dev.nowait.worker;

import static dev.nowait.harness.Batches.START;
import static dev.nowait.harness.Batches.add;
import static dev.nowait.worker.FlexibleBooks.attributes;
import static dev.nowait.worker.FlexibleBooks.baking;
import static dev.nowait.worker.FlexibleBooks.batch;
import static dev.nowait.worker.FlexibleBooks.downtimes;
import static dev.nowait.worker.FlexibleBooks.line;
import static dev.nowait.worker.FlexibleBooks.many;
import static dev.nowait.worker.FlexibleBooks.order;
import static dev.nowait.worker.FlexibleBooks.ovens;
import static dev.nowait.worker.FlexibleBooks.shifts;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.harness.Batches;
import dev.nowait.harness.Heavy;
import dev.nowait.harness.History.DeadLetter;
import dev.nowait.harness.Plant;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Limits;
import dev.nowait.line.event.LineSetup;
import dev.nowait.line.event.Tracking;
import dev.nowait.local.WorkerProcess;
import dev.nowait.shop.Changeover;
import dev.nowait.shop.Downtime;
import dev.nowait.shop.Machine;
import dev.nowait.shop.MachineChoice;
import dev.nowait.shop.Objective;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import dev.nowait.shop.Shift;
import dev.nowait.wire.BatchJson;
import dev.nowait.wire.EventCodec;
import dev.nowait.wire.Samples;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Input at and past every limit, for a worker with a 512 MB heap. */
@Heavy
class LimitsIT {
    private static final EventCodec AVRO = new EventCodec(EventCodec.Format.AVRO, null);

    private static Plant plant;
    private static WorkerProcess worker;

    @BeforeAll
    static void start() throws InterruptedException {
        plant = Plant.open().jvm("-Xmx512m").set("NOWAIT_THREADS", "2");
        worker = plant.startWorker();
    }

    @AfterAll
    static void stop() {
        try (Plant closing = plant) {
            closing.assertPromisesKept();
            assertThat(worker.answers("q/health/live")).isTrue();
            assertThat(worker.log()).doesNotContain("OutOfMemoryError", "ERROR");
        }
    }

    /** A record past a limit, and what its refusal must name. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Excess(String limit, byte[] record, String named) {}

    private static Stream<Excess> ofVersion1() {
        List<Changeover> changeovers = IntStream.rangeClosed(0, Limits.CHANGEOVERS)
                .mapToObj(i -> new Changeover("mix", "f" + i, "*", 1))
                .toList();
        List<Downtime> downtimes = IntStream.rangeClosed(0, Limits.DOWNTIMES)
                .mapToObj(i -> new Downtime(null, START.plusSeconds(2L * i), START.plusSeconds(2L * i + 1)))
                .toList();
        Order endless = Order.plain("A", List.of(new Operation("mix", Limits.DURATION_SECONDS + 1, 0)));
        Instant future = Instant.now().plus(Duration.ofHours(25));
        return Stream.of(
                past("open orders", Books.random("b", "x", Limits.OPEN_ORDERS + 1, 1, 20), "5,000"),
                past("stages", Books.random("b", "x", 1, Limits.STAGES + 1, 20), "100 stages"),
                past("operations", Books.random("b", "x", 1_001, 100, 20), "100,000"),
                past("changeovers", setUp(changeovers, List.of()), "100,000"),
                past("downtimes", setUp(List.of(), downtimes), "10,000"),
                past(
                        "duration",
                        new Batch("b", "x", START, null, List.of(endless), List.of(), List.of(), null),
                        "366 days"),
                past("name", add("b", "x", "n".repeat(201)), "200 characters"),
                past("time box", add("b", "x", "A").withTimeLimitMs(Limits.TIME_LIMIT_MS + 1), "timeLimitMs"),
                past("asOf", new Batch("b", "x", future, null, List.of(), List.of(), List.of(), null), "asOf"),
                new Excess("record", padded(add("b", "x", "A"), Limits.RECORD_BYTES + 1), "16 MB"),
                new Excess("two billion items", twoBillionOrders(), "2,000,000,000 items"),
                new Excess("nesting", ("{\"orders\":" + "[".repeat(10_000)).getBytes(UTF_8), "orders[0]"));
    }

    private static Stream<Excess> ofVersion2() {
        long tooLong = Limits.DURATION_SECONDS + 1;
        List<Operation> plain = List.of(baking(0));
        List<Order> choosy = many(
                Limits.MACHINE_CHOICES / Limits.MACHINES + 1,
                i -> order("o" + i, List.of(baking(Limits.MACHINES)), Map.of()));
        Shift eightDays = new Shift(null, null, many(8, i -> Shift.Day.MON), LocalTime.NOON, LocalTime.MIDNIGHT);
        return Stream.of(
                        inBoth(
                                "machines",
                                setUp(line(ovens(Limits.MACHINES + 1), List.of())),
                                "line.machines is past the limit of 500"),
                        inBoth(
                                "capacity",
                                setUp(line(
                                        List.of(new Machine("room", List.of("bake"), Limits.CAPACITY + 1)), List.of())),
                                "100,000"),
                        inBoth(
                                "a machine's stages",
                                setUp(line(
                                        List.of(new Machine("m", many(Limits.STAGES + 1, i -> "s" + i), 1)),
                                        List.of())),
                                "line.machines[0].stages is past the limit of 100"),
                        inBoth(
                                "shifts",
                                setUp(line(ovens(1), shifts(Limits.SHIFTS + 1))),
                                "line.shifts is past the limit of 5,000"),
                        inBoth("days", setUp(line(ovens(1), List.of(eightDays))), "days is past the limit of 7"),
                        inBoth("maxEarlySeconds", setUp(line(ovens(1), List.of(), tooLong, 0)), "line.maxEarlySeconds"),
                        inBoth(
                                "moveCostSeconds",
                                setUp(line(ovens(1), List.of(), null, tooLong)),
                                "line.moveCostSeconds"),
                        inBoth(
                                "named downtimes",
                                batch("b", "x", null, List.of(), downtimes("d", Limits.DOWNTIMES + 1)),
                                "downtimes is past the limit of 10,000"),
                        inBoth(
                                "all choices",
                                batch("b", "x", null, choosy, List.of()),
                                "limit of 300,000 machines named by operations"),
                        inBoth(
                                "one operation's choices",
                                ofOne(baking(Limits.MACHINES + 1)),
                                "operations[1].machines is past the limit of 500"),
                        inBoth(
                                "an order's operations",
                                ofOne(many(Limits.OPERATIONS_OF_AN_ORDER + 1, i -> baking(0)), Map.of()),
                                "limit of 500 operations in an order"),
                        inBoth(
                                "maxSeconds",
                                ofOne(new Operation("bake", 1, 0, List.of(), tooLong, 0, null)),
                                "operations[1]: maxSeconds"),
                        inBoth(
                                "maxWaitSeconds",
                                ofOne(new Operation("bake", 1, 0, List.of(), null, tooLong, null)),
                                "operations[1]: maxWaitSeconds"),
                        inBoth(
                                "offsetSeconds",
                                ofOne(new Operation("bake", 1, 0, List.of(), null, 0, tooLong)),
                                "operations[1]: offsetSeconds"),
                        inBoth(
                                "a machine's seconds",
                                ofOne(new Operation(
                                        "bake", 1, 0, List.of(new MachineChoice("m", tooLong)), null, 0, null)),
                                "machines: seconds"),
                        inBoth(
                                "attributes",
                                ofOne(plain, attributes(Limits.ATTRIBUTES + 1, "text")),
                                "attributes is past the limit of 20"),
                        inBoth(
                                "an attribute's name",
                                ofOne(plain, Map.of("n".repeat(1_000_000), "text")),
                                "200 characters"),
                        inBoth(
                                "an attribute's text",
                                ofOne(plain, attributes(1, "t".repeat(1_000_000))),
                                "200 characters"))
                .flatMap(List::stream);
    }

    /** All are sent first, so that they take the worker a few transactions and the test one wait. */
    @TestFactory
    Stream<DynamicTest> pastALimit() {
        List<Excess> all = Stream.concat(ofVersion1(), ofVersion2()).toList();
        int before = plant.deadLetters().size();
        all.forEach(excess -> plant.sendInvalid(excess.limit(), excess.record()));
        plant.awaitDeadLetters(before + all.size());

        return DynamicTest.stream(
                all.stream(),
                Excess::limit,
                excess -> assertThat(reasonFor(excess.limit()))
                        .contains(excess.named())
                        .hasSizeLessThan(500));
    }

    @Test
    void aFlexibleLineAtItsLimitsIsPlannedAndTakesNoMore() {
        int choices = Limits.MACHINE_CHOICES / Limits.OPEN_ORDERS;
        List<Order> orders = many(
                Limits.OPEN_ORDERS,
                i -> order("o" + i, List.of(baking(choices)), attributes(Limits.ATTRIBUTES, "text " + i)));
        plant.send(batch(
                "full",
                "full",
                line(ovens(Limits.MACHINES), shifts(Limits.SHIFTS)),
                orders,
                downtimes("d", Limits.DOWNTIMES)));
        assertThat(plant.awaitSchedule("full").orders()).hasSize(Limits.OPEN_ORDERS);

        Order choosier = order("o" + (Limits.OPEN_ORDERS - 1), List.of(baking(choices + 1)), Map.of());
        plant.sendInvalid(
                "one more choice", BatchJson.write(batch("choice", "full", null, List.of(choosier), List.of())));
        plant.sendInvalid(
                "one more downtime", BatchJson.write(batch("downtime", "full", null, List.of(), downtimes("e", 1))));
        assertThat(reasonFor("one more choice")).contains("300,000 machines named by operations");
        assertThat(reasonFor("one more downtime")).contains("10,000 downtimes");
    }

    @Test
    void aSmallBatchThatAsksForAHugeScheduleIsRefused() {
        Machine wordy = new Machine("🥨".repeat(Limits.NAME_LENGTH), List.of("bake"), Limits.CAPACITY);
        List<Order> orders = many(700, i -> order("o" + i, many(100, step -> baking(0)), Map.of()));

        plant.sendInvalid(
                "wordy",
                AVRO.encodeBatch("", batch("wordy", "wordy", line(List.of(wordy), List.of()), orders, List.of())));

        assertThat(reasonFor("wordy")).contains("MB", "use shorter names");
    }

    @Test
    void theLargestLinesGetWholeSchedulesInATenthOfASecondsBoxAndTakeNoMoreOrders() {
        plant.send(
                Books.random("largest", "largest", Limits.OPEN_ORDERS, 20, 100),
                Books.random("twin", "twin", Limits.OPEN_ORDERS, 20, 100));

        assertThat(plant.awaitSchedule("largest").orders()).hasSize(Limits.OPEN_ORDERS);
        assertThat(plant.awaitSchedule("twin").orders()).hasSize(Limits.OPEN_ORDERS);
        plant.sendInvalid("largest", BatchJson.write(Books.random("one more", "largest", 1, 20, 100)));
        plant.assertPromisesKept();
    }

    @Test
    void aBacklogLargerThanTheHeapIsWorkedOff() {
        // Compressed, all of it fits into a few fetches.
        plant.send(Books.random("busy", "padded", 300, 10, 3_000));
        for (int i = 0; i < 36; i++) {
            Batch batch = Books.random("padded-" + i, "padded", 1, 10, 1);
            var record = new ProducerRecord<>(
                    plant.settings().batchesTopic(), "padded".getBytes(UTF_8), padded(batch, Limits.RECORD_BYTES));
            plant.expect(batch, plant.sendRaw(record).partition());
        }

        assertThat(plant.awaitSchedule("padded-35").orders()).hasSize(336);
    }

    private static String reasonFor(String key) {
        Supplier<Optional<DeadLetter>> letter = () -> plant.deadLetters().stream()
                .filter(one -> one.bytes().key().equals(ByteBuffer.wrap(key.getBytes(UTF_8))))
                .findFirst();
        plant.await("a dead letter for " + key, () -> letter.get().isPresent());
        return letter.get().orElseThrow().reason();
    }

    private static Excess past(String limit, Batch batch, String named) {
        return new Excess(limit, BatchJson.write(batch), named);
    }

    private static List<Excess> inBoth(String limit, Batch batch, String named) {
        return List.of(
                past(limit + " in JSON", batch, named),
                new Excess(limit + " in Avro", AVRO.encodeBatch("", batch), named));
    }

    private static Batch ofOne(Operation second) {
        return ofOne(List.of(baking(0), second), Map.of());
    }

    private static Batch ofOne(List<Operation> operations, Map<String, String> attributes) {
        return batch("b", "x", null, List.of(order("A", operations, attributes)), List.of());
    }

    private static Batch setUp(LineSetup line) {
        return batch("b", "x", line, List.of(), List.of());
    }

    private static Batch setUp(List<Changeover> changeovers, List<Downtime> downtimes) {
        return setUp(Samples.flowLine(Batches.STAGES, Objective.MAKESPAN, Tracking.PLAN, 0, changeovers, downtimes));
    }

    private static byte[] padded(Batch batch, int length) {
        byte[] json = BatchJson.write(batch);
        byte[] padded = Arrays.copyOf(json, length);
        Arrays.fill(padded, json.length, length, (byte) ' ');
        return padded;
    }

    /** Avro up to the first count of orders, found as the first byte in which one order differs from none. */
    private static byte[] twoBillionOrders() {

        byte[] none = AVRO.encodeBatch("", add("b", "x"));
        int count = Arrays.mismatch(none, AVRO.encodeBatch("", add("b", "x", "A")));
        byte[] twoBillion = {(byte) 0x80, (byte) 0xD0, (byte) 0xAC, (byte) 0xF3, 0x0E};
        return ByteBuffer.allocate(count + 5)
                .put(none, 0, count)
                .put(twoBillion)
                .array();
    }
}
