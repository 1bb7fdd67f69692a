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

class ScheduleCacheTest {
    private static final EventCodec CODEC = new EventCodec(EventCodec.Format.AVRO, null);

    private final ScheduleCache cache = new ScheduleCache(1 << 20);

    @Test
    void aBurstLeavesTheLastRevisionAndWhatItChanged() {
        cache.addAll(
                IntStream.rangeClosed(1, 400).mapToObj(n -> revision(0, "a", n)).toList());

        Schedule latest = cache.find("a").schedule(CODEC);
        assertThat(latest).isEqualTo(schedule("a", 400));
        assertThat(cache.find("a").changes(latest, CODEC).added()).containsExactly("order-400");
        assertThat(cache.find("a").latest().size()).isLessThan(CODEC.encodeSchedule("topic", latest).length / 2);
    }

    @Test
    void changesAreUnknownAcrossRevisionsThatCompactionRemoved() {
        cache.addAll(List.of(revision(0, "a", 1), revision(0, "a", 5)));

        assertThat(cache.find("a").changes(schedule("a", 5), CODEC)).isNull();
    }

    @Test
    void aLinesOldPartitionDoesNotUndoItsNewOne() {
        cache.addAll(List.of(revision(7, "a", 5), revision(0, "a", 1), revision(0, "a", 2), revision(0, "a", 3)));
        cache.addAll(List.of(revision(0, "a", 4)));

        assertThat(cache.find("a").schedule(CODEC).revision()).isEqualTo(5);
    }

    @Test
    void aTombstoneRemovesItsLineAndARecordWithNoKeyIsPassedOver() {
        cache.addAll(List.of(revision(0, "a", 1), revision(0, "b", 2)));
        cache.addAll(List.of(record(0, 3, "a", null), record(0, 4, null, new byte[1])));

        assertThat(cache.all()).extracting(CachedLine::lineId).containsExactly("b");
        assertThat(cache.isComplete()).isTrue();
    }

    @Test
    void aFullShelfDropsTheLinesThatChangedLongestAgoAndSaysSo() {
        ScheduleCache small = new ScheduleCache(10_000);
        for (int n = 0; n < 100; n++) {
            small.addAll(List.of(revision(0, "busy", 1), revision(0, "line-" + n, 1)));
        }

        assertThat(small.all())
                .extracting(CachedLine::lineId)
                .contains("busy", "line-99")
                .doesNotContain("line-0");
        assertThat(small.all().stream().mapToLong(CachedLine::size).sum()).isBetween(8_000L, 10_000L);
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
