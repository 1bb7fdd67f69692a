package dev.nowait.wire.state;

import static dev.nowait.line.Events.SKIP;
import static dev.nowait.line.Events.at;
import static dev.nowait.line.Events.order;
import static dev.nowait.line.Events.stages;
import static dev.nowait.line.Events.time;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nowait.line.Draft;
import dev.nowait.line.Events;
import dev.nowait.line.TestLine;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.LineSetup;
import dev.nowait.line.event.Refusal;
import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Tracking;
import dev.nowait.line.state.Booking;
import dev.nowait.line.state.IdLog;
import dev.nowait.line.state.LastUse;
import dev.nowait.line.state.LineState;
import dev.nowait.line.state.Memory;
import dev.nowait.line.state.Reports;
import dev.nowait.line.state.Rules;
import dev.nowait.search.SearchOptions;
import dev.nowait.shop.Changeover;
import dev.nowait.shop.Objective;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import dev.nowait.shop.PlacedOperation;
import dev.nowait.shop.Placement;
import dev.nowait.shop.Routing;
import dev.nowait.wire.BatchJson;
import dev.nowait.wire.Samples;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;
import org.junit.jupiter.api.Test;

class StateCodecTest {
    /** What {@code state/version-1.bin} holds. That file stands for records in users' topics: never write it anew. */
    static LineState sample() {
        long zero = Events.ZERO.getEpochSecond();
        LineSetup setup = stages(2)
                .objective(Objective.TOTAL_TARDINESS)
                .tracking(Tracking.REPORTS)
                .freeze(900)
                .changeover("s1", "nut", "*", 600)
                .downtime("s2", time(5_000).plusMillis(250), time(6_000))
                .downtime(null, time(9_000), time(9_500))
                .build();
        Order started = new Order(
                "Brötchen 🥐",
                "wheat",
                time(-700),
                time(3_000).plusNanos(1),
                7,
                List.of(new Operation("s1", 300, 60), new Operation("s2", 1_200, 30)));
        Order waiting = order("B", SKIP, 50).built();
        return new LineState(
                Events.LINE,
                42,
                Events.ZERO,
                null,
                new Rules(setup, zero, List.of(), false),
                List.of(
                        new Booking(
                                started,
                                List.of(),
                                11,
                                zero,
                                Reports.NONE.with(0, Reports.OfOperation.startedAt(zero - 100), zero),
                                Booking.Published.of(started, onFlowLine(started, zero - 100, 600), null)),
                        new Booking(
                                waiting,
                                List.of(),
                                9,
                                zero,
                                Reports.NONE,
                                Booking.Published.of(waiting, onFlowLine(waiting, zero + 1_460, 0), null))),
                List.of(
                        new LastUse("s1", "nut", zero - 900, zero - 700),
                        new LastUse("s2", null, zero - 80, zero - 20)),
                new Memory(
                        new IdLog(new long[] {-1, 0x2CD721FDE34A5C6AL}, new long[2]),
                        IdLog.EMPTY,
                        IdLog.EMPTY,
                        Memory.LONG_AGO));
    }

    @Test
    void aStaleSnapshotCancelsNoOrderOfVersionOne() throws IOException {
        Draft draft = new Draft(StateCodec.decode(resource("/state/version-1.bin")));

        draft.apply(at(-60).snapshot().build("stale"), Events.ZERO);

        assertThat(draft.replan(TestLine.BRIEF).schedule().closed()).isEmpty();
    }

    @Test
    void aRecordOfVersionOneOpensWhole() throws IOException {
        LineState state = StateCodec.decode(resource("/state/version-1.bin"));

        assertThat(state).isEqualTo(sample());
        assertThat(new Draft(state).apply(at(0).build("b-17"), Events.ZERO))
                .as("a batch that the record remembers")
                .isFalse();
    }

    /** That file, too, stands for records in users' topics. It followed from the batches beside it. */
    @Test
    void aRecordOfVersionTwoOpensWhole() throws IOException {
        byte[] record = resource("/state/version-2.bin");
        GenericRecord byAvro = resolved(record, StateSchema.current());

        assertThat(resolved(StateCodec.write(StateCodec.decode(record)).bytes(), StateSchema.current()))
                .hasToString(byAvro.toString());
        assertThat(fieldsInUse("", byAvro)).containsAll(fieldsOf("", writerOf(record)));
    }

