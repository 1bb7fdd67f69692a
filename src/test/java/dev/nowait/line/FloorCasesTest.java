package dev.nowait.line;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.nowait.line.event.Refusal;
import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.PlannedOperation;
import dev.nowait.line.event.Schedule.PlannedOrder;
import dev.nowait.search.SearchOptions;
import dev.nowait.wire.BatchJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Bad days with known answers, each on the line as it is given and on the same line made flexible. */
class FloorCasesTest {
    private static final Path CASES = Path.of("src/test/resources/floor");
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final SearchOptions OPTIONS =
            SearchOptions.defaults().withThreads(1).withGenerations(40);

    @TestFactory
    Stream<DynamicTest> eachCaseGivesItsAnswer() throws IOException {
        return JSON.readTree(CASES.resolve("expected.json").toFile()).properties().stream()
                .flatMap(answer -> Stream.of(
                        dynamicTest(answer.getKey(), () -> check(answer.getKey(), false, answer.getValue())),
                        dynamicTest(
                                answer.getKey() + ", flexible",
                                () -> check(answer.getKey(), true, answer.getValue()))));
    }

    private static void check(String name, boolean flexible, JsonNode answer) throws IOException {
        String given = Files.readString(CASES.resolve(name + ".jsonl"));
        String events = flexible ? given.replace("\"line\": {", "\"line\": {\"flexible\": true, ") : given;
        if (answer.has("refusalNames")) {
            assertThatThrownBy(() -> plan(events))
                    .isInstanceOf(Refusal.class)
                    .hasMessageContainingAll(texts(answer.get("refusalNames")).toArray(String[]::new));
            return;
        }
        List<Schedule> schedules = plan(events);
        assertThat(schedules).hasSameSizeAs(answer.get("schedules"));
        for (int index = 0; index < schedules.size(); index++) {
            Schedule schedule = schedules.get(index);
            for (Map.Entry<String, JsonNode> expected :
                    answer.get("schedules").get(index).properties()) {
                compare(
                        name + " " + (index + 1) + (flexible ? ", flexible: " : ": ") + expected.getKey(),
                        schedule,
                        expected.getKey(),
                        expected.getValue());
            }
        }
    }

    private static List<Schedule> plan(String events) {
        TestLine line = new TestLine(Events.LINE, OPTIONS, 0);
        return BatchJson.readAll(events).stream()
                .map(batch -> line.send(List.of(batch)))
                .toList();
    }

    private static void compare(String what, Schedule schedule, String key, JsonNode expected) {
        List<String> ids = schedule.orders().stream().map(PlannedOrder::orderId).toList();
        switch (key) {
            case "starts" -> holds(what, schedule, PlannedOrder::start, expected);
            case "ends" -> holds(what, schedule, PlannedOrder::end, expected);
            case "states" -> holds(what, schedule, PlannedOrder::state, expected);
            case "late" -> holds(what, schedule, PlannedOrder::lateSeconds, expected);
            case "machines" ->
                holds(
                        what,
                        schedule,
                        order -> order.operations().stream()
                                .map(PlannedOperation::machine)
                                .toList(),
                        expected);
            case "open" -> assertThat(ids).as(what).containsExactlyInAnyOrderElementsOf(texts(expected));
            case "sequence" -> assertThat(ids).as(what).isEqualTo(texts(expected));
            case "closed" ->
                assertThat(schedule.closed().stream()
                                .collect(toMap(
                                        Schedule.ClosedOrder::orderId,
                                        order -> order.reason().name())))
                        .as(what)
                        .isEqualTo(byName(expected));
            case "warns" ->
                assertThat(String.join(" ", schedule.warnings())).as(what).contains(texts(expected));
            case "objective" -> assertThat(schedule.objective().name()).as(what).isEqualTo(expected.asText());
            case "revision" -> assertThat(schedule.revision()).as(what).isEqualTo(expected.asLong());
            default -> throw new IllegalArgumentException(key);
        }
    }

    private static void holds(String what, Schedule schedule, Function<PlannedOrder, Object> field, JsonNode expected) {
        assertThat(schedule.orders().stream().collect(toMap(PlannedOrder::orderId, field.andThen(Object::toString))))
                .as(what)
                .containsAllEntriesOf(byName(expected));
    }

    private static Map<String, String> byName(JsonNode object) {
        return object.properties().stream()
                .collect(toMap(
                        Map.Entry::getKey,
                        field -> field.getValue().isArray()
                                ? texts(field.getValue()).toString()
                                : field.getValue().asText()));
    }

    private static List<String> texts(JsonNode array) {
        return array.valueStream().map(JsonNode::asText).toList();
    }
}
