package dev.nowait.wire;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.line.event.Limits;
import java.time.Instant;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TimestampsTest {
    @Test
    void aTimeIsWrittenAsTheJdkWritesIt() {
        Stream<Instant> edges = Stream.of(Limits.FIRST_TIME, Instant.EPOCH, Limits.LAST_TIME)
                .flatMap(time -> Stream.of(time.minusSeconds(1), time, time.plusMillis(250), time.plusSeconds(1)));
        Stream<Instant> any = new SplittableRandom()
                .longs(10_000, Limits.FIRST_TIME.getEpochSecond(), Limits.LAST_TIME.getEpochSecond())
                .mapToObj(Instant::ofEpochSecond);

        Stream.concat(edges, any)
                .forEach(time -> assertThat(Timestamps.text(time)).isEqualTo(time.toString()));
    }
}
