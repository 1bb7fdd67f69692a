package dev.nowait.worker;

import static dev.nowait.harness.Batches.START;
import static dev.nowait.harness.Batches.add;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import dev.nowait.harness.Batches;
import dev.nowait.harness.Plant;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Limits;
import dev.nowait.line.event.LineSetup;
import dev.nowait.line.event.Tracking;
import dev.nowait.local.WorkerProcess;
import dev.nowait.shop.Changeover;
import dev.nowait.shop.Downtime;
import dev.nowait.shop.Objective;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import dev.nowait.wire.BatchJson;
import dev.nowait.wire.EventCodec;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Input at and past every limit, for a worker with a 512 MB heap. */
class LimitsIT {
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

    static Stream<Arguments> pastALimit() {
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
                past("time box", Batches.withTimeLimit(add("b", "x", "A"), Limits.TIME_LIMIT_MS + 1), "timeLimitMs"),
                past("asOf", new Batch("b", "x", future, null, List.of(), List.of(), List.of(), null), "asOf"),
                argumentSet("record", padded(add("b", "x", "A"), Limits.RECORD_BYTES + 1), "16 MB"),
                argumentSet("two billion items", twoBillionOrders(), "2,000,000,000 items"),
                argumentSet("nesting", ("{\"orders\":" + "[".repeat(10_000)).getBytes(UTF_8), "orders[0]"));
    }

    @ParameterizedTest(name = "{argumentSetName}")
    @MethodSource
    void pastALimit(byte[] record, String named) {
        int before = plant.deadLetters().size();

        plant.sendInvalid("x", record);

        assertThat(plant.awaitDeadLetters(before + 1))
                .last()
                .satisfies(letter -> assertThat(letter.reason()).contains(named));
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

    private static Arguments past(String limit, Batch batch, String named) {
        return argumentSet(limit, BatchJson.write(batch), named);
    }

    private static Batch setUp(List<Changeover> changeovers, List<Downtime> downtimes) {
        var line = new LineSetup(Batches.STAGES, Objective.MAKESPAN, Tracking.PLAN, 0, changeovers, downtimes);
        return new Batch("b", "x", START, line, List.of(), List.of(), List.of(), null);
    }

    private static byte[] padded(Batch batch, int length) {
        byte[] json = BatchJson.write(batch);
        byte[] padded = Arrays.copyOf(json, length);
        Arrays.fill(padded, json.length, length, (byte) ' ');
        return padded;
    }

    /** Avro up to the first count of orders, found as the first byte in which one order differs from none. */
    private static byte[] twoBillionOrders() {
        EventCodec codec = new EventCodec(EventCodec.Format.AVRO, null);
        byte[] none = codec.encodeBatch("", add("b", "x"));
        int count = Arrays.mismatch(none, codec.encodeBatch("", add("b", "x", "A")));
        byte[] twoBillion = {(byte) 0x80, (byte) 0xD0, (byte) 0xAC, (byte) 0xF3, 0x0E};
        return ByteBuffer.allocate(count + 5)
                .put(none, 0, count)
                .put(twoBillion)
                .array();
    }
}
