package dev.nowait.worker.lease;

import dev.nowait.line.event.Batch;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/**
 * An input record that waits in a lane, and what is to become of it. It is kept as bytes and decoded again with its
 * fold, so that a backlog's memory is known exactly.
 */
public record Entry(ConsumerRecord<byte[], byte[]> record, Fate fate) {
    private static final int RECORD_OVERHEAD_BYTES = 400;
    private static final int HEADER_OVERHEAD_BYTES = 100;

    public sealed interface Fate {}

    /** A batch for a line that is at home here. The figures let the solve's needs be judged beforehand. */
    public record Apply(
            String lineId, BookSize size, @Nullable Long timeLimitMs, boolean retires) implements Fate {
        public static Apply of(Batch batch) {
            return new Apply(batch.lineId(), BookSize.of(batch.orders()), batch.timeLimitMs(), batch.retire());
        }
    }

    /** A batch for a line whose home is another partition. */
    public record Forward(int home) implements Fate {}

    /** A dead letter; a bare one leaves out the value and the sender's headers. */
    public record Refuse(String reason, boolean bare) implements Fate {}

    /** A null value. */
    public record Skip() implements Fate {}

    long bytes() {
        return bytes(record);
    }

    /** Roughly the heap that a record takes. */
    public static long bytes(ConsumerRecord<byte[], byte[]> record) {
        long bytes = RECORD_OVERHEAD_BYTES + length(record.key()) + length(record.value());
        for (Header header : record.headers()) {
            bytes += HEADER_OVERHEAD_BYTES + header.key().length() + length(header.value());
        }
        return bytes;
    }

    public static long length(byte @Nullable [] bytes) {
        return bytes == null ? 0 : bytes.length;
    }
}
