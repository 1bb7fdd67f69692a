package dev.nowait.line;

import static dev.nowait.line.Events.at;
import static dev.nowait.line.Events.order;
import static dev.nowait.line.Events.stages;
import static dev.nowait.line.Events.time;
import static dev.nowait.line.TestLine.closed;
import static dev.nowait.line.TestLine.sequence;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nowait.line.Events.BatchBuilder;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Limits;
import dev.nowait.line.event.Refusal;
import dev.nowait.line.event.Schedule;
import dev.nowait.search.SearchOptions;
import java.time.Duration;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DraftTest {
    private static final SearchOptions OPTIONS = SearchOptions.defaults().withThreads(1);

    private final TestLine line = new TestLine();

    @Test
    void anAmendmentKeepsItsPlaceInTheOrderOfArrival() {
        line.send(at(0).add(order("A", 10), order("B", 1)));

        assertThat(line.send(at(0).add(order("A", 20))).arrivalOrderValue()).isEqualTo(20 + 21);
    }

    @Test
    void aSearchWithNoTimeAtAllIsStillNoWorseThanTheOrderOfArrival() {
        BatchBuilder longestFirst = at(0);
        BatchBuilder shortestFirst = at(0);
        for (int id = 1; id <= 10; id++) {
            longestFirst.add(order("O" + id, 11 - id));
            shortestFirst.add(order("O" + id, id));
        }
        Draft first = new Draft(line.state());
        first.apply(longestFirst.build("1"), Events.ZERO);
        Draft second = new Draft(first.replan(OPTIONS.withGenerations(20)).state());
        second.apply(shortestFirst.build("2"), Events.ZERO);

        Schedule schedule = second.replan(OPTIONS.withTimeLimit(Duration.ZERO)).schedule();

        assertThat(schedule.objectiveValue())
                .isEqualTo(schedule.arrivalOrderValue())
                .isEqualTo(220);
    }

    @Test
    void racesGiveWarnings() {
        line.send(at(0).add(order("A", 10)));

        assertThat(line.send(at(0).cancel("X").cancel("X").started("Y", 0)).warnings())
                .containsExactly(
                        "Order \"Y\" is not open, so its progress report was ignored.",
                        "Order \"X\" is not open, so its cancellation was ignored.");
    }

    @Test
    void warningsPastAHundredAreCounted() {
        BatchBuilder batch = at(0);
        for (int id = 0; id < 1_300; id++) {
            batch.cancel("X" + id);
        }

        assertThat(line.send(batch).warnings()).hasSize(101).endsWith("Further warnings left out: 1,200.");
    }

    @Test
    void aLineThatOpensWithARaceStillTakesItsStagesFromItsFirstOrders() {
        assertThat(line.send(at(0).cancel("X")).stages()).isEmpty();
        assertThat(line.send(at(0).add(order("A", 1, 1))).stages()).containsExactly("s1", "s2");
    }

    @Test
    void anOrderSentAndCancelledInOneBatchIsCancelled() {
        Schedule schedule = line.send(at(0).add(order("A", 10)).cancel("A"));

        assertThat(closed(schedule)).isEqualTo("A:CANCELLED");
        assertThat(schedule.warnings()).singleElement().asString().contains("both sent and cancelled");
    }

    @Test
    void theIdOfAClosedOrderMayBeUsedAgainEvenWithinOneRevision() {
        line.send(at(0).add(order("A", 10), order("B", 100)));

        Schedule schedule = line.send(at(10).cancel("B"), at(10).add(order("A", 3), order("B", 2)));

        assertThat(closed(schedule)).isEqualTo("A:ASSUMED_COMPLETED B:CANCELLED");
        assertThat(sequence(schedule)).isEqualTo("B@10 A@12");
    }

    @Test
    void anAmendmentThatComesAfterThePlannedEndDoesNotMakeTheOrderTwice() {
        line.send(at(0).add(order("A", 10)));

        Schedule schedule = line.send(at(60).add(order("A", 12)));

        assertThat(closed(schedule)).isEqualTo("A:ASSUMED_COMPLETED");
        assertThat(schedule.warnings()).singleElement().asString().contains("amended");
    }

    @Test
    void anOrderSentAgainUnchangedAfterItsPlannedEndIsNamed() {
        line.send(at(0).add(order("A", 10)));
        assertThat(line.send(at(5).add(order("A", 10))).warnings()).isEmpty();

        Schedule schedule = line.send(at(60).add(order("A", 10)));

        assertThat(closed(schedule)).isEqualTo("A:ASSUMED_COMPLETED");
        assertThat(schedule.warnings())
                .containsExactly("Order \"A\" was sent again, but has reached its planned end and is closed.");
    }

    @Test
    void anOrderThatWasNeverPublishedIsNotAssumedToHaveStarted() {
        line.send(at(0).add(order("A", 10)));

        Schedule schedule = line.send(at(1).add(order("B", 10)), at(500));

        assertThat(schedule.batchIds()).containsExactly("b2", "b3");
        assertThat(sequence(schedule)).isEqualTo("B@500");
    }

    @Test
    void aRefusedBatchLeavesNoTraceEvenWhenItFailsLast() {
        line.send(at(0).add(order("A", 10, 10), order("B", 20, 20), order("C", 30, 30)));
        Batch refused = at(25).line(stages(1))
                .add(order("N", 1), order("B", 5))
                .cancel("X")
                .completed("A", 20)
                .timeLimitMs(9_000)
                .build("bad");
        Draft disturbed = new Draft(line.state());
        Draft calm = new Draft(line.state());

        disturbed.apply(at(1).build("one"), Events.ZERO);
        assertThatThrownBy(() -> disturbed.apply(refused, Events.ZERO)).hasMessageContaining("\"C\"");
        calm.apply(at(1).build("one"), Events.ZERO);

        Revision revision = disturbed.replan(OPTIONS);
        assertThat(revision.state()).isEqualTo(calm.replan(OPTIONS).state());
        assertThat(revision.schedule().closed()).isEmpty();
        assertThat(revision.schedule().warnings()).isEmpty();
        assertThat(disturbed.timeLimitMs()).isNull();
        assertThat(disturbed.apply(at(2).build("bad"), Events.ZERO)).isTrue();
    }

    @Test
    void theLastThousandBatchIdsAreRepeats() {
        BatchBuilder[] ticks = new BatchBuilder[1_001];
        Arrays.fill(ticks, at(0));
        line.send(ticks);
        Draft draft = new Draft(line.state());

        assertThat(draft.apply(at(9).build("b2"), Events.ZERO)).isFalse();
        assertThat(draft.apply(at(0).build("b1001"), Events.ZERO)).isFalse();
        assertThat(draft.isEmpty()).isTrue();
        assertThat(draft.apply(at(0).build("b1"), Events.ZERO)).isTrue();
        assertThat(draft.apply(at(0).build("b1"), Events.ZERO)).isFalse();
    }

    @Test
    void aRepeatMayDifferOnlyInItsTimeAndItsTimeBox() {
        line.send(at(0).add(order("A", 10)));
        Draft draft = new Draft(line.state());

        assertThat(draft.apply(at(5).timeLimitMs(9).add(order("A", 10)).build("b1"), Events.ZERO))
                .isFalse();
        assertThatThrownBy(() -> draft.apply(at(0).add(order("A", 11)).build("b1"), Events.ZERO))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("\"b1\" was used for another batch");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void withoutASearchThePreviousPlanStaysAndTheNewOrdersGoLast(boolean flexible) {
        line.send(at(0).line(stages(1).flexible(flexible)).add(order("A", 30), order("B", 20), order("C", 10)));

        Schedule schedule = line.sendWithoutSearch(at(5).add(order("N", 2), order("M", 1), order("B", 40)));

        assertThat(sequence(schedule)).isEqualTo("C@0! B@10 A@50 N@80 M@82");
        assertThat(schedule.optimal()).isFalse();
        assertThat(schedule.warnings()).containsExactly("The search failed.");
        assertThat(sequence(line.send(at(5)))).isEqualTo("C@0! M@10 N@11 A@13 B@43");
    }

    @Test
    void timeThatIsPassedOnCountsAsAnEmptyBatchWould() {
        line.send(at(0).add(order("A", 10), order("B", 20)));
        Draft draft = new Draft(line.state());
        draft.apply(at(1).add(order("N", 30)).build("waited long"), Events.ZERO);

        draft.passTimeTo(time(15));

        Schedule schedule = draft.replan(OPTIONS).schedule();
        assertThat(closed(schedule)).isEqualTo("A:ASSUMED_COMPLETED");
        assertThat(sequence(schedule)).isEqualTo("B@10! N@30");
    }

    @Test
    void foldedBatchesGetTheLongestTimeBoxAndTheClockStandsInForAsOf() {
        Draft draft = new Draft(line.state());
        draft.apply(at(0).timeLimitMs(2_000).build("1"), time(1));
        draft.apply(at(0).timeLimitMs(50).build("2"), time(2));
        draft.apply(at(0).asOf(null).build("3"), time(3));

        assertThat(draft.timeLimitMs()).isEqualTo(2_000);
        assertThat(draft.replan(OPTIONS).schedule().planStart()).isEqualTo(time(3));
    }

    @Test
    void aNewSetupNeedNotFitOrdersThatTheSameBatchAmendsOrCloses() {
        line.send(at(0).add(order("A", 1, 1), order("B", 20, 20), order("C", 30, 30)));

        assertThat(sequence(line.send(at(2).line(stages(1)).cancel("B").add(order("C", 5)))))
                .isEqualTo("C@2");
    }

    @Test
    void theLargestLineIsPlannedWholeAndRefusesOneOrderMore() {
        TestLine large = new TestLine(Events.LINE, OPTIONS.withTimeLimit(Duration.ofMillis(100)), 0);
        BatchBuilder batch = at(0).line(stages(20).freeze(600));
        for (int id = 0; id < Limits.OPEN_ORDERS; id++) {
            long[] seconds = new long[20];
            int salt = id;
            Arrays.setAll(seconds, stage -> 1 + (salt * 31L + stage * 17L) % 97);
            batch.add(order("O" + id, seconds));
        }

        assertThat(large.send(batch).orders()).hasSize(Limits.OPEN_ORDERS);
        Batch oneMore = at(0).add(order("N", 1)).build("more");
        assertThatThrownBy(() -> new Draft(large.state()).apply(oneMore, Events.ZERO))
                .hasMessageContaining("limit of 5,000 open orders");
        assertThat(large.send(at(5_000).add(order("N", 1))).closed()).isNotEmpty();
    }
}
