package dev.nowait.board;

import static dev.nowait.board.Records.record;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.gantt.Schedules;
import dev.nowait.line.event.Schedule;
import dev.nowait.wire.EventCodec;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;

class ShelfTest {
    private static final EventCodec CODEC = new EventCodec(EventCodec.Format.AVRO, null);

    private final Shelf shelf = new Shelf(1 << 20);

    @Test
    void aBurstLeavesTheLastRevisionAndWhatItChanged() {
        shelf.addAll(
                IntStream.rangeClosed(1, 400).mapToObj(n -> revision(0, "a", n)).toList());

        Schedule latest = shelf.find("a").schedule(CODEC);
        assertThat(latest).isEqualTo(schedule("a", 400));
        assertThat(shelf.find("a").changes(latest, CODEC).added()).containsExactly("order-400");
        assertThat(shelf.find("a").latest().size()).isLessThan(CODEC.encodeSchedule("topic", latest).length / 2);
    }

    @Test
    void changesAreUnknownAcrossRevisionsThatCompactionRemoved() {
        shelf.addAll(List.of(revision(0, "a", 1), revision(0, "a", 5)));

        assertThat(shelf.find("a").changes(schedule("a", 5), CODEC)).isNull();
    }

    @Test
    void aLinesOldPartitionDoesNotUndoItsNewOne() {
        shelf.addAll(List.of(revision(7, "a", 5), revision(0, "a", 1), revision(0, "a", 2), revision(0, "a", 3)));
        shelf.addAll(List.of(revision(0, "a", 4)));

        assertThat(shelf.find("a").schedule(CODEC).revision()).isEqualTo(5);
    }

    @Test
    void aTombstoneRemovesItsLineAndARecordWithNoKeyIsPassedOver() {
        shelf.addAll(List.of(revision(0, "a", 1), revision(0, "b", 2)));
        shelf.addAll(List.of(record(0, 3, "a", null), record(0, 4, null, new byte[1])));

        assertThat(shelf.all()).extracting(ShelvedLine::lineId).containsExactly("b");
        assertThat(shelf.isComplete()).isTrue();
    }

    @Test
    void aFullShelfDropsTheLinesThatChangedLongestAgoAndSaysSo() {
        Shelf small = new Shelf(10_000);
        for (int n = 0; n < 100; n++) {
            small.addAll(List.of(revision(0, "busy", 1), revision(0, "line-" + n, 1)));
        }

        assertThat(small.all())
                .extracting(ShelvedLine::lineId)
                .contains("busy", "line-99")
                .doesNotContain("line-0");
        assertThat(small.all().stream().mapToLong(ShelvedLine::size).sum()).isBetween(8_000L, 10_000L);
        assertThat(small.isComplete()).isFalse();
    }

    private static ConsumerRecord<byte[], byte[]> revision(int partition, String lineId, int revision) {
        return record(partition, revision, lineId, CODEC.encodeSchedule("topic", schedule(lineId, revision)));
    }

    private static Schedule schedule(String lineId, int revision) {
        Schedules line = new Schedules(lineId, "mix", "bake").revision(revision);
        IntStream.rangeClosed(1, revision).forEach(n -> line.order("order-" + n, n * 60L, 60));
        return line.build();
    }
}
