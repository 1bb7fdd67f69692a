package dev.nowait.worker.publish;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;

/** When its sender sent a record. A forwarded copy has a new timestamp, since a broker may refuse an old one. */
public final class SentTime {
    /** On a forwarded record: the original's timestamp, in epoch milliseconds. */
    static final String HEADER = "nowait-sent-at";

    private static final Pattern MILLIS = Pattern.compile("\\d{1,18}");

    private SentTime() {}

    public static Instant of(ConsumerRecord<byte[], byte[]> record) {
        Header header = record.headers().lastHeader(HEADER);
        String millis = header == null || header.value() == null ? "" : new String(header.value(), UTF_8);
        return Instant.ofEpochMilli(MILLIS.matcher(millis).matches() ? Long.parseLong(millis) : record.timestamp());
    }
}
