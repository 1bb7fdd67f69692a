package dev.nowait.board;

import static dev.nowait.board.Records.record;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.nowait.gantt.Schedules;
import dev.nowait.gantt.Stories;
import dev.nowait.harness.RegistryStandIn;
import dev.nowait.kafka.DeadLetterHeaders;
import dev.nowait.kafka.Settings;
import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.OrderState;
import dev.nowait.wire.EventCodec;
import dev.nowait.wire.ScheduleJson;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ApiTest {
    private static final Schedule OVEN = new Schedules("oven", "mix", "bake")
            .order("A", null, OrderState.STARTED, 0, 600, 0, 0)
            .order("B", null, OrderState.PLANNED, 600, 600, 0, 60)
            .worth(1_003, 2_000, 1_000L, false)
            .build();

    private final ScheduleCache cache = new ScheduleCache(1 << 20);
    private final RecentDeadLetters deadLetters = new RecentDeadLetters();
    private Feed.State feed = Feed.State.LIVE;
    private final Api api = api(Settings.of(Map.of()).codec());

    @Test
    void linesAreListedByIdAndAnUnreadableOneHidesNoOther() throws IOException {
        cache.addAll(List.of(record(0, 1, "oven", ScheduleJson.write(OVEN)), record(0, 2, "junk", new byte[] {1})));

        JsonNode lines = json(api.lines());

        assertThat(lines.get(0).path("problem").asText()).startsWith("The line's latest record is not a schedule");
        assertThat(lines.get(1)).isEqualTo(new ObjectMapper().readTree("""
                {"lineId": "oven", "revision": 1, "planStart": "2026-01-05T06:00:00Z", "end": "2026-01-05T06:30:00Z",
                 "objective": "TOTAL_FLOWTIME", "objectiveValue": 1003, "lowerBound": 1000, "optimal": false,
                 "arrivalOrderValue": 2000, "openOrders": 2, "startedOrders": 1, "frozenOrders": 0, "lateOrders": 1,
                 "warningCount": 0, "gain": "49.8% less flowtime than first come, first served",
                 "proof": "within 0.3% of optimal"}"""));
    }

    @Test
    void aRegistryOutageIsWaitedForOnceAndThenForgotten() throws Exception {
        try (RegistryStandIn registry = RegistryStandIn.start()) {
            Settings settings = Settings.of(Map.of("nowait.registry.url", registry.url()));
            byte[] framed = settings.codec().encodeSchedule("schedules", OVEN);
            cache.addAll(List.of(record(0, 1, "a", framed), record(0, 2, "b", framed)));
            Api replica = api(
                    Settings.of(Map.of("nowait.registry.url", registry.url())).codec());

            registry.failWith(503);
            int asked = registry.requests().size();
            assertThat(json(replica.lines()).findValuesAsText("problem"))
                    .containsExactly(Listing.Unreadable.NO_REGISTRY, Listing.Unreadable.NO_REGISTRY);
            assertThat(registry.requests()).hasSize(asked + 1);

            registry.recover();
            assertThat(json(replica.lines()).findValuesAsText("revision")).containsExactly("1", "1");
        }
    }

    @ParameterizedTest
    @CsvSource({"LIVE, 404", "NO_TOPIC, 404", "CATCHING_UP, 503", "NO_BROKER, 503"})
    void aLineIsUnknownOnlyOnceTheTopicHasBeenRead(Feed.State state, int status) {
        feed = state;

        assertThat(api.schedule("oven").status()).isEqualTo(status);
    }

    @Test
    void aRetiredLineIsGoneUntilItsIdIsUsedAgain() throws IOException {
        List<Schedule> schedules = Stories.plan("""
                {"batchId": "1", "lineId": "oven", "line": {"stages": ["mix"]}, "retire": true}
                {"batchId": "2", "lineId": "oven", "line": {"stages": ["bake"]}}""");

        cache.addAll(List.of(record(0, 1, "oven", ScheduleJson.write(schedules.get(0)))));
        assertThat(json(api.lines())).isEmpty();
        assertThat(api.line("oven").status()).isEqualTo(404);

        cache.addAll(List.of(record(0, 2, "oven", ScheduleJson.write(schedules.get(1)))));
        assertThat(json(api.lines()).findValuesAsText("revision")).containsExactly("2");
    }

    @Test
    void theNewestRefusalsAreKeptAndCutShort() throws IOException {
        for (int time = 0; time < 200; time++) {
            var letter = record(0, time, null, null);
            letter.headers().add(DeadLetterHeaders.REASON, "an earlier refusal".getBytes(UTF_8));
            letter.headers().add(DeadLetterHeaders.REASON, (time + "x".repeat(9_000)).getBytes(UTF_8));
            deadLetters.addAll(List.of(letter));
        }
        deadLetters.addAll(List.of(record(1, 5, "old, from another partition", null)));

        List<String> reasons = json(api.status()).findValuesAsText("reason");

        assertThat(reasons).hasSize(RecentDeadLetters.KEPT);
        assertThat(reasons.getFirst()).startsWith("199x").hasSize(2_001);
        assertThat(reasons.get(RecentDeadLetters.KEPT - 1)).startsWith("150x");
    }

    @Test
    void aDownloadsNameStaysTextInItsHeader() {
        assertThat(Reply.attachment("../Öfen \"1\";\r\nX: y.csv"))
                .isEqualTo("attachment; filename=\"_.__fen__1____X__y.csv\"; "
                        + "filename*=UTF-8''_._%C3%96fen%20_1_%3B__X_%20y.csv");
    }

    private Api api(EventCodec codec) {
        return new Api(cache, deadLetters, () -> feed, codec);
    }

    private static JsonNode json(Reply reply) throws IOException {
        return new ObjectMapper().readTree(reply.body().get());
    }
}
