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
import dev.nowait.line.event.Schedule.PlannedOperation;
import dev.nowait.line.event.Schedule.PlannedOrder;
import dev.nowait.search.SearchOptions;
import dev.nowait.wire.BatchJson;
import dev.nowait.wire.ScheduleJson;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/**
 * A folder of the tests' resources with a stream of batches in each {@code .jsonl}, and what each schedule must show in
 * {@code expected.json}. There {@code "A-1 0"} is operation 0 of order {@code A-1}, and {@code unchanged} lists
 * the orders whose operations are as in the schedule before.
 */
final class CaseFolder {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final SearchOptions OPTIONS =
            SearchOptions.defaults().withThreads(1).withGenerations(40);

    private CaseFolder() {}

    /** Each case on the line as it is given, and on the same line made flexible. */
    static Stream<DynamicTest> tests(String name) throws IOException {
        Path folder = Path.of("src/test/resources", name);
        List<DynamicTest> tests = new ArrayList<>();
        for (Map.Entry<String, JsonNode> answer :
                JSON.readTree(folder.resolve("expected.json").toFile()).properties()) {
            String title = answer.getKey();
            String given = Files.readString(folder.resolve(title + ".jsonl"));
            String flexible = madeFlexible(given);
            tests.add(dynamicTest(title, () -> check(title, given, answer.getValue())));
            if (!flexible.equals(given)) {
                tests.add(dynamicTest(
                        title + ", flexible", () -> check(title + ", flexible", flexible, answer.getValue())));
            }
        }
        return tests.stream();
    }

    private static String madeFlexible(String events) {
        return events.contains("\"flexible\"")
                ? events.replace("\"flexible\": false", "\"flexible\": true")
                : events.replace("\"line\": {", "\"line\": {\"flexible\": true, ");
    }

    private static void check(String name, String events, JsonNode answer) {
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
                        name + " " + (index + 1) + ": " + expected.getKey(),
                        schedules.get(Math.max(0, index - 1)),
                        schedule,
                        expected.getKey(),
                        expected.getValue());
            }
        }
    }

    private static List<Schedule> plan(String events) {
        List<Batch> batches = BatchJson.readAll(events);
        TestLine line = new TestLine(batches.get(0).lineId(), OPTIONS, 0);
        return batches.stream().map(batch -> line.send(List.of(batch))).toList();
    }

    private static void compare(String what, Schedule before, Schedule schedule, String key, JsonNode expected) {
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
            case "value" -> assertThat(schedule.objectiveValue()).as(what).isEqualTo(expected.asLong());
            case "operations" ->
                expected.properties().forEach(one -> operation(what, schedule, one.getKey(), one.getValue()));
            case "unchanged" ->
                texts(expected)
                        .forEach(id ->
                                assertThat(operations(schedule, id)).as(what).isEqualTo(operations(before, id)));
            case "revision" -> assertThat(schedule.revision()).as(what).isEqualTo(expected.asLong());
            default -> throw new IllegalArgumentException(key);
        }
    }

    private static List<PlannedOperation> operations(Schedule schedule, String orderId) {
        return schedule.orders().stream()
                .filter(order -> order.orderId().equals(orderId))
                .findAny()
                .orElseThrow(() -> new AssertionError("not open: " + orderId))
                .operations();
    }

    /** The fields have the names and the form that they have in the schedule's JSON. */
    private static void operation(String what, Schedule schedule, String name, JsonNode expected) {
        int space = name.lastIndexOf(' ');
        JsonNode orders;
        try {
            orders = JSON.readTree(ScheduleJson.write(schedule)).get("orders");
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
        JsonNode operation = orders.valueStream()
                .filter(order -> order.get("orderId").asText().equals(name.substring(0, space)))
                .findAny()
                .orElseThrow(() -> new AssertionError(what + ": no open order for " + name))
                .get("operations")
                .path(Integer.parseInt(name.substring(space + 1)));
        assertThat(byName(operation)).as("%s of %s", what, name).containsAllEntriesOf(byName(expected));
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
