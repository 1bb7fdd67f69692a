package dev.nowait.line;

import static dev.nowait.line.Events.at;
import static dev.nowait.line.Events.order;
import static dev.nowait.line.Events.stages;
import static dev.nowait.line.Events.time;
import static dev.nowait.line.TestLine.closed;
import static dev.nowait.line.TestLine.sequence;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.line.Events.BatchBuilder;
import dev.nowait.line.Events.SetupBuilder;
import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Tracking;
import org.junit.jupiter.api.Test;

class ChangeoverMemoryTest {
    private final TestLine line = new TestLine();

    private static SetupBuilder cleaning(int stages) {
        return stages(stages).changeover("s" + stages, "*", "*", 100);
    }

    private static SetupBuilder nutCleaningOnReports() {
        return stages(2).changeover("s1", "nut", "*", 100).tracking(Tracking.REPORTS);
    }

    /** Gives A@0 and B@110, with B's changeover from 10 to 110. */
    private void open(SetupBuilder setup) {
        line.send(
                at(0).line(setup).add(order("A", 10).family("a"), order("B", 20).family("b")));
    }

    @Test
    void aChangeoverThatHasBegunHoldsItsPlaceAgainstARushOrder() {
        open(cleaning(1));

        assertThat(sequence(line.send(at(50).add(order("R", 1).family("a").weight(1000)))))
                .isEqualTo("B@110* R@230");
    }

    @Test
    void aBegunChangeoverSurvivesAnAmendmentThatLeavesItNeeded() {
        open(cleaning(1));

        assertThat(sequence(line.send(at(50).add(order("B", 70).family("b"))))).isEqualTo("B@110*");
    }

    @Test
    void aBegunChangeoverStartsAgainWhenItsOrderCannotKeepItsPlace() {
        open(cleaning(1));

        assertThat(sequence(line.send(at(50).add(order("B", 20).family("b").releaseAt(time(120))))))
                .isEqualTo("B@150");
    }

    @Test
    void onReportsNoChangeoverIsTakenToHaveBegun() {
        open(cleaning(1).tracking(Tracking.REPORTS));

        assertThat(sequence(line.send(at(50).completed("A", 10)))).isEqualTo("B@150");
    }

    @Test
    void aCancelledOrderThatNeverRanLeavesNoFamily() {
        open(cleaning(1));

        assertThat(sequence(line.send(at(109).cancel("B").add(order("C", 5).family("a")))))
                .isEqualTo("C@109");
    }

    @Test
    void aCancelledOrderLeavesItsFamilyOnTheStagesThatItReached() {
        SetupBuilder setup = cleaning(2).changeover("s1", "*", "*", 7);
        line.send(at(0).line(setup).add(order("A", 10, 10).family("a")));

        assertThat(sequence(line.send(at(5).cancel("A").add(order("B", 10, 10).family("b")))))
                .isEqualTo("B@12");
    }

    @Test
    void aClosedOrderCountsIfItUsedTheStageAfterOneThatIsStillOpen() {
        SetupBuilder setup = stages(2).changeover("s1", "nut", "*", 100);
        line.send(at(0).line(setup)
                .add(order("SLOW", 5, 1000).family("a"), order("NUT", 10).family("nut"))
                .started("SLOW", 0));

        Schedule schedule = line.send(at(20).add(order("C", 10).family("a")));

        assertThat(closed(schedule)).isEqualTo("NUT:ASSUMED_COMPLETED");
        assertThat(sequence(schedule)).isEqualTo("SLOW@0! C@120");
    }

    @Test
    void ofOrdersReportedOnlyAsCompleteTheLastToCompleteCounts() {
        open(cleaning(1).tracking(Tracking.REPORTS));

        BatchBuilder reports = at(300).completed("A", 201).completed("B", 200);

        assertThat(sequence(line.send(reports.add(order("C", 5).family("a"))))).isEqualTo("C@300");
    }

    @Test
    void aLateCompletionAloneDoesNotHideTheFamilyOfTheOrderBehindIt() {
        line.send(at(0).line(nutCleaningOnReports())
                .add(order("A", 10, 10).family("a"), order("NUT", 20, 200).family("nut")));

        Schedule schedule = line.send(
                at(50).started("NUT", 10).completed("A", 45).add(order("C", 10).family("a")));

        assertThat(sequence(schedule)).isEqualTo("NUT@10! C@150");
        assertThat(schedule.warnings()).isEmpty();
    }

    @Test
    void aLateCompletionAloneDoesNotHideAnOrderThatCompletesAfterIt() {
        line.send(at(0).line(nutCleaningOnReports())
                .add(order("A", 10, 10).family("a"), order("NUT", 20, 10).family("nut")));

        BatchBuilder reports = at(50).started("NUT", 10).completed("NUT", 40).completed("A", 35);

        assertThat(sequence(line.send(reports.add(order("C", 10).family("a"))))).isEqualTo("C@150");
    }

    @Test
    void aCompletionAloneCountsBehindAnOrderThatHadLeftTheStagesTheyShare() {
        line.send(at(0).line(nutCleaningOnReports())
                .add(order("SLOW", 5, 1000).family("a"), order("NUT", 10).family("nut"))
                .started("SLOW", 0));

        assertThat(sequence(
                        line.send(at(20).completed("NUT", 14).add(order("C", 10).family("a")))))
                .isEqualTo("SLOW@0! C@120");
    }

    @Test
    void anOrderOfNoLengthThatClosesAtPlanStartCountsAsAheadOfAllWaitingOnes() {
        SetupBuilder setup = stages(2).changeover("s1", "z", "w", 7);
        Schedule first = line.send(at(0).line(setup)
                .add(order("W", 0, 10).family("w"), order("Z", 0).family("z")));
        assertThat(sequence(first)).isEqualTo("W@0 Z@0");

        Schedule schedule = line.send(at(0).line(setup));

        assertThat(closed(schedule)).isEqualTo("Z:ASSUMED_COMPLETED");
        assertThat(sequence(schedule)).isEqualTo("W@7");
    }

    @Test
    void theFamilySurvivesANewSetupOnTheStagesThatRemain() {
        line.send(at(0).add(order("A", 10, 10).family("a")));
        line.send(at(20).line(stages(1)));

        Schedule schedule = line.send(at(20).line(cleaning(2).changeover("s1", "a", "b", 7))
                .add(order("B", 10, 10).family("b")));

        assertThat(sequence(schedule)).isEqualTo("B@27");
    }

    @Test
    void anOrderWithNoFamilyCannotDodgeACleaning() {
        line.send(at(0).line(cleaning(1)).add(order("A", 10).family("a")));

        assertThat(sequence(line.send(at(10).add(order("X", 1), order("Y", 2)))))
                .isEqualTo("X@110 Y@111");
    }

    @Test
    void aReportThatLeavesNoTimeForACleaningIsNamed() {
        open(cleaning(1));

        assertThat(line.send(at(15).started("B", 12)).warnings())
                .singleElement()
                .asString()
                .contains("\"B\"", "changeover of 100 seconds");
    }

    @Test
    void anOrderReportedAsMadeInNoTimePassesBeforeOneThatStartsThen() {
        line.send(at(0).line(stages(1).changeover("s1", "rye", "*", 30))
                .add(order("A", 10).family("rye")));
        line.send(at(1).add(order("B", 50).family("wheat"), order("C", 90).family("spelt")));

        Schedule reported = line.send(at(20).started("C", 20).completed("C", 20).started("B", 20));

        assertThat(line.send(at(20)).orders()).isEqualTo(reported.orders());
    }
}
