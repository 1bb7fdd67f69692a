package dev.nowait.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.harness.History.Bytes;
import dev.nowait.harness.History.DeadLetter;
import dev.nowait.harness.History.Sent;
import dev.nowait.kafka.DeadLetterHeaders;
import dev.nowait.line.Draft;
import dev.nowait.line.Revision;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Refusal;
import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.CloseReason;
import dev.nowait.line.event.Schedule.ClosedOrder;
import dev.nowait.line.event.Schedule.OrderState;
import dev.nowait.line.event.Schedule.PlannedOperation;
import dev.nowait.line.event.Schedule.PlannedOrder;
import dev.nowait.line.state.LineState;
import dev.nowait.search.SearchOptions;
import dev.nowait.wire.BatchJson;
import dev.nowait.wire.ScheduleJson;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The checkers pass a sound history, and each fails on the damage that it is there to catch. */
class PromisesTest {
    private static final SearchOptions SEARCH =
            SearchOptions.defaults().withThreads(1).withGenerations(2);

    private final List<Sent> valid = new ArrayList<>();
    private final List<Bytes> invalid = new ArrayList<>();
    private final List<Schedule> schedules = new ArrayList<>();
    private final List<DeadLetter> deadLetters = new ArrayList<>();
    private final History history = new History(valid, invalid, schedules, deadLetters);
    private final Map<String, LineState> lines = new HashMap<>();

    @BeforeEach
    void playTheWorkloadWithoutKafka() {
        Workload workload = new Workload(1, 4, 6, false);
        for (int count = 0; count < 120; count++) {
            Workload.Input input = workload.next();
            if (input.valid() != null) {
                valid.add(new Sent(input.valid(), input.partition()));
                plan(input.valid());
            } else {
                refuse(input.invalid().getBytes(UTF_8));
            }
        }
    }

    @Test
    void aSoundHistoryPasses() {
        assertThat(Promise.ALL)
                .hasSize(3)
                .allSatisfy(promise -> assertThat(promise.breaches(history)).isEmpty());
    }

    @Test
    void theWorkloadRepeatsBatchesAndLetsTimePass() {
        assertThat(valid).hasSizeGreaterThan(schedules.size());
        assertThat(deadLetters).isNotEmpty();
        assertThat(schedules)
                .flatMap(Schedule::orders)
                .extracting(PlannedOrder::state)
                .contains(OrderState.values());
        assertThat(schedules)
                .flatMap(Schedule::closed)
                .extracting(ClosedOrder::reason)
                .contains(CloseReason.values());
        assertThat(schedules).flatMap(Schedule::machines).isNotEmpty();
        assertThat(schedules)
                .flatMap(Schedule::disruptions)
                .extracting(Schedule.Disruption::kind)
                .contains(Schedule.Disruption.Kind.values());
    }

    @Test
    void aDroppedScheduleIsCaught() {
        Schedule dropped = schedules.remove(indexOf("line-0", 3));

        assertThat(new EveryBatchOnce().breaches(history))
                .containsExactly("batch " + dropped.batchIds().getFirst() + " of line line-0 is in no schedule");
        assertThat(new RevisionsRiseByOne().breaches(history)).containsExactly("line line-0 went from revision 2 to 4");
    }

    @Test
    void aDroppedLastScheduleIsCaught() {
        schedules.remove(schedules.size() - 1);

        assertThat(new EveryBatchOnce().breaches(history))
                .singleElement()
                .asString()
                .endsWith("is in no schedule");
    }

    @Test
    void aRepeatedScheduleIsCaught() {
        int index = indexOf("line-0", 3);
        schedules.add(index, schedules.get(index));

        assertThat(new EveryBatchOnce().breaches(history))
                .singleElement()
                .asString()
                .endsWith("more than once");
        assertThat(new RevisionsRiseByOne().breaches(history)).containsExactly("line line-0 went from revision 3 to 3");
    }

    @Test
    void aBatchOutOfTurnIsCaught() {
        Collections.swap(schedules, indexOf("line-0", 2), indexOf("line-0", 3));

        assertThat(new EveryBatchOnce().breaches(history))
                .containsExactly("batch line-0/2 of line line-0 overtook line-0/1");
    }

    @Test
    void anInvalidBatchThatWasPlannedIsCaught() {
        plan(Batches.add("unasked", "line-0", "X"));

        assertThat(new EveryBatchOnce().breaches(history))
                .singleElement()
                .asString()
                .contains("unasked", "not sent");
    }

    @Test
    void aRepeatedDeadLetterIsCaught() {
        deadLetters.add(deadLetters.getFirst());

        assertThat(new EveryBatchOnce().breaches(history))
                .singleElement()
                .asString()
                .contains("too many");
    }