    @Test
    void itsDigestsTellARepeatFromOtherNewsUnderTheSameId() throws IOException {
        Draft draft = new Draft(StateCodec.decode(resource("/state/version-2.bin")));

        for (Batch batch : BatchJson.readAll(new String(resource("/state/version-2.jsonl"), StandardCharsets.UTF_8))) {
            assertThat(draft.apply(batch.sentAs(batch.batchId(), batch.lineId(), null), Events.ZERO))
                    .isFalse();
            assertThatThrownBy(() -> draft.apply(batch.withLine(LineSetup.of(List.of("other"))), Events.ZERO))
                    .hasMessageContaining("was used for another batch");
        }
    }

    @Test
    void itsLineGoesOnWhereItWas() throws IOException {
        LineState state = StateCodec.decode(resource("/state/version-2.bin"));
        Draft draft = new Draft(state);
        draft.passTimeTo(state.planStart());

        Schedule schedule = draft.replanWithoutSearch(SearchOptions.defaults()).schedule();

        assertThat(schedule.closed()).isEmpty();
        assertThat(schedule.orders())
                .filteredOn(order -> order.state() == Schedule.OrderState.STARTED)
                .singleElement()
                .satisfies(order -> {
                    assertThat(order.start()).isEqualTo("2026-01-07T05:52:00Z");
                    assertThat(order.operations().get(2).machine()).isEqualTo("rack");
                    assertThat(order.attributes()).containsEntry("customer", "Café Süd");
                });
    }

    @Test
    void aStateThatCouldNotBeReadAgainIsNotWritten() {
        Changeover wordy = new Changeover("s1", "x".repeat(1 << 20), "*", 1);
        var setup = Samples.flowLine(
                List.of("s1"), Objective.MAKESPAN, Tracking.PLAN, 0, Collections.nCopies(128, wordy), List.of());
        var state = new LineState(
                "l", 1, Events.ZERO, null, new Rules(setup, 0, List.of(), false), List.of(), List.of(), Memory.EMPTY);

        assertThatThrownBy(() -> StateCodec.write(state))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("128 MB");
    }

    /** The paths of the fields that hold anything but null, false, 0 or nothing. */
    private static List<String> fieldsInUse(String path, Object value) {
        List<String> used = new ArrayList<>();
        if (value instanceof GenericRecord record) {
            record.getSchema()
                    .getFields()
                    .forEach(field -> used.addAll(fieldsInUse(path + "." + field.name(), record.get(field.pos()))));
        } else if (value instanceof List<?> items) {
            items.forEach(item -> used.addAll(fieldsInUse(path, item)));
        } else if (!List.of("null", "false", "0", "{}").contains(String.valueOf(value))) {
            used.add(path);
        }
        return used;
    }

    /** All but {@code retired}, which a line with orders never is. */
    private static List<String> fieldsOf(String path, Schema schema) {
        return switch (schema.getType()) {
            case RECORD ->
                schema.getFields().stream()
                        .flatMap(field -> fieldsOf(path + "." + field.name(), field.schema()).stream())
                        .toList();
            case ARRAY -> fieldsOf(path, schema.getElementType());
            default -> path.equals(".retired") ? List.of() : List.of(path);
        };
    }

    @Test
    void avrosOwnLibraryReadsTheRecordAndWritesOneThatWeRead() throws IOException {
        GenericRecord datum = resolved(StateCodec.write(sample()).bytes(), StateSchema.current());

        assertThat(datum.toString()).contains("\"revision\": 42", "\"weight\": 7");
        assertThat(StateCodec.decode(written(datum))).isEqualTo(sample());
    }

