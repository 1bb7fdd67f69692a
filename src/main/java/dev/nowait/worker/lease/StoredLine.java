package dev.nowait.worker.lease;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nowait.kafka.Home;
import dev.nowait.line.event.Text;
import dev.nowait.line.state.Booking;
import dev.nowait.line.state.LineState;
import dev.nowait.wire.state.StateCodec;
import dev.nowait.worker.runtime.Halt;
import java.lang.ref.WeakReference;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/** A line's state as the state topic holds it. Between solves it stays in this form, a fraction of the decoded size. */
public final class StoredLine {
    /** The state topic's partition count when the record was written. */
    public static final String HOMES_HEADER = "nowait-partitions";

    private final byte[] encoded;
    private final long inflatedBytes;
    private final BookSize size;
    private final int openOrders;
    private final boolean retired;

    /** Saves a line that replans again before the next garbage collection from being decoded. */
    private final WeakReference<LineState> recent;

    private StoredLine(StateCodec.Coded coded) {
        LineState state = coded.state();
        this.encoded = coded.bytes();
        this.recent = new WeakReference<>(state);
        this.inflatedBytes = coded.inflatedBytes();
        this.size = BookSize.of(state.bookings().stream().map(Booking::order).toList());
        this.openOrders = state.openOrders();
        this.retired = state.rules().retired();
    }

    public static StoredLine of(LineState state) {
        return new StoredLine(StateCodec.write(state));
    }

    /** Halts on a record that this version cannot read, since planning the line afresh would overwrite it. */
    public static StoredLine read(ConsumerRecord<byte[], byte[]> record) {
        try {
            return new StoredLine(StateCodec.read(record.value()));
        } catch (RuntimeException e) {
            throw new Halt("Cannot restore line %s from %s-%d at offset %d, and will not overwrite it: %s"
                    .formatted(
                            Text.printable(lineId(record), 200),
                            record.topic(),
                            record.partition(),
                            record.offset(),
                            e.getMessage()));
        }
    }

    public static String lineId(ConsumerRecord<byte[], byte[]> record) {
        return record.key() == null ? "" : new String(record.key(), UTF_8);
    }

    /** Halts if the record was placed by another partition count: lines would be looked for in the wrong place. */
    public static void requireAtHome(ConsumerRecord<byte[], byte[]> record, int homes) {
        Header header = record.headers().lastHeader(HOMES_HEADER);
        if (header != null && header.value() != null) {
            String written = new String(header.value(), UTF_8);
            if (!written.equals(String.valueOf(homes))) {
                throw changedCount(record.topic(), Text.printable(written, 20), homes);
            }
        }
        int home = Home.partition(lineId(record), homes);
        if (record.value() != null && home != record.partition()) {
            throw new Halt("The state of line %s is in partition %d of %s, but with %d partitions its home is %d."
                    .formatted(Text.printable(lineId(record), 200), record.partition(), record.topic(), homes, home));
        }
    }

    public static Halt changedCount(String topic, String before, int now) {
        return new Halt(("The partition count of the state topic %s has changed from %s to %d, so lines would lose"
                        + " their orders. docs/operations.md explains how to move them to a new state topic.")
                .formatted(topic, before, now));
    }

    public ProducerRecord<byte[], byte[]> toRecord(String topic, String lineId, int homes) {
        return record(topic, lineId, encoded, homes);
    }

    /** Has Kafka drop the line's state. */
    public static ProducerRecord<byte[], byte[]> tombstone(String topic, String lineId, int homes) {
        return record(topic, lineId, null, homes);
    }

    private static ProducerRecord<byte[], byte[]> record(
            String topic, String lineId, byte @Nullable [] encoded, int homes) {
        var record = new ProducerRecord<>(topic, Home.partition(lineId, homes), lineId.getBytes(UTF_8), encoded);
        record.headers().add(HOMES_HEADER, String.valueOf(homes).getBytes(UTF_8));
        return record;
    }

    public LineState decode() {
        LineState state = recent.get();
        return state == null ? StateCodec.decode(encoded) : state;
    }

    public int openOrders() {
        return openOrders;
    }

    boolean isRetired() {
        return retired;
    }

    /** With the closed orders that it still keeps. */
    BookSize size() {
        return size;
    }

    long inflatedBytes() {
        return inflatedBytes;
    }
}
