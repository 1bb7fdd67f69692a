package dev.nowait.line;

import static dev.nowait.line.Events.at;
import static dev.nowait.line.Events.order;
import static dev.nowait.line.Events.stages;
import static dev.nowait.line.Events.time;
import static dev.nowait.line.TestLine.closed;
import static dev.nowait.line.TestLine.sequence;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.line.Events.BatchBuilder;
import dev.nowait.line.Events.OrderBuilder;
import dev.nowait.line.Events.SetupBuilder;
import dev.nowait.line.event.Progress;
import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.PlannedOrder;
import dev.nowait.shop.Objective;
import org.junit.jupiter.api.Test;

/** What docs/floor.md says of snapshots, and docs/events.md of a batch. */
class SnapshotTest {
    private static final long DAY = 86_400;
    private static final OrderBuilder A = order("A", 100);
    private static final OrderBuilder B = order("B", 200);

    private final TestLine line = new TestLine();

    @Test
    void aMissingOrderIsCancelledUnlessItHasStarted() {
        line.send(at(0).add(A, B));

        Schedule schedule = line.send(at(10).snapshot());

        assertThat(sequence(schedule)).isEqualTo("A@0!");
        assertThat(closed(schedule)).isEqualTo("B:CANCELLED");
        assertThat(schedule.warnings()).hasSize(2);
    }

    @Test
    void aCompletedOrderIsRememberedForThirtyDays() {
        line.send(at(0).add(A));
        line.send(at(2 * DAY));

        assertThat(line.send(at(30 * DAY).snapshot().add(A)).orders()).isEmpty();
        line.send(at(33 * DAY));
        assertThat(line.send(at(33 * DAY).snapshot().add(A)).orders()).hasSize(1);
    }

    @Test
    void theLastTenThousandCompletedOrdersAreRemembered() {
        Draft draft = new Draft(line.state());
        for (long day = 0; day < 4; day++) {
            BatchBuilder batch = at(2 * day * DAY);
            for (long id = 2_500 * day; id < 2_500 * (day + 1); id++) {
                batch.add(order("O" + id, 1))
                        .report(new Progress("O" + id, time(2 * day * DAY - 1), time(2 * day * DAY)));
            }
            draft.apply(batch.build("day " + day), Events.ZERO);
            draft = new Draft(draft.replan(TestLine.BRIEF).state());
        }
        draft.passTimeTo(time(10 * DAY));
        draft = new Draft(draft.replan(TestLine.BRIEF).state());

        draft.apply(
                at(10 * DAY)
                        .snapshot()
                        .add(order("O0", 1), order("O9999", 1), A)
                        .build("all"),
                Events.ZERO);

        assertThat(draft.replan(TestLine.BRIEF).schedule().orders())
                .extracting(PlannedOrder::orderId)
                .containsExactly("A");
    }

    @Test
    void aStaleSnapshotUndoesNoReportSetupOrDowntime() {
        SetupBuilder later = stages(1).objective(Objective.MAKESPAN);
        line.send(at(0).add(A, B));
        line.send(at(20).line(later).started("A", 15).down("d", "s1", 115, 150));

        Schedule schedule = line.send(
                at(10).snapshot().line(stages(1)).add(A, B).notStarted("A").down("d", "s1", 115, 999));

        assertThat(sequence(schedule)).isEqualTo("A@15! B@150");
        assertThat(schedule.objective()).isEqualTo(Objective.MAKESPAN);
        assertThat(schedule.warnings()).hasSize(3).allMatch(warning -> warning.contains("is older"));
    }

    @Test
    void anOrderThatALaterSnapshotLacksIsNotPlanned() {
        line.send(at(20).snapshot().add(A));

        assertThat(sequence(line.send(at(10).snapshot().add(A, B)))).isEqualTo("A@20");
    }

    @Test
    void aCompletionBeatsACancellationInOneBatch() {
        line.send(at(0).add(A));

        assertThat(closed(line.send(at(50).completed("A", 50).cancel("A")))).isEqualTo("A:COMPLETED");
    }

    @Test
    void aReportThatConfirmsAnAssumedCompletionIsNoNews() {
        line.send(at(0).add(A));
        line.send(at(100));

        Schedule schedule = line.send(at(110).completed("A", 105));

        assertThat(schedule.closed()).isEmpty();
        assertThat(schedule.warnings()).isEmpty();
    }

    @Test
    void aRetiredLineStartsAgainWithNoSetupAndNoFamilies() {
        SetupBuilder cleaning = stages(1).changeover("s1", "*", "*", 50);
        line.send(at(0).line(cleaning).add(A.family("a")).down("d", "s1", 500, 900));

        assertThat(line.send(at(10).retire()).retired()).isTrue();
        Schedule again = line.send(at(400).line(cleaning).add(B));

        assertThat(again.retired()).isFalse();
        assertThat(sequence(again)).isEqualTo("B@400");
    }
}
