package dev.nowait.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.kafka.Settings;
import dev.nowait.line.Draft;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Schedule;
import dev.nowait.line.state.LineState;
import dev.nowait.search.SearchOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each event is written in the oldest version that can say it. */
class VersionsTest {
    private static final EventCodec JSON = new EventCodec(EventCodec.Format.JSON, null);

    @Test
    void version1InJsonIsByteForByteWhatRelease1Wrote() throws IOException {
        Path written = Path.of("src/test/resources/release-1");

        assertThat(JSON.encodeBatch("t", Samples.BATCH))
                .isEqualTo(Files.readAllBytes(written.resolve("OrderBatch.json")));
        assertThat(JSON.encodeSchedule("t", Samples.SCHEDULE))
                .isEqualTo(Files.readAllBytes(written.resolve("Schedule.json")));
    }

    /** Each row adds its fields to the batch, its set-up, its order or its report. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            batchId   | 'snapshot': false, 'downtimes': []                              | 1 | 1
            batchId   | 'snapshot': true                                                | 2 | 1
            batchId   | 'retire': true                                                  | 2 | 2
            batchId   | 'downtimes': [{'downtimeId': 'd', 'start': 0, 'end': 9000}]     | 2 | 1
            stages    | 'flexible': true                                                | 2 | 2
            stages    | 'machines': [{'name': 'm', 'stages': ['s']}]                    | 2 | 2
            stages    | 'zone': 'Europe/Berlin'                                         | 2 | 1
            stages    | 'shifts': [{'from': '06:00', 'to': '14:00'}]                    | 2 | 1
            stages    | 'maxEarlySeconds': 0                                            | 2 | 1
            stages    | 'moveCostSeconds': 1                                            | 2 | 1
            stages    | 'downtimes': [{'machine': 's', 'start': 0, 'end': 9000}]        | 2 | 1
            family    | 'runNext': true                                                 | 2 | 1
            family    | 'attributes': {'customer': 'c'}                                 | 2 | 2
            startedAt | 'stage': 's'                                                    | 2 | 1
            startedAt | 'machine': 's'                                                  | 2 | 1
            startedAt | 'operation': 0                                                  | 2 | 1
            """)
    void aBatchAndItsScheduleNeed(String beside, String fields, int batchVersion, int scheduleVersion) {
        String json = """
                {'batchId': 'b', 'lineId': 'l', 'line': {'stages': ['s']}, 'progress': [{'orderId': 'A', 'startedAt': 0}],
                 'orders': [{'orderId': 'A', 'family': 'f', 'operations': [{'stage': 's', 'seconds': 60}]}]}""";
        Batch batch = BatchJson.read(json.replace("'" + beside, fields + ", '" + beside)
                .replace('\'', '"')
                .getBytes(UTF_8));
        Draft draft = new Draft(LineState.empty("l"));
        draft.apply(batch, Instant.EPOCH);
        Schedule schedule = draft.replanWithoutSearch(SearchOptions.defaults()).schedule();

        byte[] record = Samples.AVRO.encodeBatch("t", batch);
        assertThat(record).startsWith(header("OrderBatch", batchVersion));
        assertThat(Samples.AVRO.decodeBatch(record)).isEqualTo(batch);
        assertThat(Samples.AVRO.encodeSchedule("t", schedule)).startsWith(header("Schedule", scheduleVersion));
    }

    @Test
    void aSettingMakesEveryScheduleVersion2() {
        EventCodec avro = Settings.of(Map.of("NOWAIT_SCHEDULE_VERSION", "2")).codec();
        EventCodec json = Settings.of(Map.of("NOWAIT_SCHEDULE_VERSION", "2", "NOWAIT_OUTPUT_FORMAT", "json"))
                .codec();

        assertThat(avro.encodeSchedule("t", Samples.SCHEDULE)).startsWith(header("Schedule", 2));
        assertThat(avro.decodeSchedule(avro.encodeSchedule("t", Samples.SCHEDULE)))
                .isEqualTo(Samples.SCHEDULE);
        assertThat(json.encodeSchedule("t", Samples.SCHEDULE))
                .asString(UTF_8)
                .contains("\"machine\":null", "\"retired\":false");
        assertThat(avro.encodeBatch("t", Samples.BATCH)).startsWith(header("OrderBatch", 1));
    }

    private static byte[] header(String event, int version) {
        return Arrays.copyOf(Samples.released(event + "-" + version + ".bin"), 10);
    }
}
