package dev.nowait.line;

import static dev.nowait.line.Events.at;
import static dev.nowait.line.Events.op;
import static dev.nowait.line.Events.order;
import static dev.nowait.line.Events.stages;
import static dev.nowait.line.Events.time;
import static dev.nowait.line.TestLine.closed;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.line.Events.BatchBuilder;
import dev.nowait.line.Events.OrderBuilder;
import dev.nowait.line.Events.SetupBuilder;
import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Tracking;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The examples of docs/floor.md, on a flow line and on a flexible one. */
@ParameterizedClass(name = "flexible: {0}")
@ValueSource(booleans = {false, true})
class FloorExamplesTest {
    private final TestLine line = new TestLine();

    @Parameter
    boolean flexible;

    @Test
    void aBreakdownToldLatePausesWhatHadStartedAndTakesBackTheRest() {
        Schedule schedule = atSevenThirtyFive(batch -> batch.down("d", "bake", clock("6:20"), clock("9:20")));

        assertThat(times(schedule)).isEqualTo("A 6:00-9:50! B 9:40-10:30 C 10:20-11:10");
        assertThat(disruptions(schedule)).containsExactly("A PAUSE 6:20-9:20");
        assertThat(schedule.warnings())
                .filteredOn(warning -> warning.contains("open again"))
                .hasSize(2);
        assertThat(closed(line.send(at(clock("9:50"))))).isEqualTo("A:ASSUMED_COMPLETED");
    }

    @Test
    void aStartedOrderBehindABreakdownMustWait() {
        Schedule schedule = atSevenThirtyFive(batch -> batch.down("d", "bake", clock("6:45"), clock("9:20")));

        assertThat(times(schedule)).isEqualTo("A 6:00-9:25! B 6:40-10:05! C 9:55-10:45");
        assertThat(disruptions(schedule)).containsExactly("A PAUSE 6:45-9:20", "B FORCED_WAIT 6:50-9:25");
    }

    @Test
    void aLateStartSlidesWhatWasAssumedToFollow() {
        assertThat(times(atSevenThirtyFive(batch -> batch.started("A", clock("6:35")))))
                .isEqualTo("B 7:15-8:05! C 7:55-8:45");
    }

    @Test
    void aStartNearAnotherOrdersPlaceTakesIt() {
        assertThat(times(atSevenThirtyFive(batch -> batch.started("C", clock("6:42")))))
                .isEqualTo("B 7:22-8:12!");
    }

    @Test
    void aStartNearItsOwnPlaceWaitsForTheOven() {
        Schedule schedule = atSevenThirtyFive(batch -> batch.started("C", clock("7:19")));

        assertThat(times(schedule)).isEqualTo("C 7:19-8:10!");
        assertThat(disruptions(schedule)).containsExactly("C FORCED_WAIT 7:29-7:30");
    }

    @Test
    void aCompletionAndAnEarlierBreakdownInOneBatchHoldNothingForEver() {
        Schedule schedule = atSevenThirtyFive(
                batch -> batch.down("d", "bake", clock("6:20"), clock("6:30")).completed("A", clock("7:00")));

        assertThat(times(schedule)).isEqualTo("B 6:50-7:40! C 7:30-8:20!");
    }

    @Test
    void whatWasAssumedOverADayAgoStands() {
        open(Tracking.PLAN);
        line.send(at(clock("9:00")));
        line.send(at(clock("33:00")));

        Schedule schedule = line.send(at(clock("33:01")).notStarted("A"));

        assertThat(schedule.orders()).isEmpty();
        assertThat(schedule.warnings()).singleElement().asString().contains("\"A\"", "ignored");
    }

    @Test
    void nobodyFollowsAPlanBeforeItIsPublished() {
        open(Tracking.PLAN);
        line.publishedAt(clock("10:00"));

        Schedule schedule = line.send(at(clock("10:05")));

        assertThat(schedule.closed()).isEmpty();
        assertThat(times(schedule)).isEqualTo("A 10:00-10:50! B 10:40-11:30 C 11:20-12:10");
    }