    @Test
    void aFieldThatALaterVersionAddsIsPassedOver() throws IOException {
        Schema later = new Schema.Parser()
                .parse(StateSchema.current()
                        .toString()
                        .replace(
                                "{\"name\":\"weight\"",
                                "{\"name\":\"colour\",\"type\":\"string\",\"default\":\"red\"},{\"name\":\"weight\""));
        GenericRecord datum = resolved(StateCodec.write(sample()).bytes(), later);

        assertThat(datum.toString()).contains("\"colour\": \"red\"");
        assertThat(StateCodec.decode(written(datum))).isEqualTo(sample());
    }

    @Test
    void aFieldThatAnEarlierVersionLackedTakesItsDefault() throws IOException {
        Schema earlier =
                new Schema.Parser().parse(StateSchema.TEXT.replace("{\"name\":\"weight\",\"type\":\"int\"},", ""));

        LineState state =
                StateCodec.decode(written(resolved(StateCodec.write(sample()).bytes(), earlier)));

        assertThat(state.bookings().get(0).order().weight()).isEqualTo(1);
        assertThat(state.setup()).isEqualTo(sample().setup());
    }

    private static BinaryDecoder body(byte[] record) {
        return DecoderFactory.get()
                .binaryDecoder(new InflaterInputStream(new ByteArrayInputStream(record, 5, record.length)), null);
    }

    private static Schema writerOf(byte[] record) throws IOException {
        return new Schema.Parser().parse(body(record).readString());
    }

    private static GenericRecord resolved(byte[] record, Schema reader) throws IOException {
        BinaryDecoder body = body(record);
        Schema writer = new Schema.Parser().parse(body.readString());
        return new GenericDatumReader<GenericRecord>(writer, reader).read(null, body);
    }

    private static byte[] written(GenericRecord datum) throws IOException {
        ByteArrayOutputStream record = new ByteArrayOutputStream();
        record.write(new byte[] {'N', 'W', 'L', 'S', 4});
        try (OutputStream body = new DeflaterOutputStream(record)) {
            Encoder out = EncoderFactory.get().directBinaryEncoder(body, null);
            out.writeString(datum.getSchema().toString());
            new GenericDatumWriter<GenericRecord>(datum.getSchema()).write(datum, out);
        }
        return record.toByteArray();
    }

    @Test
    void aNewerFormatIsToldFromDamage() {
        byte[] bytes = StateCodec.write(sample()).bytes();
        bytes[4] = 2 * (StateCodec.FORMAT_VERSION + 1);

        assertThatThrownBy(() -> StateCodec.decode(bytes))
                .isInstanceOf(NewerFormatException.class)
                .hasMessageContaining("format version 3");
        assertThatThrownBy(() -> StateCodec.decode("{\"lineId\": 1}".getBytes(StandardCharsets.UTF_8)))
                .isInstanceOf(DamagedStateException.class);
    }

    @Test
    void aRecordOfAnyOtherLengthIsDamaged() throws IOException {
        isDamagedAtAnyOtherLength(StateCodec.write(sample()).bytes());
        isDamagedAtAnyOtherLength(resource("/state/version-1.bin"));
    }

    private static void isDamagedAtAnyOtherLength(byte[] bytes) {
        for (int length = 0; length <= bytes.length + 1; length++) {
            byte[] other = Arrays.copyOf(bytes, length);
            if (length != bytes.length) {
                assertThatThrownBy(() -> StateCodec.decode(other)).isInstanceOf(DamagedStateException.class);
            }
        }
    }

    @Test
    void restoredOrdersShareTheLinesStageNames() {
        LineState state = StateCodec.decode(StateCodec.write(sample()).bytes());

        assertThat(state.bookings().get(1).order().operations().get(0).stage())
                .isSameAs(state.setup().stages().get(1));
    }

    private static byte[] resource(String name) throws IOException {
        try (InputStream in = StateCodecTest.class.getResourceAsStream(name)) {
            return in.readAllBytes();
        }
    }

    private static Placement onFlowLine(Order order, long start, long firstChangeover) {
        Placement plain = Routing.alone(order)
                .unhindered(
                        start, order.operations().stream().map(Operation::stage).toArray(String[]::new));
        List<PlacedOperation> placed = new ArrayList<>(plain.operations());
        placed.set(0, placed.getFirst().withChangeover(firstChangeover));
        return new Placement(placed, plain.end());
    }
}
