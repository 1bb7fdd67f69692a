package dev.nowait.line;

import static dev.nowait.line.Events.SKIP;
import static dev.nowait.line.Events.at;
import static dev.nowait.line.Events.op;
import static dev.nowait.line.Events.order;
import static dev.nowait.line.Events.stages;
import static dev.nowait.line.Events.time;
import static dev.nowait.line.TestLine.closed;
import static dev.nowait.line.TestLine.sequence;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.line.Events.OrderBuilder;
import dev.nowait.line.Events.SetupBuilder;
import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.PlannedDowntime;
import dev.nowait.line.event.Tracking;
import dev.nowait.shop.Objective;
import org.junit.jupiter.api.Test;

class TimePassingTest {
    private final TestLine line = new TestLine();

    /** Gives A@0 B@10 C@30, which end at 20, 50 and 90. */
    private void open(SetupBuilder setup) {
        line.send(at(0).line(setup).add(order("A", 10, 10), order("B", 20, 20), order("C", 30, 30)));
    }

    @Test
    void anOrderStartsAfterItsPlannedStartAndClosesAtItsPlannedEnd() {
        open(stages(2));

        assertThat(sequence(line.send(at(10)))).isEqualTo("A@0! B@10 C@30");
        assertThat(sequence(line.send(at(19)))).isEqualTo("A@0! B@10! C@30");
        assertThat(closed(line.send(at(20)))).isEqualTo("A:ASSUMED_COMPLETED");
        assertThat(closed(line.send(at(21)))).isEmpty();
    }

    @Test
    void planStartRoundsUpAndNeverGoesBack() {
        open(stages(2));

        assertThat(line.send(at(0).asOf(time(4).plusMillis(1))).planStart()).isEqualTo(time(5));
        assertThat(line.send(at(-100)).planStart()).isEqualTo(time(5));
    }

    @Test
    void aLateStartReportKeepsOpenAnOrderThatThePlanWouldClose() {
        line.send(at(0).add(order("A", 10, 10)));

        Schedule schedule = line.send(at(25).started("A", 15));

        assertThat(sequence(schedule)).isEqualTo("A@15!");
        assertThat(closed(line.send(at(35)))).isEqualTo("A:ASSUMED_COMPLETED");
    }

    @Test
    void reportsAndCancellationsComeBeforeTheAssumption() {
        open(stages(2));

        assertThat(closed(line.send(at(100).completed("A", 22).cancel("C"))))
                .isEqualTo("A:COMPLETED B:ASSUMED_COMPLETED C:CANCELLED");
    }

    @Test
    void anEarlyCompletionFreesTheStages() {
        line.send(at(0).add(order("A", 100), order("B", 200)));

        assertThat(sequence(line.send(at(40).completed("A", 38)))).isEqualTo("B@40");
    }

    @Test
    void reportsOfTheFutureAreKeptWithAWarning() {
        open(stages(2).tracking(Tracking.REPORTS));

        Schedule schedule = line.send(at(0).completed("A", 500).started("B", 3));

        assertThat(sequence(schedule)).isEqualTo("B@3! C@23");
        assertThat(schedule.warnings()).hasSize(2).allMatch(warning -> warning.contains("still to come"));
    }

    @Test
    void onReportsAStartedOrderStaysOpenUntilItIsReportedComplete() {
        open(stages(2).tracking(Tracking.REPORTS));

        assertThat(sequence(line.send(at(500).started("A", 1)))).isEqualTo("A@1! B@500 C@520");
        assertThat(closed(line.send(at(500).completed("A", 30)))).isEqualTo("A:COMPLETED");
    }

    @Test
    void anOrderStartedOutOfTurnGoesAheadEvenOfFrozenOnes() {
        open(stages(2).tracking(Tracking.REPORTS).freeze(3600));

        assertThat(sequence(line.send(at(2).started("C", 1)))).isEqualTo("C@1! A@51* B@61*");
    }

    @Test
    void startedOrdersAreListedAsTheStagesServeThem() {
        open(stages(2).tracking(Tracking.REPORTS));

        Schedule schedule = line.send(at(60).started("A", 51).started("C", 1));

        assertThat(sequence(schedule)).isEqualTo("C@1! A@51! B@61");
        assertThat(schedule.warnings()).isEmpty();
    }

