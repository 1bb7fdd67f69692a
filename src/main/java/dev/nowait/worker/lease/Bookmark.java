package dev.nowait.worker.lease;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nowait.kafka.Home;
import dev.nowait.line.event.Limits;
import dev.nowait.line.state.LineState;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.header.Header;

/**
 * A partition's whole checkpoint, in the state topic, which outlives the group's offsets. It is a header on one state
 * record of each transaction.
 *
 * @param topicId that of the batches topic, as the offsets mean nothing in one that was made anew
 */
public record Bookmark(Uuid topicId, int partition, OffsetAndMetadata checkpoint) {
    private static final String HEADER = "nowait-read";
    private static final Pattern FORM = Pattern.compile("([\\w-]{22}) (\\d{1,9})@(\\d{1,18}) (.*)");

    /** Whatever reads the state topic can open this, and release 1 stops at it with the true cause. */
    private static final StoredLine NO_LINE = StoredLine.of(LineState.empty(""));

    public static Optional<Bookmark> on(ConsumerRecord<byte[], byte[]> state) {
        Header header = state.headers().lastHeader(HEADER);
        return Optional.ofNullable(header == null ? null : header.value())
                .map(value -> FORM.matcher(new String(value, UTF_8)))
                .filter(Matcher::matches)
                .map(parts -> new Bookmark(
                        Uuid.fromString(parts.group(1)),
                        Integer.parseInt(parts.group(2)),
                        new OffsetAndMetadata(Long.parseLong(parts.group(3)), parts.group(4))));
    }

    /** Whether a state record with this key only carries a bookmark. Such a key is longer than any line's id. */
    public static boolean isCarrier(String key) {
        return key.codePointCount(0, key.length()) > Limits.NAME_LENGTH;
    }

    /** The state topic's partition for this input partition's bookmarks. The batches topic may have more. */
    public static int home(int partition, int homes) {
        return partition % homes;
    }

    /** These records, with this bookmark on the last line's state among them, or else on a record of its own. */
    public List<ProducerRecord<byte[], byte[]>> addedTo(
            List<ProducerRecord<byte[], byte[]>> records, String stateTopic, int homes) {
        List<ProducerRecord<byte[], byte[]>> all = new ArrayList<>(records);
        int last = all.size() - 1;
        while (last >= 0
                && !(all.get(last).topic().equals(stateTopic) && all.get(last).value() != null)) {
            last--;
        }
        ProducerRecord<byte[], byte[]> plain =
                last < 0 ? NO_LINE.toRecord(stateTopic, carrierKey(homes), homes) : all.remove(last);
        var marked = new ProducerRecord<>(
                stateTopic,
                plain.partition(),
                plain.key(),
                plain.value(),
                List.of(plain.headers().toArray()));
        String value = topicId + " " + partition + "@" + checkpoint.offset() + " " + checkpoint.metadata();
        marked.headers().add(HEADER, value.getBytes(UTF_8));
        all.add(marked);
        return all;
    }

    /** Like a line's id, the key hashes to the partition that it is in. */
    private String carrierKey(int homes) {
        String name = "nowait-read-" + partition + "-".repeat(Limits.NAME_LENGTH);
        return IntStream.iterate(0, number -> number + 1)
                .mapToObj(number -> name + number)
                .filter(key -> Home.partition(key, homes) == home(partition, homes))
                .findFirst()
                .orElseThrow();
    }
}
