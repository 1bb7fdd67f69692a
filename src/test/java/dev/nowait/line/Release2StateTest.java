package dev.nowait.line;

import static dev.nowait.line.BakeryMinutes.atMinute;
import static dev.nowait.line.BakeryMinutes.minute;
import static dev.nowait.line.BakeryMinutes.planned;
import static dev.nowait.line.BakeryMinutes.run;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.ClosedOrder;
import dev.nowait.line.event.Schedule.Disruption;
import dev.nowait.line.event.Schedule.OrderState;
import dev.nowait.line.event.Schedule.PlannedOrder;
import dev.nowait.line.state.Booking;
import dev.nowait.line.state.LineState;
import dev.nowait.wire.BatchJson;
import dev.nowait.wire.ScheduleJson;
import dev.nowait.wire.state.StateCodec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A state that release 2 wrote 53 minutes into a shift, with its batches and its last schedule. Oven 2 is down, which has
 * paused A and sent C to oven 1, and the mixer has been reported as changing over to D.
 */
class Release2StateTest {
    private static final Path WRITTEN = Path.of("src/test/resources/release-2");

    private LineState state = LineState.empty(Events.LINE);

    @BeforeEach
    void open() throws IOException {
        state = StateCodec.decode(Files.readAllBytes(WRITTEN.resolve("state.bin")));
    }

    @Test
    void itOpensWithItsOrdersAndReports() {
        assertThat(state.revision()).isEqualTo(4);
        assertThat(state.planStart()).isEqualTo(minute(53));
        assertThat(state.bookings()).extracting(Booking::id).containsExactlyInAnyOrder("A", "B", "C", "D", "E", "F");
        assertThat(state.openOrders()).isEqualTo(5);
        assertThat(state.bookings())
                .filteredOn(booking -> booking.id().equals("D"))
                .extracting(booking -> booking.reports().of(0).changeoverStart())
                .containsExactly(minute(52).getEpochSecond());
    }

    @ParameterizedTest
    @ValueSource(longs = {53, 54, 60})
    void anEmptyBatchMovesNoStartedOrFrozenWork(long minute) throws IOException {
        Schedule last = lastSchedule();

        Schedule next = tick(minute);

        assertThat(next.revision()).isEqualTo(5);
        assertThat(run(next, "A")).isEqualTo("mix 0-10, oven-2 10-71, pack 71-75");
        assertThat(run(next, "C")).isEqualTo("mix 20-50, oven-1 50-80, pack 80-84");
        assertThat(last.orders())
                .filteredOn(order -> order.state() != OrderState.PLANNED)
                .allSatisfy(order -> assertThat(planned(next, order.orderId())).isEqualTo(order))
                .extracting(PlannedOrder::orderId)
                .containsExactly("A", "C", "D");
        assertThat(next.disruptions())
                .isEqualTo(last.disruptions())
                .containsExactly(new Disruption("A", 1, Disruption.Kind.PAUSE, minute(44), minute(65)));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 7, 200})
    void theShiftRunsToItsEndAndEachOrderClosesOnce(long minutesApart) throws IOException {
        Schedule schedule = lastSchedule();
        List<ClosedOrder> closed = new ArrayList<>(schedule.closed());

        for (long minute = 53 + minutesApart; minute <= 253; minute += minutesApart) {
            schedule = tick(minute);
            closed.addAll(schedule.closed());
            assertThat(schedule.warnings()).allMatch(warning -> warning.contains("\"A\" is paused"));
        }

        assertThat(schedule.orders()).isEmpty();
        assertThat(closed).extracting(ClosedOrder::orderId).containsExactly("B", "A", "C", "D", "E", "F");
        assertThat(closed).extracting(ClosedOrder::reason).containsOnly(Schedule.CloseReason.ASSUMED_COMPLETED);
    }

    @Test
    void aRetryOfEachOfItsBatchesIsARepeat() throws IOException {
        List<Batch> batches = BatchJson.readAll(Files.readString(WRITTEN.resolve("batches.jsonl")));
        Draft draft = new Draft(state);

        assertThat(batches).hasSize(4).noneMatch(batch -> draft.apply(batch, minute(54)));
        assertThat(draft.isEmpty()).isTrue();
    }

    private static Schedule lastSchedule() throws IOException {
        return ScheduleJson.read(Files.readAllBytes(WRITTEN.resolve("Schedule.json")));
    }

    private Schedule tick(long minute) {
        Draft draft = new Draft(state);
        draft.apply(atMinute(minute).build("tick-" + minute), Events.ZERO);
        Revision revision = draft.replan(TestLine.BRIEF);
        assertThat(revision.replayFailure()).isNull();
        state = StateCodec.decode(StateCodec.write(revision.state()).bytes());
        return revision.schedule();
    }
}
