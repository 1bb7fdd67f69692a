package dev.nowait.line;

import static dev.nowait.line.BakeryMinutes.MINUTE;
import static dev.nowait.line.BakeryMinutes.atMinute;
import static dev.nowait.line.BakeryMinutes.bakery;
import static dev.nowait.line.BakeryMinutes.loaf;
import static dev.nowait.line.BakeryMinutes.planned;
import static dev.nowait.line.BakeryMinutes.run;
import static dev.nowait.line.BakeryMinutes.step;
import static dev.nowait.line.Events.order;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.OrderState;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An amendment changes only what has not ended. */
class AmendmentTest {
    private final TestLine line = new TestLine();

    @ParameterizedTest
    @CsvSource({"false, nuts, wheat", "true, nuts, wheat", "false, wheat, nuts", "true, wheat, nuts"})
    void aFamilyAmendedAfterTheMixHasEndedStillGetsTheCleaning(boolean flexible, String first, String amended) {
        line.send(atMinute(0)
                .line(bakery(flexible).changeover("mix", "nuts", "wheat", 30 * MINUTE))
                .add(loaf("A", first, 10, 20)));

        Schedule changed = line.send(atMinute(15).add(loaf("A", amended, 10, 20)));
        Schedule next = line.send(atMinute(16).add(loaf("B", "wheat", 10, 20)));

        assertThat(changed.warnings()).singleElement().asString().contains("\"A\" has changed its family");
        assertThat(run(next, "A")).isEqualTo("mix 0-10, bake 10-30");
        assertThat(run(next, "B")).isEqualTo("clean 30, mix 46-56, bake 56-76");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aRunningStepThatIsLeftOutStays(boolean flexible) {
        startBaking(flexible);

        Schedule schedule = line.send(atMinute(20).add(order("A", step("mix", 10), step("pack", 8))));

        assertThat(run(schedule, "A")).isEqualTo("mix 0-10, bake 10-50, pack 50-58");
        assertThat(run(line.send(atMinute(30)), "A")).isEqualTo("mix 0-10, bake 10-50, pack 50-58");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aStepAddedBeforeOneThatHasBegunIsLeftOutWithAWarning(boolean flexible) {
        startBaking(flexible);

        Schedule schedule = line.send(
                atMinute(20).add(order("A", step("mix", 10), step("proof", 15), step("bake", 45), step("pack", 5))));

        assertThat(run(schedule, "A")).isEqualTo("mix 0-10, bake 10-55, pack 55-60");
        assertThat(schedule.warnings()).singleElement().asString().contains("\"A\"", "\"proof\"", "left out");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void notStartedGivesBackTheOrderAsItWasSent(boolean flexible) {
        startBaking(flexible);
        Schedule merged = line.send(atMinute(20).add(order("A", step("proof", 15), step("bake", 45), step("pack", 5))));

        Schedule waiting = line.send(atMinute(25).notStarted("A"));

        assertThat(run(merged, "A")).isEqualTo("mix 0-10, bake 10-55, pack 55-60");
        assertThat(run(waiting, "A")).isEqualTo("proof 25-40, bake 40-85, pack 85-90");
        assertThat(planned(waiting, "A").state()).isEqualTo(OrderState.PLANNED);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void droppingRunNextAlongWithOtherChangesWarns(boolean flexible) {
        askToRunNext(flexible);

        Schedule schedule = line.send(atMinute(2).add(loaf("B", "wheat", 10, 45)));

        assertThat(schedule.warnings()).singleElement().asString().contains("\"B\" was to run next", "no longer");
        assertThat(planned(schedule, "B").state()).isEqualTo(OrderState.PLANNED);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void droppingRunNextAloneIsMeant(boolean flexible) {
        askToRunNext(flexible);

        Schedule schedule = line.send(atMinute(2).add(loaf("B", "wheat", 10, 40)));

        assertThat(schedule.warnings()).isEmpty();
        assertThat(planned(schedule, "B").state()).isEqualTo(OrderState.PLANNED);
    }

    private void startBaking(boolean flexible) {
        Schedule first = line.send(
                atMinute(0).line(bakery(flexible)).add(order("A", step("mix", 10), step("bake", 40), step("pack", 5))));
        assertThat(run(first, "A")).isEqualTo("mix 0-10, bake 10-50, pack 50-55");
    }

    private void askToRunNext(boolean flexible) {
        startBaking(flexible);
        Schedule asked = line.send(atMinute(1).add(loaf("B", "wheat", 10, 40).runNext()));
        assertThat(planned(asked, "B").state()).isEqualTo(OrderState.FROZEN);
    }
}
