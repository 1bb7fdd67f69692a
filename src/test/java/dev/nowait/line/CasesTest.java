package dev.nowait.line;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Refusal;
import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.ClosedOrder;
import dev.nowait.line.event.Schedule.PlannedOrder;
import dev.nowait.wire.BatchJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Small event files with known answers: the schedules that come out, or a word that the refusal must hold. */
class CasesTest {
    private static final Path CASES = Path.of("src/test/resources/cases");

    @TestFactory
    Stream<DynamicTest> eachCaseGivesItsAnswer() throws IOException {
        JsonNode answers =
                new ObjectMapper().readTree(CASES.resolve("expected.json").toFile());
        return answers.properties().stream()
                .map(answer -> dynamicTest(answer.getKey(), () -> check(answer.getKey(), answer.getValue())));
    }

    private static void check(String name, JsonNode answer) throws IOException {
        String events = Files.readString(CASES.resolve(name + ".jsonl"));
        if (answer.has("refusalNames")) {
            assertThatThrownBy(() -> plan(events))
                    .isInstanceOf(Refusal.class)
                    .hasMessageContaining(answer.get("refusalNames").asText());
            return;
        }
        List<Schedule> schedules = plan(events);
        assertThat(schedules).hasSize(answer.get("schedules").size());
        for (int index = 0; index < schedules.size(); index++) {
            compare(schedules.get(index), answer.get("schedules").get(index));
        }
    }

    private static List<Schedule> plan(String events) {
        TestLine line = new TestLine();
        List<Schedule> schedules = new ArrayList<>();
        for (Batch batch : BatchJson.readAll(events)) {
            if (new Draft(line.state()).apply(batch, Events.ZERO)) {
                schedules.add(line.send(List.of(batch)));
            }
        }
        return schedules;
    }

    private static void compare(Schedule schedule, JsonNode expected) {
        if (expected.has("objectiveValue")) {
            assertThat(schedule.objectiveValue())
                    .isEqualTo(expected.get("objectiveValue").asLong());
        }
        if (expected.has("starts")) {
            assertThat(byOrder(schedule, PlannedOrder::start)).isEqualTo(texts(expected.get("starts")));
        }
        if (expected.has("closed")) {
            assertThat(schedule.closed().stream()
                            .collect(toMap(
                                    ClosedOrder::orderId,
                                    order -> order.reason().name())))
                    .isEqualTo(texts(expected.get("closed")));
        }
        if (expected.has("states")) {
            assertThat(byOrder(schedule, PlannedOrder::state)).containsAllEntriesOf(texts(expected.get("states")));
        }
    }

    private static Map<String, String> byOrder(Schedule schedule, Function<PlannedOrder, Object> field) {
        return schedule.orders().stream().collect(toMap(PlannedOrder::orderId, field.andThen(Object::toString)));
    }

    private static Map<String, String> texts(JsonNode object) {
        return object.properties().stream()
                .collect(toMap(Map.Entry::getKey, field -> field.getValue().asText()));
    }
}
