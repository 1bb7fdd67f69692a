package dev.nowait.board;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;

/** Records as a consumer would hand them to the board. */
final class Records {
    private Records() {}

    /** {@code time} serves as both offset and timestamp. */
    static ConsumerRecord<byte[], byte[]> record(int partition, long time, String key, byte[] value) {
        return new ConsumerRecord<>(
                "topic",
                partition,
                time,
                time,
                TimestampType.CREATE_TIME,
                0,
                0,
                key == null ? null : key.getBytes(UTF_8),
                value,
                new RecordHeaders(),
                Optional.empty());
    }
}