    @ParameterizedTest
    @CsvSource({"6:05", "9000:00"})
    void aPromptPlanAndAReplayOfOldTimesAreFollowedFromTheirStart(String publishedAt) {
        open(Tracking.PLAN);
        line.publishedAt(clock(publishedAt));

        assertThat(times(line.send(at(clock("7:00"))))).isEqualTo("B 6:40-7:30! C 7:20-8:10");
    }

    @Test
    void anUnreportedOrderOverrunsUntilOtherWorkUsesItsMachine() {
        open(Tracking.REPORTS);

        Schedule overrunning = line.send(at(clock("9:00")).started("A", 0));
        Schedule pushedOff = line.send(at(clock("9:05")).started("B", "bake", clock("8:30")));

        assertThat(times(overrunning)).startsWith("A 6:00-9:00!");
        assertThat(disruptions(overrunning)).containsExactly("A OVERRUN 6:50-9:00");
        assertThat(times(pushedOff)).startsWith("A 6:00-9:05! B 8:20-9:10!");
        assertThat(disruptions(pushedOff)).containsExactly("A OVERRUN 6:50-8:30");
    }

    @Test
    void twoReportedStartsThatClashAreBothKept() {
        open(Tracking.REPORTS);

        Schedule schedule = line.send(at(clock("6:06")).started("A", 0).started("B", clock("6:05")));

        assertThat(times(schedule)).startsWith("A 6:00-6:50! B 6:05-7:30!");
        assertThat(schedule.warnings()).anyMatch(warning -> warning.contains("\"A\" and \"B\" have both started"));
    }

    @Test
    void theEndOfTheLastOperationCompletesTheOrder() {
        open(Tracking.REPORTS);

        assertThat(closed(line.send(at(clock("7:00")).completed("A", "bake", clock("6:55")))))
                .isEqualTo("A:COMPLETED");
    }

    @Test
    void ofTwoReportsThatCannotBothBeTrueTheLaterCounts() {
        open(Tracking.REPORTS);
        line.send(at(clock("6:20")).started("A", "bake", clock("6:10")));

        Schedule schedule = line.send(at(clock("6:20")).started("A", clock("6:15")));

        assertThat(times(schedule)).startsWith("A 6:15-7:05!");
        assertThat(schedule.warnings()).singleElement().asString().contains("\"A\"", "contradicts");
    }

    @Test
    void aStartAfterTheCompletionDoesNotReopenButNotStartedDoes() {
        open(Tracking.REPORTS);
        line.send(at(clock("7:00")).completed("A", clock("6:50")));

        Schedule schedule = line.send(at(clock("7:00")).started("A", clock("6:55")));

        assertThat(times(schedule)).startsWith("B 7:00-7:50 ");
        assertThat(schedule.warnings()).singleElement().asString().contains("\"A\" is complete");
        assertThat(times(line.send(at(clock("7:00")).notStarted("A")))).startsWith("A 7:00-7:50 ");
    }

    @Test
    void anOrderStaysStartedWhenAnAmendmentDropsTheStageThatWasReported() {
        open(Tracking.REPORTS);
        line.send(at(clock("6:11")).completed("A", "mix", clock("6:10")));

        assertThat(times(line.send(at(clock("6:12")).add(order("A", op("bake", 2_400))))))
                .startsWith("A 6:00-6:50!");
    }

    @Test
    void ordersThatAreToRunNextKeepTheirOrderOfArrival() {
        line.send(at(0).line(bakery().freeze(7_200)).add(loaf("A", 3), loaf("B", 2)));
        line.send(at(60).add(loaf("R", 1).runNext()));

        Schedule schedule = line.send(at(120).add(loaf("S", 9).runNext()));

        assertThat(times(schedule)).isEqualTo("A 6:00-6:50! R 6:40-7:30 S 7:20-8:10 B 8:00-8:50");
    }

    @Test
    void aDowntimeThatEndsAtItsStartIsRemoved() {
        open(Tracking.PLAN);
        line.send(at(clock("6:30")).down("d", "bake", clock("6:20"), clock("9:20")));

        assertThat(times(line.send(at(clock("6:30")).down("d", "bake", 0, 0)))).startsWith("A 6:00-6:50! B 6:40-7:30");
    }