    @Test
    void aNewOrderMayArriveAlreadyStarted() {
        open(stages(2));

        assertThat(sequence(line.send(at(0).add(order("N", 5, 5)).started("N", -2))))
                .isEqualTo("N@-2! A@3 B@13 C@33");
    }

    @Test
    void anAmendedStartedOrderKeepsItsStartAndTheOrderThatMustWaitIsNamed() {
        open(stages(2));

        Schedule schedule = line.send(at(15).add(order("A", 10, 100)));

        assertThat(sequence(schedule)).isEqualTo("A@0! B@10! C@100");
        assertThat(schedule.warnings()).singleElement().asString().contains("\"B\"", "no-wait rule", "\"s2\"");
    }

    @Test
    void aNewDowntimePausesStartedWorkAndMovesTheRest() {
        open(stages(2));

        Schedule schedule = line.send(at(5).line(stages(2).downtime("s2", time(15), time(40))));

        assertThat(sequence(schedule)).isEqualTo("A@0! B@25 C@45");
        assertThat(schedule.warnings()).singleElement().asString().contains("\"A\"", "downtime", "\"s2\"");
    }

    @Test
    void aStartBeforeTheReleaseIsNamed() {
        line.send(at(0).add(order("A", 10).releaseAt(time(50))));

        assertThat(line.send(at(5).started("A", 4)).warnings())
                .singleElement()
                .asString()
                .contains("\"A\"", "release");
    }

    @Test
    void anOrderThatPrecedesAStartedOneIsFrozenUntilItNoLongerFits() {
        OrderBuilder packOnly = order("P", SKIP, 10).releaseAt(time(20));
        assertThat(sequence(line.send(at(0).line(stages(2)).add(packOnly, order("L", 40, 10)))))
                .isEqualTo("P@20 L@0");

        assertThat(sequence(line.send(at(5)))).isEqualTo("P@20* L@0!");
        assertThat(sequence(line.send(at(6).add(packOnly.releaseAt(time(35)))))).isEqualTo("L@0! P@50");
    }

    @Test
    void theFreezeWindowIsJudgedUnderTheNewFacts() {
        open(stages(2).freeze(20));

        assertThat(sequence(line.send(at(0)))).isEqualTo("A@0* B@10* C@30");
        assertThat(sequence(line.send(at(0).cancel("B")))).isEqualTo("A@0* C@10*");
    }

    @Test
    void theTimeUpToAChangeOfTrackingPassesUnderTheOldOne() {
        open(stages(2).tracking(Tracking.REPORTS));

        assertThat(sequence(line.send(at(500).line(stages(2))))).isEqualTo("A@500 B@510 C@530");
        assertThat(sequence(line.send(at(505).line(stages(2).tracking(Tracking.REPORTS)))))
                .isEqualTo("A@500! B@510 C@530");
    }

    @Test
    void startedWorkThatEndsLastMakesAnyMakespanOptimalAndKeepsTheSequence() {
        SetupBuilder setup = stages(3).objective(Objective.MAKESPAN);
        line.send(at(0).line(setup).add(order("LONG", SKIP, SKIP, 1000)));
        line.send(at(1).add(order("A", 1, 10), order("B", 10, 1)));

        Schedule schedule = line.send(at(1).add(order("A", 10, 1), order("B", 1, 10)));

        assertThat(sequence(schedule)).isEqualTo("LONG@0! A@1 B@11");
        assertThat(schedule.lowerBound()).isEqualTo(999);
    }

    @Test
    void aWaitingOrderMakesWayForAStartedOneThatPassesAnother() {
        TestLine passing = new TestLine();
        passing.sendWithoutSearch(at(0).line(stages(3))
                .add(
                        order("E", op("s3", 61)),
                        order("A", op("s3", 1)),
                        order("B", op("s2", 12), op("s3", 2)),
                        order("C", 9, 4, 3)));

        Schedule schedule = passing.send(at(57).add(order("C", op("s1", 7), op("s3", 8))));

        assertThat(sequence(schedule)).isEqualTo("E@0! B@50! C@53! A@71");
    }

    @Test
    void theScheduleListsTheDowntimesThatTouchItsSpan() {
        SetupBuilder setup = stages(1)
                .downtime(null, time(-50), time(-40))
                .downtime("s1", time(5), time(20))
                .downtime(null, time(500), time(600));

        assertThat(line.send(at(0).line(setup).add(order("A", 10))).downtimes())
                .containsExactly(new PlannedDowntime("s1", time(5), time(20), null, false));
    }
}
