package dev.nowait.validator;

import static dev.nowait.line.Events.at;
import static dev.nowait.line.Events.op;
import static dev.nowait.line.Events.order;
import static dev.nowait.line.Events.stages;
import static dev.nowait.line.Events.time;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nowait.line.Events.BatchBuilder;
import dev.nowait.line.Events.OrderBuilder;
import dev.nowait.line.Events.SetupBuilder;
import dev.nowait.line.TestLine;
import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Tracking;
import dev.nowait.shop.Downtime;
import dev.nowait.wire.ScheduleJson;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The validator's checks of flexible lines and of the floor can fail too. */
class NewsAndMachinesTest {
    private static final OrderBuilder A = order("A", 10, 10).weight(9);
    private static final OrderBuilder B = order("B", 20, 20);
    private static final String WARNINGS = "\"warnings\":\\[.*?],";

    /** The line plans under the first set-up; the validator is told the second. */
    static Stream<Arguments> otherPlants() {
        OrderBuilder twoOvens = order("A", op("s2", 10).on("left").on("right", 20));
        OrderBuilder waiting = order("A", op("s1", 10).mayWait(5), op("s2", 10));
        OrderBuilder stretching = order("A", op("s1", 10).upTo(15), op("s2", 10));
        SetupBuilder cramped = ovens().downtime("s1", time(10), time(99)).downtime("s2", time(0), time(15));
        SetupBuilder lateOvens = ovens().downtime("s2", time(0), time(15)).shift(null, null, "06:00", "22:00");
        SetupBuilder released = ovens().downtime("s1", time(10), time(99));
        return Stream.of(
                plant(
                        "not eligible",
                        ovens(),
                        twoOvens,
                        ovens(),
                        order("A", op("s2", 10).on("right"))),
                plant(
                        "wrong duration",
                        ovens(),
                        twoOvens,
                        ovens(),
                        order("A", op("s2", 10).on("left", 9))),
                plant("waits or hurries", cramped, waiting, cramped, A),
                plant(
                        "waits or hurries",
                        ovens(),
                        order("A", op("s1", 10), op("s2", 10).offset(5)),
                        ovens(),
                        order("A", op("s1", 10), op("s2", 10).offset(6))),
                plant("wait or stretch less", cramped, waiting, released, waiting),
                plant("could start earlier", lateOvens, A, ovens(), A),
                plant(
                        "downtime",
                        ovens(),
                        twoOvens,
                        ovens().downtime(new Downtime(null, "left", time(9), time(11))),
                        twoOvens),
                plant("outside its shifts", ovens(), A, ovens().shift("s2", null, "07:00", "06:00"), A),
                plant(
                        "outside its shifts",
                        ovens(),
                        A,
                        ovens().zone("Asia/Tokyo").shift(null, null, "05:00", "14:00"),
                        A),
                plant("release", ovens(), A.dueAt(time(99)), ovens().maxEarly(78), A.dueAt(time(99))),
                plant("wrong machines", ovens(), stretching, ovens().machine("spare", 1, "s2"), stretching),
                plant("to run next is free", ovens(), A, ovens(), A.runNext()),
                plant("to run next is free", stages(2), A, stages(2), A.runNext()),
                plant("wrong attributes", stages(2), A, stages(2), A.attributes(Map.of("customer", "x"))),
                story(
                        "holds too many",
                        List.of(),
                        at(0).line(room(3)).add(threeShort()),
                        at(0).line(room(2)).add(threeShort())),
                story(
                        "holds too many",
                        List.of(),
                        at(0).line(room(3)).add(threeShort()),
                        at(0).line(room(1)).add(threeShort())),
                story(
                        "wrong changeover",
                        List.of(),
                        at(0).line(room(1)).add(threeShort()),
                        at(0).line(room(1).changeover("s1", "*", "*", 1)).add(threeShort())));
    }

