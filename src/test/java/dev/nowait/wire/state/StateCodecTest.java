package dev.nowait.wire.state;

import static dev.nowait.line.Events.SKIP;
import static dev.nowait.line.Events.at;
import static dev.nowait.line.Events.order;
import static dev.nowait.line.Events.stages;
import static dev.nowait.line.Events.time;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nowait.line.Booking;
import dev.nowait.line.Draft;
import dev.nowait.line.Events;
import dev.nowait.line.LastRun;
import dev.nowait.line.LineState;
import dev.nowait.line.Longs;
import dev.nowait.line.event.LineSetup;
import dev.nowait.line.event.Tracking;
import dev.nowait.shop.Objective;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.DecoderFactory;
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
        return new LineState(
                Events.LINE,
                42,
                Events.ZERO,
                setup,
                List.of(
                        new Booking(started, 11, 14, zero - 100, true, Longs.of(600, 0)),
                        new Booking(order("B", SKIP, 50).built(), 9, 15, zero + 1_460, false, Longs.EMPTY)),
                List.of(
                        new LastRun("s1", "nut", zero - 900, zero - 700, 13),
                        new LastRun("s2", null, zero - 80, zero - 20, 12)),
                Longs.of(-1, 0x2CD721FDE34A5C6AL));
    }

    @Test
    void aRecordOfVersionOneOpensWhole() throws IOException {
        LineState state = StateCodec.decode(resource("/state/version-1.bin"));

        assertThat(state).isEqualTo(sample());
        assertThat(new Draft(state).apply(at(0).build("b-17"), Events.ZERO))
                .as("a batch that the record remembers")
                .isFalse();
    }

    @Test
    void theRecordIsADatumOfItsSchema() throws IOException {
        Schema schema =
                new Schema.Parser().parse(new String(resource("/state/LineState.v1.avsc"), StandardCharsets.UTF_8));
        byte[] bytes = StateCodec.encode(sample());

        GenericRecord datum = new GenericDatumReader<GenericRecord>(schema)
                .read(null, DecoderFactory.get().binaryDecoder(bytes, null));
        ByteArrayOutputStream again = new ByteArrayOutputStream();
        new GenericDatumWriter<GenericRecord>(schema)
                .write(datum, EncoderFactory.get().directBinaryEncoder(again, null));

        assertThat(again.toByteArray()).isEqualTo(bytes);
        assertThat(datum.toString()).contains("\"revision\": 42", "\"weight\": 7", "\"startSecond\": -100");
    }

    @Test
    void aNewerFormatIsToldFromDamage() {
        byte[] bytes = StateCodec.encode(sample());
        bytes[4] = 2 * (StateCodec.FORMAT_VERSION + 1);

        assertThatThrownBy(() -> StateCodec.decode(bytes))
                .isInstanceOf(NewerFormatException.class)
                .hasMessageContaining("format version 2");
        assertThatThrownBy(() -> StateCodec.decode("{\"lineId\": 1}".getBytes(StandardCharsets.UTF_8)))
                .isInstanceOf(DamagedStateException.class);
    }

    @Test
    void aRecordOfAnyOtherLengthIsDamaged() {
        byte[] bytes = StateCodec.encode(sample());
        for (int length = 0; length <= bytes.length + 1; length++) {
            byte[] other = Arrays.copyOf(bytes, length);
            if (length != bytes.length) {
                assertThatThrownBy(() -> StateCodec.decode(other)).isInstanceOf(DamagedStateException.class);
            }
        }
    }

    @Test
    void restoredOrdersShareTheLinesStageNames() {
        LineState state = StateCodec.decode(StateCodec.encode(sample()));

        assertThat(state.bookings().get(1).order().operations().get(0).stage())
                .isSameAs(state.setup().stages().get(1));
    }

    private static byte[] resource(String name) throws IOException {
        try (InputStream in = StateCodecTest.class.getResourceAsStream(name)) {
            return in.readAllBytes();
        }
    }
}
