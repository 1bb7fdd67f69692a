package dev.nowait.line.book;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.wire.BatchJson;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** The build of release 2 computed these digests. They stand for those in users' topics: never compute them anew. */
class ContentDigestTest {
    record Rate(String name, double perUnit) {}

    record Renamed(String title, double each) {}

    record Grown(String name, double perUnit, @Nullable Long most, long least, boolean open, List<String> after) {}

    @Test
    void aBatchWithEveryFieldHasTheDigestThatRelease2Stored() {
        assertDigest(7048806551875034143L, """
                {"batchId": "b", "lineId": "l", "asOf": "2026-01-05T06:00:00Z", "timeLimitMs": 500, "snapshot": true, "retire": true,
                 "line": {"stages": ["mix", "bake"], "objective": "TOTAL_TARDINESS", "tracking": "REPORTS", "freezeSeconds": 900,
                   "changeovers": [{"stage": "mix", "from": "rye", "to": "*", "seconds": 610}],
                   "downtimes": [{"stage": "bake", "machine": "deck", "start": "2026-01-05T10:00:00Z", "end": "2026-01-05T10:30:00Z"}],
                   "machines": [{"name": "deck", "stages": ["bake"], "capacity": 6}], "flexible": true, "zone": "Europe/Berlin",
                   "shifts": [{"stage": "bake", "machine": "deck", "days": ["MON", "SUN"], "from": "04:00", "to": "14:30:15"}],
                   "maxEarlySeconds": 7200, "moveCostSeconds": 45},
                 "orders": [{"orderId": "A", "family": "rye", "releaseAt": "2026-01-05T05:10:00.250Z", "dueAt": "2026-01-05T09:00:00Z",
                   "weight": 3, "runNext": true, "attributes": {"customer": "Café Süd", "item": "🥐"},
                   "operations": [{"stage": "bake", "seconds": 2400, "transferSeconds": 60, "maxSeconds": 2700,
                     "maxWaitSeconds": 300, "offsetSeconds": 700, "machines": [{"name": "deck", "seconds": 1500}, {"name": "rack"}]}]}],
                 "cancelled": ["B", "C"],
                 "progress": [{"orderId": "D", "startedAt": "2026-01-05T05:52:00Z", "completedAt": "2026-01-05T05:59:00Z",
                   "stage": "mix", "machine": "bowl", "operation": 2, "changeoverStartedAt": "2026-01-05T05:40:00Z", "notStarted": true}],
                 "downtimes": [{"downtimeId": "fault", "stage": "mix", "machine": "bowl",
                   "start": "2026-01-05T07:00:00Z", "end": "2026-01-05T07:20:00Z"}]}
                """);
    }

    @Test
    void aBatchWithEveryRecordAtItsDefaultsHasTheDigestThatRelease2Stored() {
        assertDigest(7522085196082762571L, """
                {"batchId": "b", "lineId": "l",
                 "line": {"stages": ["s"], "changeovers": [{"stage": "s", "from": "*", "to": "*", "seconds": 1}],
                   "downtimes": [{"start": 1000, "end": 2000}], "machines": [{"name": "m", "stages": ["s"]}],
                   "shifts": [{"from": "06:00", "to": "14:00"}]},
                 "orders": [{"orderId": "A", "operations": [{"stage": "s", "seconds": 1}]}], "progress": [{"orderId": "A"}],
                 "downtimes": [{"downtimeId": "d", "start": 1000, "end": 2000}]}
                """);
    }

    @Test
    void aBatchWithZerosAndEmptyTextsHasTheDigestThatRelease2Stored() {
        assertDigest(-228846846224070366L, """
                {"batchId": "b", "lineId": "l",
                 "line": {"stages": [""], "maxEarlySeconds": 0, "shifts": [{"from": "00:00", "to": "24:00"}], "zone": "+01:00"},
                 "orders": [{"orderId": "A", "family": "", "releaseAt": 0, "weight": 0, "attributes": {"": ""},
                   "operations": [{"stage": "s", "seconds": 0, "maxSeconds": 0, "offsetSeconds": 0,
                     "machines": [{"name": "m", "seconds": 0}]}]}],
                 "progress": [{"orderId": "A", "operation": 0, "startedAt": -1}]}
                """);
    }

    @Test
    void aBatchWithNoNewsHasTheDigestThatRelease2Stored() {
        assertDigest(1L, """
                {"batchId": "b", "lineId": "l"}
                """);
    }

    @Test
    void neitherNamesNorUnusedComponentsCount() {
        assertThat(ContentDigest.value(new Rate("a", 0.36)))
                .isEqualTo(ContentDigest.value(new Renamed("a", 0.36)))
                .isEqualTo(ContentDigest.value(new Grown("a", 0.36, null, 0, false, List.of())));
    }

    @Test
    void fractionsAndLaterComponentsCount() {
        assertThat(List.of(
                        new Rate("a", 0.36),
                        new Rate("a", 0.37),
                        new Grown("a", 0.36, 0L, 0, false, List.of()),
                        new Grown("a", 0.36, 1L, 0, false, List.of()),
                        new Grown("a", 0.36, null, 1, false, List.of()),
                        new Grown("a", 0.36, null, 0, true, List.of()),
                        new Grown("a", 0.36, null, 0, false, List.of(""))))
                .map(ContentDigest::value)
                .doesNotHaveDuplicates();
    }

    private static void assertDigest(long stored, String json) {
        assertThat(ContentDigest.of(BatchJson.read(json.getBytes(UTF_8)))).isEqualTo(stored);
    }
}
