package dev.nowait.worker.lease;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nowait.worker.runtime.Halt;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.Uuid;

class OffsetTrackerTest {
    @Property(seed = "1", tries = 200)
    void eachRecordIsDoneOnceInAnyOrderAndThroughAnyHandOversAndResets(@ForAll long seed) {
        Random random = new Random(seed);
        List<Long> log = new ArrayList<>();
        for (long offset = 0; log.size() < 60; offset += random.nextInt(20) == 0 ? OffsetTracker.WINDOW : 1) {
            log.add(offset += random.nextInt(3));
        }
        List<Long> done = new ArrayList<>();
        OffsetAndMetadata stored = new OffsetAndMetadata(0);
        while (stored.offset() <= log.getLast()) {
            OffsetTracker offsets = new OffsetTracker();
            boolean isReset = random.nextInt(3) == 0;
            long from = isReset ? random.nextLong(stored.offset() + 1) : stored.offset();
            offsets.inherit(new ReadPosition(
                    Uuid.ZERO_UUID, isReset ? new OffsetAndMetadata(from) : OffsetTracker.summary(stored), stored, 0));
            List<Long> open = log.stream().filter(offset -> offset >= from).collect(Collectors.toList());
            open.forEach(offset -> offsets.open(offset, 0));
            open.removeIf(offsets::closeIfDone);
            do {
                Set<Long> finishing = open.stream()
                        .filter(offset -> offsets.isInWindow(offset) && random.nextInt(4) == 0)
                        .collect(Collectors.toSet());
                OffsetAndMetadata before = OffsetTracker.summary(stored);
                stored = offsets.checkpoint(finishing);
                if (!finishing.isEmpty()) {
                    assertThat(OffsetTracker.summary(stored))
                            .as("what decides a commit in doubt")
                            .isNotEqualTo(before);
                }
                offsets.committed(stored, finishing);
                open.removeAll(finishing);
                done.addAll(finishing);
            } while (random.nextBoolean());
        }
        assertThat(done).containsExactlyInAnyOrderElementsOf(log);
    }

    @Example
    void theFullestBitmapTakes18BytesOfTheGroupsMetadata() {
        OffsetTracker offsets = new OffsetTracker();
        LongStream.rangeClosed(0, OffsetTracker.WINDOW).forEach(offset -> offsets.open(offset, 0));

        OffsetAndMetadata checkpoint = offsets.checkpoint(
                LongStream.range(1, OffsetTracker.WINDOW).boxed().collect(Collectors.toSet()));

        assertThat(checkpoint.offset()).isZero();
        assertThat(checkpoint.metadata()).hasSize(2_744);
        assertThat(OffsetTracker.summary(checkpoint).metadata()).hasSize(18);
        assertThat(offsets.isInWindow(OffsetTracker.WINDOW)).isFalse();
    }

    @Example
    void readsTheFirstReleasesCheckpoint() {
        OffsetTracker offsets = new OffsetTracker();
        offsets.inherit(atGroups(new OffsetAndMetadata(40, "nowait-done:BgE=")));
        LongStream.range(40, 50).forEach(offset -> offsets.open(offset, 0));

        assertThat(LongStream.range(40, 50).filter(offsets::closeIfDone)).containsExactly(41L, 42L, 48L);
    }

    @Example
    void skipsNothingOnceTheLogHasStartedAgain() {
        OffsetTracker offsets = new OffsetTracker();
        offsets.inherit(atGroups(new OffsetAndMetadata(40, "nowait-done:BgE=")));
        LongStream.range(0, 50).forEach(offset -> offsets.open(offset, 0));

        assertThat(LongStream.range(0, 50).filter(offsets::closeIfDone)).isEmpty();
    }

    @Example
    void haltsOnWhatItCannotAccountFor() {
        OffsetTracker offsets = new OffsetTracker();
        offsets.open(7, 0);

        assertThatThrownBy(() -> offsets.open(3, 0)).isInstanceOf(Halt.class);
        assertThatThrownBy(() -> offsets.inherit(atGroups(new OffsetAndMetadata(1, "nowait-v9:"))))
                .isInstanceOf(Halt.class);
    }

    private static ReadPosition atGroups(OffsetAndMetadata checkpoint) {
        return new ReadPosition(Uuid.ZERO_UUID, checkpoint, null, 0);
    }
}
