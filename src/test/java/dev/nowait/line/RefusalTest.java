package dev.nowait.line;

import static dev.nowait.line.Events.SKIP;
import static dev.nowait.line.Events.at;
import static dev.nowait.line.Events.op;
import static dev.nowait.line.Events.order;
import static dev.nowait.line.Events.stages;
import static dev.nowait.line.Events.time;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.nowait.line.Events.BatchBuilder;
import dev.nowait.line.Events.OperationBuilder;
import dev.nowait.line.Events.OrderBuilder;
import dev.nowait.line.Events.SetupBuilder;
import dev.nowait.line.book.BatchCheck;
import dev.nowait.line.event.Limits;
import dev.nowait.line.event.Progress;
import dev.nowait.line.event.Refusal;
import dev.nowait.line.event.Schedule;
import dev.nowait.line.state.LineState;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class RefusalTest {
    private static final long YEAR = Limits.DURATION_SECONDS;
    private static final Instant FAR = Instant.parse("9999-12-31T23:00:00Z");

    static Stream<Arguments> invalidBatches() {
        return Stream.of(
                refused(at(0).add(order(" ", 1)), "orders[0]: orderId is blank"),
                refused(at(0).add(order("x".repeat(201), 1)), "orderId", "limit of 200 characters"),
                refused(at(0).add(order("a\ud83c", 1)), "orderId", "Unicode"),
                refused(at(0).add(order("A", 1).family("")), "order \"A\": family is blank"),
                refused(at(0).add(order("A", 1).family("*")), "order \"A\": family", "*"),
                refused(at(0).add(order("A", 1).weight(0)), "order \"A\": weight", "1,000"),
                refused(at(0).add(order("A", 1).weight(1_001)), "order \"A\": weight", "1,000"),
                refused(at(0).add(order("A", 1, YEAR + 1)), "order \"A\": operations[1]: seconds", "366 days"),
                refused(at(0).add(visiting(new Operation("s1", 1, -1))), "order \"A\"", "transferSeconds"),
                refused(at(0).add(visiting(on("s1"), on("s1"))), "order \"A\"", "\"s1\" is listed twice"),
                refused(at(0).line(stages(2)).add(visiting(on("s2"), on("s1"))), "order \"A\"", "flow order"),
                refused(at(0).add(order("A", 1), order("B", 1, 1)), "line.stages is needed", "\"A\" and \"B\""),
                refused(at(0).add(order("A", new long[101])), "order \"A\"", "limit of 100 stages"),
                refused(at(0).add(order("A", 1).dueAt(Instant.MAX)), "order \"A\": dueAt", "9999"),
                refused(at(0).add(order("A", 1).releaseAt(Instant.MIN)), "order \"A\": releaseAt", "9999"),
                refused(at(0).asOf(Instant.MAX), "asOf", "9999"),
                refused(at(0).add(order("A", 3_600).releaseAt(FAR)), "year 9999", "releaseAt of order \"A\""),
                refused(at(0).asOf(FAR).add(order("A", 3_600)), "year 9999", "asOf"),
                refused(
                        at(0).line(stages(1).downtime(null, time(5), FAR)).add(order("A", 3_600)),
                        "year 9999",
                        "line.downtimes"),
                refused(many(5_000, YEAR, YEAR), "year 9999"),
                refused(many(5_001, 1), "limit of 5,000 open orders"),
                refused(many(1_001, new long[100]), "limit of 100,000 operations"),
                refused(at(0).timeLimitMs(0), "timeLimitMs"),
                refused(at(0).timeLimitMs(300_001), "timeLimitMs", "5 minutes"),
                refused(at(0).cancel(""), "cancelled", "blank"),
                refused(at(0).report(new Progress("A", null, null)), "progress of order \"A\"", "startedAt"),
                refused(at(0).report(new Progress("A", time(2), time(1))), "order \"A\"", "completedAt"),
                refused(at(0).line(stages(0)), "line.stages is empty"),
                refused(at(0).line(stages(101)), "line.stages", "limit of 100 stages"),
                refused(at(0).line(new SetupBuilder(List.of("mix", "mix"))), "line.stages", "\"mix\" is listed twice"),
                refused(at(0).line(stages(1).freeze(-1)), "line.freezeSeconds"),
                refused(at(0).line(stages(1).changeover("s9", "a", "b", 1)), "line.changeovers[0]", "\"s9\""),
                refused(at(0).line(stages(1).changeover("s1", "a", "b", -1)), "line.changeovers[0]: seconds"),
                refused(
                        at(0).line(stages(1).changeover("s1", "a", "b", 1).changeover("s1", "a", "b", 2)),
                        "line.changeovers[1]",
                        "listed twice"),
                refused(at(0).line(stages(1).downtime("s9", time(0), time(1))), "line.downtimes[0]", "\"s9\""),
                refused(at(0).line(stages(1).downtime(null, time(1), time(0))), "line.downtimes[0]: end"),
                refused(at(0).line(crowded(100_001, 0)), "limit of 100,000 changeover entries"),
                refused(at(0).line(crowded(0, 10_001)), "limit of 10,000 downtimes"));
    }

    static Stream<Arguments> invalidMachines() {
        SetupBuilder ovens = stages(2).machine("oven", 1, "s2");
        return Stream.of(
                refused(at(0).add(order("A", op("s1", 1).on("s1"))), "\"A\"", "has machines", "line.flexible"),
                refused(at(0).add(order("A", op("s1", 1).upTo(2))), "\"A\"", "maxSeconds", "line.flexible"),
                refused(at(0).add(order("A", op("s1", 1).mayWait(2))), "\"A\"", "maxWaitSeconds", "line.flexible"),
                refused(at(0).add(order("A", op("s1", 1), op("s2", 1).offset(0))), "offsetSeconds", "line.flexible"),
                refused(at(0).line(ovens).add(order("A", op("s2", 1).on("kiln"))), "\"A\"", "unknown machine \"kiln\""),
                refused(at(0).line(ovens).add(order("A", op("s1", 1).on("oven"))), "\"A\"", "not served by"),
                refused(at(0).line(ovens).add(order("A", op("s2", 1).on("oven").on("oven"))), "listed twice"),
                refused(at(0).line(ovens).add(order("A", op("s2", 1).on("oven", -1))), "machines: seconds"),
                refused(at(0).line(ovens).add(order("A", op("s2", 5).upTo(4))), "\"A\"", "maxSeconds is 4"),
                refused(at(0).line(ovens).add(order("A", op("s2", 5).mayWait(-1))), "\"A\"", "maxWaitSeconds"),
                refused(at(0).line(ovens).add(order("A", op("s2", 5).offset(1))), "starts with its first operation"),
                refused(
                        at(0).line(ovens)
                                .add(order("A", op("s2", 5), op("s2", 5).offset(4))),
                        "\"A\"",
                        "never run"),
                refused(at(0).line(ovens).add(repeating("A", 501, op("s1", 1))), "\"A\"", "500 operations"),
                refused(at(0).line(stages(1).machine("m", 1, "s1").machine("m", 1, "s1")), "\"m\" is listed twice"),
                refused(at(0).line(stages(1).machine("m", 1, "s9")), "\"m\"", "\"s9\""),
                refused(at(0).line(stages(1).machine("m", 1)), "\"m\"", "lists no stage"),
                refused(at(0).line(stages(1).machine("m", 0, "s1")), "\"m\": capacity"),
                refused(at(0).line(stages(1).machine("m", 100_001, "s1")), "\"m\": capacity", "100,000"),
                refused(at(0).line(stages(2).machine("s1", 1, "s2")), "\"s1\"", "rename"),
                refused(at(0).line(withMachines(501)), "limit of 500 machines"),
                refused(choosy(), "limit of 300,000 machines named"));
    }

    static Stream<Arguments> invalidNews() {
        SetupBuilder manyShifts = stages(1);
        IntStream.range(0, 5_001).forEach(shift -> manyShifts.shift(null, null, "06:00", "14:00"));
        BatchBuilder manyDowntimes = at(0).line(stages(1));
        IntStream.range(0, 10_001).forEach(id -> manyDowntimes.down("d" + id, "s1", id, id + 1L));
        Map<String, String> manyAttributes =
                IntStream.range(0, 21).boxed().collect(Collectors.toMap(name -> "a" + name, name -> ""));
        return Stream.of(
                refused(at(0).line(stages(1).shift("s9", null, "06:00", "14:00")), "line.shifts[0]", "\"s9\""),
                refused(at(0).line(stages(1).shift(null, "m", "06:00", "14:00")), "line.shifts[0]", "\"m\""),
                refused(at(0).line(manyShifts), "limit of 5,000 shifts"),
                refused(
                        at(0).line(stages(1).shift(null, null, "06:00", "07:00").changeover("s1", "*", "*", 1))
                                .add(order("A", 3_600)),
                        "\"A\"",
                        "shifts with its longest changeovers"),
                refused(at(0).line(stages(1).maxEarly(-1)), "line.maxEarlySeconds"),
                refused(at(0).line(stages(1).moveCost(-1)), "line.moveCostSeconds"),
                refused(at(0).line(stages(1)).down("d", "kiln", 0, 1), "downtime \"d\"", "\"kiln\""),
                refused(at(0).line(stages(1)).down("d", "s1", 1, 0), "downtime \"d\"", "before start"),
                refused(at(0).line(stages(1)).down(" ", "s1", 0, 1), "downtimeId is blank"),
                refused(manyDowntimes, "limit of 10,000 downtimes"),
                refused(at(0).report(new Progress("A", time(0), null, null, null, null, null, true)), "notStarted"),
                refused(at(0).report(new Progress("A", null, null, null, null, null, time(0), false)), "the stage"),
                refused(at(0).add(order("A", 1).attributes(manyAttributes)), "\"A\"", "20 attributes"),
                refused(at(0).add(order("A", 1).attributes(Map.of("note", "x".repeat(201)))), "\"note\"", "200"),
                refused(many(25, -1), "\"O0\"", "\"O19\"", "and 5 more faults"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource({"invalidBatches", "invalidMachines", "invalidNews"})
    void theReasonNamesTheFieldTheOrderAndTheLimit(BatchBuilder batch, List<String> words) {
        Draft draft = new Draft(LineState.empty(Events.LINE));

        assertThatThrownBy(() -> draft.apply(batch.build("b1"), Events.ZERO))
                .isInstanceOf(Refusal.class)
                .hasMessageContainingAll(words.toArray(String[]::new));
        assertThat(draft.isEmpty()).isTrue();
    }

    @Test
    void valuesAtTheLimitsAreAccepted() {
        SetupBuilder setup = crowded(100_000, 9_999).freeze(YEAR).downtime(null, FAR, Limits.LAST_TIME);
        OrderBuilder order = order("🥐".repeat(200), YEAR).weight(1_000).dueAt(Limits.LAST_TIME);

        Schedule schedule = new TestLine().send(at(0).line(setup).add(order).timeLimitMs(300_000));

        assertThat(schedule.objectiveValue()).isEqualTo(1_000 * YEAR);
    }

    @Test
    void aFlexibleLineAtItsLimitsIsAccepted() {
        SetupBuilder setup = withMachines(499).machine("room", 100_000, "s1");

        Schedule schedule = new TestLine(Events.LINE, TestLine.BRIEF.withGenerations(1), 0)
                .send(at(0).line(setup).add(repeating("A", 500, op("s1", 1))));

        assertThat(schedule.makespanSeconds()).isEqualTo(500);
    }

    @Test
    void aSetupWhoseShiftsOrMachinesNoLongerFitNamesTheOrders() {
        TestLine line = new TestLine();
        line.send(at(0).line(withMachines(2)).add(order("A", op("s1", 7_200).on("m1")), order("B", 1)));

        for (SetupBuilder unfit :
                List.of(withMachines(1), stages(1), withMachines(2).shift(null, "m1", "06:00", "07:00"))) {
            assertThatThrownBy(() -> line.send(at(0).line(unfit)))
                    .isInstanceOf(Refusal.class)
                    .hasMessageContaining("\"A\"")
                    .hasMessageNotContaining("\"B\"");
        }
    }

    @Test
    void theOperationsOfAllBatchesCountTowardTheLimit() {
        Draft draft = new Draft(LineState.empty(Events.LINE));
        draft.apply(many(1_000, new long[100]).build("full"), Events.ZERO);

        assertThatThrownBy(() -> draft.apply(at(0).add(order("N", 1)).build("more"), Events.ZERO))
                .hasMessageContaining("100,001 operations");
        assertThat(draft.apply(at(0).add(order("N", 1)).cancel("O7").build("swap"), Events.ZERO))
                .isTrue();
    }

    @Test
    void aSetupThatNoLongerFitsNamesTheOrders() {
        TestLine line = new TestLine();
        line.send(at(0).line(stages(2)).add(order("A", 1, 1), order("B", 1), order("C", SKIP, 1)));

        assertThatThrownBy(() -> line.send(at(0).line(stages(1))))
                .isInstanceOf(Refusal.class)
                .hasMessageContainingAll("line.stages", "\"A\"", "\"C\"", "\"s2\"")
                .hasMessageNotContaining("\"B\"");
    }

    @Test
    void aLiveLineRefusesAnAsOfMoreThanADayAhead() {
        BatchCheck.asOfAgainstClock(at(86_400).build("b1"), Events.ZERO, Duration.ofDays(1));

        assertThatThrownBy(() -> BatchCheck.asOfAgainstClock(at(86_401).build("b1"), Events.ZERO, Duration.ofDays(1)))
                .isInstanceOf(Refusal.class)
                .hasMessageContainingAll("asOf", "one day");
    }

    private static Arguments refused(BatchBuilder batch, String... words) {
        return arguments(batch, List.of(words));
    }

    private static SetupBuilder withMachines(int count) {
        SetupBuilder setup = stages(1);
        IntStream.range(0, count).forEach(machine -> setup.machine("m" + machine, 1, "s1"));
        return setup;
    }

    private static OrderBuilder repeating(String id, int count, OperationBuilder operation) {
        return order(id, Collections.nCopies(count, operation).toArray(OperationBuilder[]::new));
    }

    private static BatchBuilder choosy() {
        OperationBuilder anywhere = op("s1", 1);
        IntStream.range(0, 500).forEach(machine -> anywhere.on("m" + machine));
        return at(0).line(withMachines(500)).add(repeating("A", 500, anywhere), repeating("B", 101, anywhere));
    }

    private static Operation on(String stage) {
        return new Operation(stage, 1, 0);
    }

    private static OrderBuilder visiting(Operation... operations) {
        return new OrderBuilder(Order.plain("A", List.of(operations)));
    }

    private static BatchBuilder many(int orders, long... seconds) {
        BatchBuilder batch = at(0);
        for (int id = 0; id < orders; id++) {
            batch.add(order("O" + id, seconds));
        }
        return batch;
    }

    private static SetupBuilder crowded(int changeovers, int downtimes) {
        SetupBuilder setup = stages(1);
        for (int entry = 0; entry < changeovers; entry++) {
            setup.changeover("s1", "f" + entry % 400, "f" + entry / 400, 1);
        }
        for (int entry = 0; entry < downtimes; entry++) {
            setup.downtime("s1", time(-2L - entry), time(-1L - entry));
        }
        return setup;
    }
}