    @Test
    void aDeadLetterWithOtherBytesIsCaught() {
        deadLetters.set(
                0,
                new DeadLetter(
                        Bytes.of(null, new byte[1]), deadLetters.getFirst().headers()));

        assertThat(new EveryBatchOnce().breaches(history))
                .hasSize(2)
                .contains("no dead letter for " + invalid.getFirst());
    }

    @Test
    void aDeadLetterWithoutAReasonIsCaught() {
        deadLetters.set(0, new DeadLetter(invalid.getFirst(), Map.of()));

        assertThat(new EveryBatchOnce().breaches(history))
                .singleElement()
                .asString()
                .contains("no reason");
    }

    @Test
    void aLostOrderIsCaught() {
        changeOrders(indexOf("line-1", 5), orders -> orders.subList(0, orders.size() - 1));

        assertThat(new NoOrderLostOrMoved().breaches(history))
                .singleElement()
                .asString()
                .contains("revision 5", "lost");
    }

    @Test
    void startedWorkThatMovesIsCaught() {
        int index = IntStream.range(0, schedules.size())
                .filter(at -> schedules.get(at).orders().stream().anyMatch(PromisesTest::isStarted))
                .filter(at -> schedules.get(at).disruptions().isEmpty())
                .findFirst()
                .orElseThrow();
        changeOrders(
                index,
                orders -> orders.stream()
                        .map(order -> isStarted(order) ? aSecondEarlier(order) : order)
                        .toList());

        assertThat(new NoOrderLostOrMoved().breaches(history))
                .singleElement()
                .asString()
                .contains("started");
    }

    @Test
    void anOrderThatReopensInSilenceIsCaught() {
        Schedule reopening = schedules.stream()
                .filter(schedule -> schedule.warnings().toString().contains("open again"))
                .findFirst()
                .orElseThrow();
        String json = new String(ScheduleJson.write(reopening), UTF_8)
                .replaceAll("\"warnings\":\\[.*?],\"search\"", "\"search\"");
        schedules.set(schedules.indexOf(reopening), ScheduleJson.read(json.getBytes(UTF_8)));

        assertThat(new NoOrderLostOrMoved().breaches(history))
                .singleElement()
                .asString()
                .contains("reopened in silence");
    }

    private void plan(Batch batch) {
        Draft draft = new Draft(lines.getOrDefault(batch.lineId(), LineState.empty(batch.lineId())));
        if (draft.apply(batch, Batches.START)) {
            Revision revision = draft.replan(SEARCH);
            lines.put(batch.lineId(), revision.state());
            schedules.add(revision.schedule());
        }
    }

    private void refuse(byte[] value) {
        invalid.add(Bytes.of(null, value));
        try {
            plan(BatchJson.read(value));
        } catch (Refusal refusal) {
            deadLetters.add(
                    new DeadLetter(Bytes.of(null, value), Map.of(DeadLetterHeaders.REASON, refusal.getMessage())));
        }
    }

    private int indexOf(String lineId, long revision) {
        return schedules.indexOf(history.schedulesByLine().get(lineId).get((int) revision - 1));
    }

    private static boolean isStarted(PlannedOrder order) {
        return order.state() == OrderState.STARTED;
    }

    private static PlannedOrder aSecondEarlier(PlannedOrder order) {
        List<PlannedOperation> operations = order.operations().stream()
                .map(step -> new PlannedOperation(
                        step.stage(),
                        step.start().minusSeconds(1),
                        step.end().minusSeconds(1),
                        step.changeoverSeconds(),
                        step.machine(),
                        step.waitSeconds(),
                        step.stretchSeconds()))
                .toList();
        return new PlannedOrder(
                order.orderId(),
                order.family(),
                order.state(),
                order.start().minusSeconds(1),
                order.end().minusSeconds(1),
                order.dueAt(),
                order.lateSeconds(),
                operations,
                Map.of());
    }

    private void changeOrders(int index, UnaryOperator<List<PlannedOrder>> change) {
        Schedule s = schedules.get(index);
        schedules.set(
                index,
                new Schedule(
                        s.lineId(),
                        s.revision(),
                        s.batchIds(),
                        s.planStart(),
                        s.stages(),
                        s.objective(),
                        s.objectiveValue(),
                        s.lowerBound(),
                        s.optimal(),
                        s.arrivalOrderValue(),
                        s.totalFlowtimeSeconds(),
                        s.makespanSeconds(),
                        s.totalTardinessSeconds(),
                        change.apply(s.orders()),
                        s.closed(),
                        s.downtimes(),
                        s.warnings(),
                        s.search(),
                        s.machines(),
                        s.disruptions(),
                        s.retired()));
    }
}
