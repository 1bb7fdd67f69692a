package dev.nowait.line;

import static dev.nowait.line.BakeryMinutes.MINUTE;
import static dev.nowait.line.BakeryMinutes.atMinute;
import static dev.nowait.line.BakeryMinutes.bakery;
import static dev.nowait.line.BakeryMinutes.loaf;
import static dev.nowait.line.BakeryMinutes.planned;
import static dev.nowait.line.BakeryMinutes.run;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.line.Events.BatchBuilder;
import dev.nowait.line.Events.OrderBuilder;
import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.CloseReason;
import dev.nowait.line.event.Schedule.ClosedOrder;
import dev.nowait.line.event.Schedule.OrderState;
import dev.nowait.line.state.Booking;
import dev.nowait.line.state.LineState;
import dev.nowait.line.state.Reports.OfOperation;
import dev.nowait.wire.state.StateCodec;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A stored state on which the replay throws: running order A has a report for a step that it lacks. */
class ReplayFailureTest {
    private static final OrderBuilder A = loaf("A", "wheat", 10, 20);
    private static final OrderBuilder B = loaf("B", "wheat", 10, 30);
    private static final OrderBuilder C = loaf("C", "wheat", 10, 40);

    private LineState state = LineState.empty(Events.LINE);

    @ParameterizedTest
    @CsvSource({"false, start", "true, start", "false, changeover", "true, changeover"})
    void theLineIsStillPlannedAndWarns(boolean flexible, String report) {
        damage(flexible, report);

        Revision revision = send(atMinute(5));

        assertThat(revision.replayFailure()).isInstanceOf(IndexOutOfBoundsException.class);
        assertThat(revision.searchRejected()).isFalse();
        Schedule schedule = revision.schedule();
        assertThat(schedule.warnings()).singleElement().asString().contains("could not be replayed");
        assertThat(planned(schedule, "A").state()).isEqualTo(OrderState.STARTED);
        assertThat(run(schedule, "A")).isEqualTo("mix 0-10, bake 10-30");
        assertThat(run(schedule, "B")).isEqualTo("mix 20-30, bake 30-60");
        assertThat(run(schedule, "C")).isEqualTo("mix 50-60, bake 60-100");
    }

    @ParameterizedTest
    @CsvSource({"false, start", "true, start", "false, changeover", "true, changeover"})
    void itTakesASnapshotAndLosesNoOrder(boolean flexible, String report) {
        damage(flexible, report);

        Revision revision = send(atMinute(5).snapshot().add(A, C, loaf("D", "wheat", 10, 50)));

        assertThat(revision.replayFailure()).isNotNull();
        Schedule schedule = revision.schedule();
        assertThat(schedule.warnings()).anyMatch(warning -> warning.contains("could not be replayed"));
        assertThat(TestLine.sequence(schedule)).isEqualTo("A@0! C@1200 D@3600");
        assertThat(TestLine.closed(schedule)).isEqualTo("B:CANCELLED");
    }

    @ParameterizedTest
    @CsvSource({"false, start", "true, start", "false, changeover", "true, changeover"})
    void itTakesASnapshotThatAmendsTheDamagedOrder(boolean flexible, String report) {
        damage(flexible, report);

        Schedule schedule = send(atMinute(5).snapshot().add(loaf("A", "wheat", 10, 25), B, C))
                .schedule();

        assertThat(run(schedule, "A")).isEqualTo("mix 0-10, bake 10-35");
        assertThat(TestLine.sequence(schedule)).isEqualTo("A@0! B@1500 C@3300");
    }

    @ParameterizedTest
    @CsvSource({"false, start", "true, start", "false, changeover", "true, changeover"})
    void itCanBeRetiredAndThenBeginsAfresh(boolean flexible, String report) {
        damage(flexible, report);

        Schedule last = send(atMinute(5).retire()).schedule();
        Revision fresh = send(atMinute(6).line(bakery(flexible)).add(loaf("D", "wheat", 10, 50)));

        assertThat(last.retired()).isTrue();
        assertThat(last.orders()).isEmpty();
        assertThat(last.closed()).extracting(ClosedOrder::orderId).containsExactlyInAnyOrder("A", "B", "C");
        assertThat(last.closed()).extracting(ClosedOrder::reason).containsOnly(CloseReason.CANCELLED);
        assertThat(fresh.replayFailure()).isNull();
        assertThat(fresh.schedule().warnings()).isEmpty();
        assertThat(run(fresh.schedule(), "D")).isEqualTo("mix 6-16, bake 16-66");
    }

    @ParameterizedTest
    @CsvSource({"false, start", "true, start", "false, changeover", "true, changeover"})
    void itTakesReportsAndClosesEachOrderOnce(boolean flexible, String report) {
        damage(flexible, report);

        List<ClosedOrder> closed = new ArrayList<>(
                send(atMinute(15).started("A", "bake", 10 * MINUTE)).schedule().closed());
        for (long minute = 25; minute <= 125; minute += 20) {
            closed.addAll(send(atMinute(minute)).schedule().closed());
        }

        assertThat(closed).extracting(ClosedOrder::orderId).containsExactly("A", "B", "C");
        assertThat(state.openOrders()).isZero();
    }

    private void damage(boolean flexible, String report) {
        send(atMinute(0).line(bakery(flexible)).add(A, B, C));
        assertThat(TestLine.sequence(send(atMinute(2)).schedule())).isEqualTo("A@0! B@1200 C@3000");
        long time = Events.time(MINUTE).getEpochSecond();
        OfOperation stray = report.equals("start")
                ? OfOperation.startedAt(time)
                : new OfOperation(null, null, null, time, null, null);
        List<Booking> bookings = new ArrayList<>(state.bookings());
        bookings.set(0, bookings.get(0).with(bookings.get(0).reports().replacing(7, stray)));
        store(new LineState(
                state.lineId(),
                state.revision(),
                state.planStart(),
                state.publishedAt(),
                state.rules(),
                bookings,
                state.lastUses(),
                state.memory()));
    }

    private Revision send(BatchBuilder batch) {
        Draft draft = new Draft(state);
        assertThat(draft.apply(batch.build("b" + state.revision()), Events.ZERO))
                .isTrue();
        Revision revision = draft.replan(TestLine.BRIEF);
        store(revision.state());
        return revision;
    }

    private void store(LineState next) {
        state = StateCodec.decode(StateCodec.write(next).bytes());
        assertThat(state).isEqualTo(next);
    }
}
