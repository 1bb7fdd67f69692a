package dev.nowait.line;

import static dev.nowait.line.BakeryMinutes.MINUTE;
import static dev.nowait.line.BakeryMinutes.atMinute;
import static dev.nowait.line.BakeryMinutes.bakery;
import static dev.nowait.line.BakeryMinutes.loaf;
import static dev.nowait.line.BakeryMinutes.minute;
import static dev.nowait.line.BakeryMinutes.run;
import static dev.nowait.line.BakeryMinutes.step;
import static dev.nowait.line.Events.order;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.line.Events.BatchBuilder;
import dev.nowait.line.Events.SetupBuilder;
import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Tracking;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A changeover counts for what it was, and one that cannot have been done is planned or warned of. */
class ChangeoverFactsTest {
    private final TestLine line = new TestLine();

    @ParameterizedTest
    @CsvSource({"false, false", "false, true", "true, false", "true, true"})
    void aReportedShortChangeoverDoesNotPassForTheLongerOneOfANewSetup(boolean flexible, boolean folded) {
        assertThat(run(wheatAfterNuts(cleaning(flexible, "mix", 2)), "W")).isEqualTo("clean 2, mix 12-22, bake 22-27");
        BatchBuilder report = atMinute(10).changingOver("W", "mix", 10 * MINUTE);
        BatchBuilder longer = atMinute(11).line(cleaning(flexible, "mix", 30));

        if (!folded) {
            line.send(report);
        }
        Schedule schedule = folded ? line.send(report, longer) : line.send(longer);

        assertThat(run(schedule, "W")).isEqualTo("clean 30, mix 41-51, bake 51-56");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void underReportsAStartedOrderDoesNotCountOnTheFamilyOfOneThatNeverStarted(boolean flexible) {
        line.send(atMinute(0)
                .line(cleaning(flexible, "bake", 30).tracking(Tracking.REPORTS))
                .add(loaf("N", "nuts", 10, 20))
                .started("N", 0));
        Schedule plan = line.send(
                atMinute(30).completed("N", 30 * MINUTE).add(loaf("V", "wheat", 10, 20), loaf("W", "wheat", 10, 25)));
        assertThat(run(plan, "V")).isEqualTo("mix 50-60, clean 30, bake 60-80");
        assertThat(run(plan, "W")).isEqualTo("mix 70-80, bake 80-105");

        Schedule schedule = line.send(atMinute(70).started("W", 70 * MINUTE));

        assertThat(run(schedule, "W")).isEqualTo("mix 70-80, clean 30, bake 100-125");
        assertThat(run(schedule, "V")).isEqualTo("mix 115-125, bake 125-145");
        assertThat(schedule.warnings()).singleElement().asString().contains("\"W\"", "waits for stage \"bake\"");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anOrderReportedStartedWithNoTimeForItsCleaningWarns(boolean flexible) {
        wheatAfterNuts(cleaning(flexible, "mix", 30));

        Schedule schedule = line.send(atMinute(15).started("W", 15 * MINUTE));

        assertThat(run(schedule, "W")).endsWith("mix 15-25, bake 25-30");
        assertThat(schedule.warnings())
                .singleElement()
                .asString()
                .contains("\"W\"", "too little time for its changeover of 1800 seconds", "\"mix\" after order \"N\"");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aReportedChangeoverThatOtherWorkHasUndoneIsPlannedInFull(boolean flexible) {
        wheatAfterNuts(cleaning(flexible, "mix", 30));
        Schedule reported = line.send(atMinute(12).changingOver("W", "mix", 10 * MINUTE));
        assertThat(run(reported, "W")).isEqualTo("clean 30, mix 40-50, bake 50-55");

        Schedule schedule = line.send(atMinute(20).add(loaf("M", "nuts", 10, 5)).started("M", 20 * MINUTE));

        assertThat(run(schedule, "M")).isEqualTo("mix 20-30, bake 30-35");
        assertThat(run(schedule, "W")).isEqualTo("clean 30, mix 60-70, bake 70-75");
    }

    @Test
    void theWarningOfAChangeoverInARoomGoesWhenItNoLongerMatters() {
        Schedule alone = line.send(atMinute(0)
                .line(cleaning(true, "proof", 30).machine("prover", 3, "proof"))
                .add(order("N", step("proof", 20)).family("nuts")));
        Schedule both = line.send(
                atMinute(5).add(order("W", step("proof", 30), step("bake", 40)).family("wheat")));
        Schedule proving = line.send(atMinute(25));
        Schedule baking = line.send(atMinute(36));

        assertThat(alone.warnings()).isEmpty();
        assertThat(run(both, "W")).isEqualTo("prover 5-35, bake 35-75");
        assertThat(both.warnings())
                .singleElement()
                .asString()
                .contains("\"prover\"", "no changeover is planned", "from \"nuts\" to \"wheat\"");
        assertThat(proving.warnings()).isEqualTo(both.warnings());
        assertThat(run(baking, "W")).isEqualTo("prover 5-35, bake 35-75");
        assertThat(baking.warnings()).isEmpty();
    }

    private static SetupBuilder cleaning(boolean flexible, String stage, long minutes) {
        return bakery(flexible).changeover(stage, "nuts", "wheat", minutes * MINUTE);
    }

    /** N is mixed from 0 to 10, and W follows it. */
    private Schedule wheatAfterNuts(SetupBuilder setup) {
        return line.send(atMinute(0)
                .line(setup)
                .add(loaf("N", "nuts", 10, 5), loaf("W", "wheat", 10, 5).releaseAt(minute(5)))
                .started("N", 0));
    }
}
