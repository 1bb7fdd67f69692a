package dev.nowait.line;

import static dev.nowait.line.Events.at;
import static dev.nowait.line.Events.op;
import static dev.nowait.line.Events.order;
import static dev.nowait.line.Events.stages;
import static dev.nowait.line.Events.time;
import static dev.nowait.line.TestLine.sequence;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.line.Events.OrderBuilder;
import dev.nowait.line.Events.SetupBuilder;
import dev.nowait.line.event.Schedule;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import dev.nowait.shop.Shift;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The examples of docs/rules.md. */
class TimingRulesTest {
    private static final OrderBuilder B = order("B", 10, 10);

    /** A's weight puts it first. */
    private static String plan(SetupBuilder setup, OrderBuilder second) {
        return sequence(new TestLine()
                .send(at(0).line(setup).add(order("A", 10, 30).family("a").weight(99), second)));
    }

    @Test
    void anOrderStartsLateRatherThanWait() {
        assertThat(plan(stages(2), B)).isEqualTo("A@0 B@30");
    }

    @Test
    void aTransferHoldsNoStage() {
        Order conveyed = Order.plain("B", List.of(new Operation("s1", 10, 5), new Operation("s2", 10, 0)));

        assertThat(plan(stages(2), new OrderBuilder(conveyed))).isEqualTo("A@0 B@25");
    }

    @Test
    void aChangeoverRunsBeforeTheOrderArrives() {
        assertThat(plan(stages(2).changeover("s2", "*", "*", 15), B)).isEqualTo("A@0 B@45");
    }

    @Test
    void aDowntimeShiftsTheWholeOrder() {
        assertThat(plan(stages(2).downtime("s2", time(45), time(60)), B)).isEqualTo("A@0 B@50");
    }

    @ParameterizedTest
    @CsvSource({"0, 10, 10", "10, 20, 10", "9, 20, 20"})
    void anOperationOfNoLengthMayLieOnADowntimesEdgeButNotInside(long from, long to, long expected) {
        Schedule schedule = new TestLine()
                .send(at(0).line(stages(2).downtime("s1", time(from), time(to)))
                        .add(order("A", 0, 5).releaseAt(time(10))));

        assertThat(sequence(schedule)).isEqualTo("A@" + expected);
    }

    @ParameterizedTest
    @CsvSource({"rye, wheat, 1", "rye, rye, 5", "rye, spelt, 2", "spelt, wheat, 3", "spelt, oat, 4", "oat, oat, 0"})
    void theFirstChangeoverEntryThatMatchesWins(String from, String to, long seconds) {
        SetupBuilder setup = stages(1)
                .changeover("s1", "*", "*", 4)
                .changeover("s1", "*", "wheat", 3)
                .changeover("s1", "rye", "*", 2)
                .changeover("s1", "rye", "wheat", 1)
                .changeover("s1", "rye", "rye", 5);

        Schedule schedule = new TestLine()
                .send(at(0).line(setup)
                        .add(
                                order("A", 10).family(from).weight(99),
                                order("B", 10).family(to)));

        assertThat(sequence(schedule)).isEqualTo("A@0 B@" + (10 + seconds));
    }

    /** {@link Events#ZERO} is a Monday, at 7:00 in Berlin. */
    @ParameterizedTest
    @CsvSource({
        "2026-01-05T06:00:00Z, 2026-01-05T07:00:00Z",
        "2026-01-05T14:01:00Z, 2026-01-06T07:00:00Z",
        "2026-01-10T08:00:00Z, 2026-01-12T07:00:00Z",
        "2026-03-28T08:00:00Z, 2026-03-30T06:00:00Z"
    })
    void packingRunsOnWeekdaysFromEightToFour(Instant asOf, Instant start) {
        SetupBuilder setup = stages("pack")
                .zone("Europe/Berlin")
                .shift(null, null, "06:00", "22:00", Arrays.copyOf(Shift.Day.values(), 5))
                .shift("pack", null, "08:00", "16:00");

        Schedule schedule = new TestLine().send(at(0).asOf(asOf).line(setup).add(order("A", op("pack", 3_600))));

        assertThat(schedule.orders().get(0).start()).isEqualTo(start);
    }

    @Test
    void shiftsThatTouchJoinAndStartedWorkRunsOnPastTheirEnd() {
        SetupBuilder setup = stages(1).shift(null, null, "22:00", "06:30").shift(null, null, "06:30", "07:00");
        TestLine line = new TestLine();
        assertThat(sequence(line.send(at(0).line(setup).add(order("A", 3_600)))))
                .isEqualTo("A@0");

        Schedule schedule = line.send(at(600).started("A", 600));

        assertThat(schedule.orders().get(0).end()).isEqualTo(time(4_200));
        assertThat(schedule.downtimes())
                .containsExactly(new Schedule.PlannedDowntime(null, time(3_600), time(16 * 3_600), null, true));
    }

    @Test
    void anOrderOfHalfAnHourThatIsDueAtFiveIsReleasedAtHalfPastTwo() {
        Schedule schedule = new TestLine()
                .send(at(0).line(stages(1).maxEarly(7_200))
                        .add(order("A", 1_800).dueAt(time(11 * 3_600))));

        assertThat(schedule.orders().get(0).start()).isEqualTo("2026-01-05T14:30:00Z");
        assertThat(schedule.totalFlowtimeSeconds()).isEqualTo(1_800);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anOrderThatFitsBetweenNoTwoDowntimesIsNamed(boolean flexible) {
        SetupBuilder nights = stages(1).flexible(flexible);
        for (long day = 0; day < 365; day++) {
            nights.downtime(null, time(day * 86_400 + 28_800), time((day + 1) * 86_400));
        }

        Schedule schedule = new TestLine().send(at(0).line(nights).add(order("LONG", 28_801), order("A", 28_800)));

        assertThat(sequence(schedule)).isEqualTo("A@0 LONG@" + 365 * 86_400);
        assertThat(schedule.warnings()).singleElement().asString().contains("\"LONG\"", "no two downtimes");
    }

    @Test
    void onlyAStageThatIsLeftOutIsSkipped() {
        assertThat(plan(stages(2), order("B", 10))).isEqualTo("A@0 B@10");
        assertThat(plan(stages(2), order("B", 10, 0))).isEqualTo("A@0 B@30");
    }
}
