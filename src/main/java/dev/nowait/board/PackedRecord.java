package dev.nowait.board;

import dev.nowait.line.event.Schedule;
import dev.nowait.wire.EventCodec;
import dev.nowait.wire.ScheduleSupplement;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** A schedule as it came from the topic, undecoded and, unless it is small, compressed. Immutable. */
final class PackedRecord {
    private static final int SMALL_BYTES = 4_096;

    private final int partition;
    private final long offset;
    private final long timestamp;
    private final boolean deflated;
    private final byte[] bytes;
    private final String supplement;

    PackedRecord(ConsumerRecord<byte[], byte[]> record) {
        partition = record.partition();
        offset = record.offset();
        timestamp = record.timestamp();
        deflated = record.value().length > SMALL_BYTES;
        bytes = deflated ? deflate(record.value()) : record.value();
        supplement = ScheduleSupplement.read(record.headers());
    }

    /** Once a topic has grown, a line's older schedules lie on another partition, which may be read later. */
    boolean isNewerThan(ConsumerRecord<?, ?> record) {
        return record.partition() != partition && record.timestamp() < timestamp;
    }

    /** Names this record alike on every replica. */
    String tag() {
        return partition + "-" + offset + "-" + timestamp;
    }

    int size() {
        return bytes.length + supplement.length();
    }

    Schedule decode(EventCodec codec) {
        return ScheduleSupplement.restore(codec.decodeSchedule(value()), supplement);
    }

    private byte[] value() {
        if (!deflated) {
            return bytes;
        }
        try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(bytes))) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static byte[] deflate(byte[] value) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        try (OutputStream out = new DeflaterOutputStream(packed, deflater, SMALL_BYTES)) {
            out.write(value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            deflater.end();
        }
        return packed.toByteArray();
    }
}