    @Test
    void aDowntimeThatANewSetupLeavesOutEndsThenButDidHappen() {
        open(Tracking.PLAN);
        line.send(at(clock("6:30")).line(bakery().downtime("bake", time(clock("6:20")), time(clock("9:20")))));

        Schedule schedule = line.send(at(clock("7:00")).line(bakery()));

        assertThat(times(schedule)).startsWith("A 6:00-7:30! B 7:20-8:10");
        assertThat(schedule.warnings()).anyMatch(warning -> warning.contains("drops 1 downtime"));
    }

    @Test
    void aNewSetupNamesTheShiftsAndTheTrackingThatWent() {
        line.send(at(0).line(bakery().tracking(Tracking.REPORTS).shift("bake", null, "06:00", "14:00")));

        assertThat(String.join(" ", line.send(at(0).line(bakery())).warnings()))
                .contains("1 shift: of \"bake\"", "from REPORTS to PLAN");
    }

    @Test
    void aFamilyInAnotherCaseIsNamedForAsLongAsItMatters() {
        line.send(at(0).line(bakery().changeover("mix", "nut", "*", 600))
                .add(loaf("A", 1).family("Nut")));

        assertThat(line.send(at(clock("7:00")).add(loaf("B", 1))).warnings())
                .singleElement()
                .asString()
                .contains("\"Nut\"", "\"nut\"");
        assertThat(line.send(at(clock("8:00")).add(loaf("C", 1))).warnings()).isEmpty();
    }

    @Test
    void aCancelledOrderThatShouldHaveStartedIsNotPlanned() {
        open(Tracking.REPORTS);

        assertThat(times(line.send(at(clock("6:30")).cancel("A")))).isEqualTo("B 6:30-7:20 C 7:10-8:00");
    }

    @Test
    void aLineThatBeginsOnReportsAssumesNoCompletion() {
        Schedule schedule = line.send(at(clock("7:00"))
                .line(bakery().tracking(Tracking.REPORTS))
                .add(loaf("A", 1))
                .started("A", 0));

        assertThat(times(schedule)).isEqualTo("A 6:00-7:00!");
    }

    private SetupBuilder bakery() {
        return stages("mix", "bake").flexible(flexible);
    }

    private void open(Tracking tracking) {
        Schedule plan =
                line.send(at(0).line(bakery().tracking(tracking)).add(loaf("A", 3), loaf("B", 2), loaf("C", 1)));
        assertThat(times(plan)).isEqualTo("A 6:00-6:50 B 6:40-7:30 C 7:20-8:10");
    }

    private Schedule atSevenThirtyFive(UnaryOperator<BatchBuilder> news) {
        open(Tracking.PLAN);
        assertThat(closed(line.send(at(clock("7:35"))))).isEqualTo("A:ASSUMED_COMPLETED B:ASSUMED_COMPLETED");
        return line.send(news.apply(at(clock("7:35"))));
    }

    private static OrderBuilder loaf(String id, int weight) {
        return order(id, op("mix", 600), op("bake", 2_400)).weight(weight);
    }

    private static long clock(String time) {
        int colon = time.indexOf(':');
        return (Long.parseLong(time.substring(0, colon)) - 6) * 3_600 + Long.parseLong(time.substring(colon + 1)) * 60;
    }

    private static String span(Instant from, Instant to) {
        DateTimeFormatter format = DateTimeFormatter.ofPattern("H:mm").withZone(ZoneOffset.UTC);
        return format.format(from) + "-" + format.format(to);
    }

    /** With ! for a started order. */
    private static String times(Schedule schedule) {
        return schedule.orders().stream()
                .map(order -> order.orderId() + " " + span(order.start(), order.end())
                        + (order.state() == Schedule.OrderState.STARTED ? "!" : ""))
                .collect(Collectors.joining(" "));
    }

    private static List<String> disruptions(Schedule schedule) {
        return schedule.disruptions().stream()
                .map(one -> one.orderId() + " " + one.kind() + " " + span(one.start(), one.end()))
                .toList();
    }
}
