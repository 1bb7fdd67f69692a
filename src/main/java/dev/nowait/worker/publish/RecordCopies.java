package dev.nowait.worker.publish;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nowait.kafka.DeadLetterHeaders;
import dev.nowait.line.event.Text;
import dev.nowait.worker.lease.Entry;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;

/** An input record sent on, to its line's home or as a dead letter, with its own key, bytes and headers. */
public final class RecordCopies {
    /** Room for all the faults that a refusal names. */
    private static final int REASON_CHARACTERS = 16_000;

    private static final int BRIEF_REASON_CHARACTERS = 2_000;
    private static final int BARE_KEY_BYTES = 1_000;

    private RecordCopies() {}

    /** It cannot loop: the home follows from the bytes alone, and all workers agree on the number of homes. */
    static ProducerRecord<byte[], byte[]> forwarded(ConsumerRecord<byte[], byte[]> stray, int home) {
        Headers headers = sendersHeaders(stray);
        add(headers, SentPosition.HEADER, SentPosition.of(stray).headerValue());
        add(headers, SentTime.HEADER, String.valueOf(SentTime.of(stray).toEpochMilli()));
        return new ProducerRecord<>(stray.topic(), home, stray.key(), stray.value(), headers);
    }

    static ProducerRecord<byte[], byte[]> deadLetter(
            String topic, ConsumerRecord<byte[], byte[]> refused, Entry.Refuse refusal) {
        SentPosition position = SentPosition.of(refused);
        Headers headers = refusal.bare() ? new RecordHeaders() : sendersHeaders(refused);
        // A dead letter that was sent again still has the headers of its first refusal.
        headers.remove(DeadLetterHeaders.REASON)
                .remove(DeadLetterHeaders.TOPIC)
                .remove(DeadLetterHeaders.PARTITION)
                .remove(DeadLetterHeaders.OFFSET)
                .remove(DeadLetterHeaders.OMITTED_BYTES);
        add(
                headers,
                DeadLetterHeaders.REASON,
                refusal.bare() ? briefReason(refusal) : Text.printable(refusal.reason(), REASON_CHARACTERS));
        add(headers, DeadLetterHeaders.TOPIC, position.topic());
        add(headers, DeadLetterHeaders.PARTITION, String.valueOf(position.partition()));
        add(headers, DeadLetterHeaders.OFFSET, String.valueOf(position.offset()));
        if (!refusal.bare()) {
            return new ProducerRecord<>(topic, null, refused.key(), refused.value(), headers);
        }
        add(headers, DeadLetterHeaders.OMITTED_BYTES, String.valueOf(Entry.length(refused.value())));
        byte[] key = Entry.length(refused.key()) <= BARE_KEY_BYTES ? refused.key() : null;
        return new ProducerRecord<>(topic, null, key, new byte[0], headers);
    }

    static String briefReason(Entry.Refuse refusal) {
        return Text.printable(refusal.reason(), BRIEF_REASON_CHARACTERS);
    }

    public static void add(Headers headers, String name, String value) {
        headers.add(name, value.getBytes(UTF_8));
    }

    private static Headers sendersHeaders(ConsumerRecord<byte[], byte[]> record) {
        return new RecordHeaders(record.headers().toArray())
                .remove(SentPosition.HEADER)
                .remove(SentTime.HEADER);
    }
}
