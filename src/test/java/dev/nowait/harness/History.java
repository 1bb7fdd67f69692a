package dev.nowait.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nowait.kafka.DeadLetterHeaders;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Text;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * All that went into the workers and all that came out, for the checkers to judge.
 *
 * @param valid in the order sent, repeats included
 * @param schedules in the order published
 */
public record History(List<Sent> valid, List<Bytes> invalid, List<Schedule> schedules, List<DeadLetter> deadLetters) {
    /** Kafka keeps the order of records only within a partition. */
    public record Sent(Batch batch, int partition) {}

    /** A record's key, which may be null, and value. */
    public record Bytes(ByteBuffer key, ByteBuffer value) {
        public static Bytes of(byte[] key, byte[] value) {
            return new Bytes(key == null ? null : ByteBuffer.wrap(key), value == null ? null : ByteBuffer.wrap(value));
        }

        @Override
        public String toString() {
            return show(key) + " -> " + show(value);
        }

        private static String show(ByteBuffer bytes) {
            return bytes == null
                    ? "null"
                    : Text.printable(UTF_8.decode(bytes.duplicate()).toString(), 200);
        }
    }

    public record DeadLetter(Bytes bytes, Map<String, String> headers) {
        public String reason() {
            return headers.get(DeadLetterHeaders.REASON);
        }
    }

    /** A line and a batch id: ids need be unique only on their line. */
    record BatchKey(String lineId, String batchId) {
        static BatchKey of(Batch batch) {
            return new BatchKey(batch.lineId(), batch.batchId());
        }

        @Override
        public String toString() {
            return "batch " + batchId + " of line " + lineId;
        }
    }

    /** Each valid batch as it was first sent, in that order. */
    Map<BatchKey, Sent> firstSent() {
        return valid.stream()
                .collect(Collectors.toMap(
                        sent -> BatchKey.of(sent.batch()),
                        Function.identity(),
                        (first, repeat) -> first,
                        LinkedHashMap::new));
    }

    /** The batches that the schedules cover, in the order published. */
    List<BatchKey> covered() {
        return schedules.stream()
                .flatMap(schedule -> schedule.batchIds().stream().map(id -> new BatchKey(schedule.lineId(), id)))
                .toList();
    }

    Map<String, List<Schedule>> schedulesByLine() {
        return schedules.stream()
                .collect(Collectors.groupingBy(Schedule::lineId, LinkedHashMap::new, Collectors.toList()));
    }
}
