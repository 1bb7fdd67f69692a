package dev.nowait.worker.publish;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;

/** Where its sender put a record, which is not where it is read if it was forwarded. */
public record SentPosition(String topic, int partition, long offset) {
    /** On a forwarded record: {@code partition@offset} of the original, in the same topic. */
    static final String HEADER = "nowait-forwarded-from";

    private static final Pattern FORM = Pattern.compile("(\\d{1,9})@(\\d{1,18})");

    public static SentPosition of(ConsumerRecord<byte[], byte[]> record) {
        Header header = record.headers().lastHeader(HEADER);
        if (header != null && header.value() != null) {
            Matcher from = FORM.matcher(new String(header.value(), UTF_8));
            if (from.matches()) {
                return new SentPosition(record.topic(), Integer.parseInt(from.group(1)), Long.parseLong(from.group(2)));
            }
        }
        return new SentPosition(record.topic(), record.partition(), record.offset());
    }

    String headerValue() {
        return partition + "@" + offset;
    }

    @Override
    public String toString() {
        return topic + "-" + headerValue();
    }
}
