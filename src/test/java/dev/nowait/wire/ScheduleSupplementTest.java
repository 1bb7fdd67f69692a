package dev.nowait.wire;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.gantt.Schedules;
import dev.nowait.gantt.Stories;
import dev.nowait.line.event.Schedule;
import java.util.stream.IntStream;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScheduleSupplementTest {
    private static final EventCodec CODEC = new EventCodec(EventCodec.Format.AVRO, null);

    @ParameterizedTest
    @ValueSource(strings = {Stories.BREAKDOWN, Stories.OVERRUN})
    void version1AndTheHeaderSayAllThatVersion2Does(String story) {
        Schedule schedule = Stories.last(story);

        assertThat(inVersion1(schedule)).isNotEqualTo(schedule);
        assertThat(ScheduleSupplement.restore(inVersion1(schedule), header(schedule)))
                .isEqualTo(schedule);
        assertThat(ScheduleSupplement.restore(schedule, header(schedule))).isEqualTo(schedule);
    }

    @Test
    void thereIsNoHeaderWhereNothingIsLeftOut() {
        assertThat(header(new Schedules("a", "mix")
                        .order("A", 0, 60)
                        .downtime("mix", 60, 90)
                        .build()))
                .isEmpty();
        assertThat(header(Stories.last(Stories.FLEXIBLE))).isEmpty();
    }

    @Test
    void theHeaderIsBoundedAndSaysWhatItLeavesOut() {
        Schedules line = new Schedules("a", "mix");
        IntStream.range(0, 5_000).forEach(n -> line.order("order-" + n, n, 60).overrun("order-" + n, n, n + 60));
        Schedule schedule = line.build();

        Schedule restored = ScheduleSupplement.restore(inVersion1(schedule), header(schedule));

        assertThat(header(schedule)).hasSizeLessThan(25_000);
        assertThat(restored.disruptions()).isEqualTo(schedule.disruptions().subList(0, 500));
        assertThat(restored.warnings()).singleElement().asString().contains("4,500", "NOWAIT_SCHEDULE_VERSION=2");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "?",
                "OFF_SHIFT 0 99",
                "PAUSE 7 0 1 2",
                "FORCED_WAIT 0 9 1 2",
                "PAUSE 0 0 1 2;PAUSE 0 0 1 999999999999999999"
            })
    void aHeaderThatDoesNotFitAddsOnlyAWarning(String text) {
        Schedule restored = ScheduleSupplement.restore(
                new Schedules("a", "mix").order("A", 0, 60).build(), text);

        assertThat(restored.disruptions()).isEmpty();
        assertThat(restored.warnings()).singleElement().asString().contains("nowait-supplement cannot be read");
    }

    private static Schedule inVersion1(Schedule schedule) {
        return CODEC.decodeSchedule(CODEC.encodeSchedule("schedules", schedule));
    }

    private static String header(Schedule schedule) {
        Headers headers = new RecordHeaders();
        ScheduleSupplement.write(schedule, headers);
        return ScheduleSupplement.read(headers);
    }
}
