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

import dev.nowait.line.Events.OrderBuilder;
import dev.nowait.line.Events.SetupBuilder;
import dev.nowait.line.event.Schedule;
import dev.nowait.search.Problem;
import dev.nowait.search.Solution;
import dev.nowait.search.Solver;
import dev.nowait.shop.PlacedOperation;
import dev.nowait.shop.Placement;
import dev.nowait.shop.Routing;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A search whose plan breaks a rule. The previous plan holds A alone; B is new, and an honest search puts it first. */
class PlanCheckTest {
    private static final OrderBuilder A = loaf("A", "nuts", 10, 40);
    private static final OrderBuilder B = loaf("B", "wheat", 10, 5);
    private static final String B_LAST = "mix 40-50, bake 50-55";

    private final TestLine line = new TestLine();
    private Draft draft = new Draft(line.state());

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSoundPlanIsPublishedThoughItIsNotTheBest(boolean flexible) {
        open(bakery(flexible), A, B);

        Revision honest = draft.replan(TestLine.BRIEF);
        Revision late = revise(from(45));

        assertThat(TestLine.sequence(honest.schedule())).isEqualTo("B@0 A@600");
        assertThat(honest.searchRejected()).isFalse();
        assertThat(late.searchRejected()).isFalse();
        assertThat(late.schedule().warnings()).isEmpty();
        assertThat(run(late.schedule(), "B")).isEqualTo("mix 45-55, bake 55-60");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSkippedChangeover(boolean flexible) {
        open(bakery(flexible).changeover("bake", "nuts", "wheat", 30 * MINUTE), A, B);

        assertRejected(
                from(69), "stage \"bake\" lacks its changeover after order \"A\"", "mix 70-80, clean 30, bake 80-85");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aClash(boolean flexible) {
        open(bakery(flexible), A, B);

        assertRejected(from(39), "stage \"bake\" has no room after order \"A\"", B_LAST);
    }

    @Test
    void aFullRoom() {
        OrderBuilder twoTrays = order("A", step("proof", 40), step("proof", 40).offset(0));
        open(bakery(true).machine("prover", 2, "proof"), twoTrays, order("B", step("proof", 5)));

        Revision revision = revise(from(39));

        assertThat(revision.schedule().warnings())
                .singleElement()
                .asString()
                .contains("\"A\"", "\"B\"", "machine \"prover\" has no room");
        assertFellBack(revision, "prover 0-40, prover 0-40", "prover 40-45");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aWait(boolean flexible) {
        open(bakery(flexible), A, B);

        assertRejected(baking("bake", 51, 56), "stage \"bake\" waits longer than it may", B_LAST);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aStepThatBeginsBeforeTheLastHasEnded(boolean flexible) {
        open(bakery(flexible), A, B);

        assertRejected(
                (routing, sound) -> baking("bake", 50, 55).apply(routing, from(41).apply(routing, sound)),
                "stage \"bake\" has too little time",
                B_LAST);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aDowntime(boolean flexible) {
        open(bakery(flexible).downtime("bake", minute(60), minute(70)), A, B);

        assertRejected(from(46), "stage \"bake\" meets a downtime", B_LAST);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aShiftsEnd(boolean flexible) {
        open(bakery(flexible).zone("UTC").shift("bake", null, "05:00", "07:00"), A, B);

        assertRejected(from(46), "stage \"bake\" meets a downtime or the end of a shift", B_LAST);
    }

    @Test
    void aWrongMachine() {
        open(
                bakery(true).machine("deck", 1, "bake").machine("rack", 1, "bake"),
                order("A", step("mix", 10), step("bake", 40).on("deck")),
                order("B", step("mix", 10), step("bake", 5).on("deck")));

        Revision revision = revise(baking("rack", 50, 55));

        assertWarns(revision, "machine \"rack\" may not be done there");
        assertFellBack(revision, "mix 0-10, deck 10-50", "mix 40-50, deck 50-55");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aStartBeforeTheRelease(boolean flexible) {
        open(bakery(flexible), A, B.releaseAt(minute(60)));

        assertRejected(from(59), "stage \"mix\" starts before its release", "mix 60-70, bake 70-75");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aBakeThatIsTooShort(boolean flexible) {
        open(bakery(flexible), A, B);

        assertRejected(baking("bake", 50, 54), "stage \"bake\" has too little time", B_LAST);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aBakeThatIsTooLong(boolean flexible) {
        open(bakery(flexible), A, B);

        assertRejected(baking("bake", 50, 56), "stage \"bake\" takes longer than it may", B_LAST);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anOrderThatEndsBeforeItsLastStep(boolean flexible) {
        open(bakery(flexible), A, B);

        Schedule schedule = revise((routing, sound) -> new Placement(sound.operations(), sound.end() - MINUTE))
                .schedule();

        assertThat(BakeryMinutes.planned(schedule, "B").end()).isEqualTo(minute(55));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void overtakingIsRejectedOnAFlowLineAlone(boolean flexible) {
        open(
                bakery(flexible),
                order("A", step("mix", 10), step("bake", 40), step("pack", 5)),
                order("B", step("mix", 10), step("pack", 5)));

        Revision revision = revise(from(10));

        if (flexible) {
            assertThat(revision.searchRejected()).isFalse();
            assertThat(run(revision.schedule(), "B")).isEqualTo("mix 10-20, pack 20-25");
        } else {
            assertThat(revision.schedule().warnings())
                    .singleElement()
                    .asString()
                    .contains("\"A\"", "\"B\"", "stage \"pack\" has no room");
            assertFellBack(revision, "mix 0-10, bake 10-50, pack 50-55", "mix 45-55, pack 55-60");
        }
    }

    @TestFactory
    Stream<DynamicTest> aNudgedPlanThatPassesTheCheckBreaksNoRule() {
        return NudgedPlans.properties().map(RandomProperty::asTest);
    }

    private void open(SetupBuilder setup, OrderBuilder planned, OrderBuilder added) {
        line.send(atMinute(0).line(setup).add(planned));
        draft = new Draft(line.state());
        draft.apply(atMinute(0).add(added).build("added"), Events.ZERO);
    }

    private static BiFunction<Routing, Placement, Placement> from(long start) {
        return (routing, sound) -> sound.startingAt(minute(start).getEpochSecond());
    }

    private static BiFunction<Routing, Placement, Placement> baking(String machine, long start, long end) {
        PlacedOperation bake = new PlacedOperation(
                "bake", machine, minute(start).getEpochSecond(), minute(end).getEpochSecond(), 0);
        return (routing, sound) -> {
            List<PlacedOperation> operations = new ArrayList<>(sound.operations());
            operations.set(1, bake);
            return routing.placement(operations);
        };
    }

    /** The search's result, with its bound, but with A as it was and B spoilt from its place behind A. */
    private Revision revise(BiFunction<Routing, Placement, Placement> spoil) {
        return draft.revise(problem -> spoilt(problem, spoil), TestLine.BRIEF);
    }

    private static Solution spoilt(Problem problem, BiFunction<Routing, Placement, Placement> spoil) {
        Solution best = Solver.solve(problem, TestLine.BRIEF, System.nanoTime());
        Map<Integer, Placement> placements =
                new LinkedHashMap<>(Solver.unsearched(problem).placements());
        placements.put(1, spoil.apply(problem.routings().get(1), placements.get(1)));
        return new Solution(
                placements, best.lowerBound(), best.arrivalOrderValue(), best.algorithm(), best.generations());
    }

    private void assertRejected(BiFunction<Routing, Placement, Placement> spoil, String fault, String added) {
        Revision revision = revise(spoil);
        assertWarns(revision, fault);
        assertFellBack(revision, "mix 0-10, bake 10-50", added);
    }

    private static void assertWarns(Revision revision, String fault) {
        assertThat(revision.schedule().warnings()).singleElement().asString().contains("order \"B\" on " + fault);
    }

    private static void assertFellBack(Revision revision, String previous, String added) {
        Schedule schedule = revision.schedule();
        assertThat(revision.searchRejected()).isTrue();
        assertThat(schedule.warnings().get(0)).contains("failed its check", "previous plan with the new orders last");
        assertThat(schedule.optimal()).isFalse();
        assertThat(schedule.orders()).hasSize(2);
        assertThat(run(schedule, "A")).isEqualTo(previous);
        assertThat(run(schedule, "B")).isEqualTo(added);
    }
}