    /** After the same opening, the line gets the first batch; the validator is told the second. */
    static Stream<Arguments> otherNews() {
        List<BatchBuilder> flow = List.of(at(0).add(A, B));
        List<BatchBuilder> flexible = List.of(at(0).line(ovens().freeze(99)).add(A, B));
        List<BatchBuilder> reporting =
                List.of(at(0).line(stages(2).tracking(Tracking.REPORTS)).add(A, B));
        List<BatchBuilder> done = List.of(at(0).add(A), at(30));
        List<BatchBuilder> amended = List.of(at(0).add(A, B), at(5).add(order("B", 30, 30)));
        OrderBuilder slower = order("A", 21, 21);
        return Stream.of(
                story("wrong closed", flow, at(25), at(25).down("d", "s2", 15, 99)),
                story("lost", done, at(30), at(30).down("d", "s2", 15, 99)),
                story("lost", done, at(30), at(30).notStarted("A")),
                story("still planned", done, at(30).notStarted("A"), at(30)),
                story("still planned", done, at(30).add(A), at(30).snapshot().add(A)),
                story("still planned", flow, at(0), at(0).snapshot().add(A)),
                story("wrong closed", flow, at(5).cancel("A"), at(5).snapshot().add(B)),
                story(
                        "a warning is missing",
                        amended,
                        at(5).add(order("B", op("s1", 30).transfer(1), op("s2", 30))),
                        at(0).snapshot().add(A, order("B", op("s1", 30).transfer(1), op("s2", 30)))),
                story("wrong retired", flow, at(0), at(0).retire()),
                story("work overlaps a downtime", flow, at(5), at(5).down("d", "s2", 15, 16)),
                story("a pause has no downtime", flow, at(5).down("d", "s2", 15, 16), at(5).down("d", "s1", 5, 5)),
                story("contradicts a report", reporting, at(5).started("A", 1), at(5).started("A", 2)),
                story("contradicts a report", reporting, at(15).started("A", "s2", 11), at(15).started("A", "s2", 12)),
                story("wrong state", flow, at(5), at(5).notStarted("A")),
                story("a warning is missing", flow, at(0), at(0).cancel("X")),
                story(
                        "a warning is missing",
                        flow,
                        at(0).cancel("B"),
                        at(0).snapshot().add(A)),
                story("frozen work moved", flexible, at(0).down("d", "s1", 0, 1), at(0)),
                story("freeze window", flexible, at(0).line(ovens()), at(0)),
                story(
                        "worse than the previous",
                        List.of(at(0).line(stages(2).moveCost(99)).add(order("A", 19, 19), B)),
                        at(0).line(stages(2)).add(slower),
                        at(0).add(slower)),
                story(
                        "worse than the previous",
                        List.of(at(0).line(ovens()).add(A)),
                        at(0).down("d", "s1", 0, 1),
                        at(0)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource({"otherPlants", "otherNews"})
    void catchesAPlanForOtherFacts(String fault, List<BatchBuilder> before, BatchBuilder real, BatchBuilder told) {
        rejects(fault, before, real, told, json -> json);
    }

    static Stream<Arguments> forgeries() {
        List<BatchBuilder> flow = List.of(at(0).add(A, B));
        BatchBuilder breakdown = at(15).down("d", "s2", 15, 99);
        List<BatchBuilder> reporting =
                List.of(at(0).line(stages(2).tracking(Tracking.REPORTS)).add(A));
        return Stream.of(
                Arguments.of(
                        "reopened in silence", List.of(at(0).add(A), at(30)), at(30).notStarted("A"), WARNINGS, ""),
                Arguments.of("a disruption has no warning", flow, breakdown, WARNINGS, ""),
                Arguments.of("an overrun is foretold", flow, breakdown, "\"PAUSE\"", "\"OVERRUN\""),
                Arguments.of("waits or hurries", flow, breakdown, "\"FORCED_WAIT\"", "\"PAUSE\""),
                Arguments.of(
                        "wrong end",
                        reporting,
                        at(50).started("A", 0),
                        "\"end\":\"[^\"]*\",\"dueAt\"",
                        "\"end\":\"2026-01-05T06:00:20Z\",\"dueAt\""),
                Arguments.of(
                        "not listed by start",
                        List.of(),
                        at(0).line(ovens()).add(A, B),
                        "\"orders\":\\[(\\{.*?\\}\\}),(\\{.*?\\}\\})]",
                        "\"orders\":[$2,$1]"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("forgeries")
    void catchesAForgery(String fault, List<BatchBuilder> before, BatchBuilder batch, String honest, String forged) {
        rejects(fault, before, batch, batch, json -> json.replaceAll(honest, forged));
    }

    private static void rejects(
            String fault,
            List<BatchBuilder> before,
            BatchBuilder real,
            BatchBuilder told,
            UnaryOperator<String> forgery) {
        TestLine line = new TestLine();
        ScheduleValidator validator = new ScheduleValidator(7);
        for (BatchBuilder batch : before) {
            Schedule schedule = line.send(batch);
            validator.sent(batch.build(schedule.batchIds().get(0))).check(schedule);
        }
        Schedule honest = line.send(real);
        String json = forgery.apply(new String(ScheduleJson.write(honest), StandardCharsets.UTF_8));
        validator.sent(told.build(honest.batchIds().get(0)));

        assertThatThrownBy(() -> validator.check(ScheduleJson.read(json.getBytes(StandardCharsets.UTF_8))))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining(fault);
    }

    private static Arguments plant(
            String fault, SetupBuilder setup, OrderBuilder order, SetupBuilder toldSetup, OrderBuilder toldOrder) {
        return story(
                fault,
                List.of(),
                at(0).line(setup).add(order),
                at(0).line(toldSetup).add(toldOrder));
    }

    private static Arguments story(String fault, List<BatchBuilder> before, BatchBuilder real, BatchBuilder told) {
        return Arguments.of(fault, before, real, told);
    }

    private static SetupBuilder ovens() {
        return stages(2).machine("left", 1, "s2").machine("right", 1, "s2");
    }

    private static SetupBuilder room(int capacity) {
        return stages(1).machine("room", capacity, "s1");
    }

    private static OrderBuilder[] threeShort() {
        return Stream.of("a", "b", "c").map(name -> order(name, 5).family(name)).toArray(OrderBuilder[]::new);
    }
}
