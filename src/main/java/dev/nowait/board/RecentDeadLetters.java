package dev.nowait.board;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nowait.kafka.DeadLetterHeaders;
import dev.nowait.line.event.Limits;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/** The newest dead letters, without their values. One thread adds; any may read. */
final class RecentDeadLetters {
    static final int KEPT = 50;

    /** Enough of a partition to hold that many: each comes with its transaction's marker. */
    static final long OFFSETS = 2L * KEPT;

    private static final int REASON_BYTES = 2_000;
    private static final int KEY_BYTES = 4 * Limits.NAME_LENGTH;

    /** {@code lineId} is the record's key, which a sender may have left out. */
    record Refused(@Nullable String lineId, Instant at, String reason) {}

    private volatile List<Refused> newestFirst = List.of();

    void addAll(Iterable<ConsumerRecord<byte[], byte[]>> deadLetters) {
        List<Refused> all = new ArrayList<>(newestFirst);
        deadLetters.forEach(letter -> all.add(0, read(letter)));
        newestFirst = all.stream()
                .sorted(Comparator.comparing(Refused::at).reversed())
                .limit(KEPT)
                .toList();
    }

    List<Refused> newestFirst() {
        return newestFirst;
    }

    private static Refused read(ConsumerRecord<byte[], byte[]> letter) {
        // The last, since a dead letter that was sent again and refused again has its first reason too.
        Header reason = letter.headers().lastHeader(DeadLetterHeaders.REASON);
        return new Refused(
                letter.key() == null ? null : text(letter.key(), KEY_BYTES),
                Instant.ofEpochMilli(letter.timestamp()),
                reason == null || reason.value() == null ? "No reason was given." : text(reason.value(), REASON_BYTES));
    }

    private static String text(byte[] bytes, int limit) {
        return bytes.length <= limit ? new String(bytes, UTF_8) : new String(bytes, 0, limit, UTF_8) + "…";
    }
}
