package dev.nowait.line;

import static dev.nowait.line.Events.at;
import static dev.nowait.line.Events.op;
import static dev.nowait.line.Events.order;
import static dev.nowait.line.Events.stages;
import static dev.nowait.line.Events.time;
import static dev.nowait.line.TestLine.sequence;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.nowait.line.Events.SetupBuilder;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Progress;
import dev.nowait.line.event.Schedule;
import dev.nowait.wire.BatchJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** The examples of docs/machines.md, and small plants whose optimum is known. */
class MachinesTest {
    private final TestLine line = new TestLine();

    @Test
    void theDoughOfTheManualTakesTheQuickerOven() throws IOException {
        Schedule schedule = line.send(BatchJson.readAll(example(0)));

        assertThat(work(schedule, "rye-1"))
                .isEqualTo("mix 0-600, baker 600-1080, proofing room 1080-3480, baker 3480-3600, rack oven 3600-5100");
        assertThat(schedule.optimal()).isTrue();
    }

    @Test
    void theRollsLeaveTheDoughWhileTheLoavesProofOn() throws IOException {
        Schedule schedule = line.send(BatchJson.readAll("""
                {"batchId": "b", "lineId": "line-1", "line": {"stages": ["mix", "shape", "proof", "bake"], "flexible": true},
                 "orders": [{"orderId": "A", "operations": %s}]}""".formatted(example(1))));

        assertThat(work(schedule, "A"))
                .isEqualTo("mix 0-600, proof 600-4200, bake 4200-6600, shape 600-900, bake 900-1800");
        assertThat(schedule.makespanSeconds()).isEqualTo(6_600);
    }

    @Test
    void aRoomHoldsItsCapacityAndNeedsNoChangeover() {
        Schedule schedule =
                line.send(at(0).line(stages(1).machine("room", 2, "s1").changeover("s1", "*", "*", 50))
                        .add(
                                order("A", 10).family("a"),
                                order("B", 20).family("b"),
                                order("C", 30).family("c")));

        assertThat(schedule.objectiveValue()).isEqualTo(10 + 20 + 40);
    }

    @Test
    void anOrderWaitsOrStretchesOnlyWhereThatGainsSomething() {
        SetupBuilder setup =
                stages(2).flexible(true).downtime("s1", time(15), time(500)).downtime("s2", time(0), time(18));

        assertThat(work(line.send(at(0).line(setup).add(order("A", op("s1", 10).mayWait(9), op("s2", 10)))), "A"))
                .isEqualTo("s1 5-15, s2 18-28");
    }

    @Test
    void aStagesDowntimeStopsThatWorkOnEveryMachineButNoOtherWork() {
        SetupBuilder setup =
                stages(2).machine("p", 1, "s1", "s2").machine("q", 1, "s1").downtime("s1", time(0), time(50));

        assertThat(sequence(line.send(at(0).line(setup).add(order("A", 10), order("B", op("s2", 10))))))
                .isEqualTo("B@0 A@50");
    }

    @Test
    void aFrozenOrderWhoseOvenBreaksDownTakesAnother() {
        line.send(at(0).line(ovens().freeze(100))
                .add(order("A", op("s1", 10), op("s2", 20).on("left").on("right", 30))));

        assertThat(work(line.send(at(0).down("d", "left", 0, 900)), "A")).isEqualTo("s1 0-10, right 10-40");
    }

    @Test
    void aStartedOrderWhoseOvensShiftIsOverTakesAnother() {
        line.send(at(0).line(ovens().shift(null, "left", "05:00", "06:01"))
                .add(order("A", op("s1", 10), op("s2", 20).on("left").on("right", 30))));

        assertThat(work(line.send(at(55).started("A", 55)), "A")).isEqualTo("s1 55-65, right 65-95");
    }

    @Test
    void aFreeOrderUsesAGapAheadOfOneThatIsToRunNext() {
        Schedule schedule = line.send(
                at(0).line(ovens()).add(order("R", 10).releaseAt(time(50)).runNext(), order("A", 50)));

        assertThat(sequence(schedule)).isEqualTo("A@0 R@50*");
    }

    @Test
    void anOrderWhoseFamilyShortensAFrozenOnesChangeoverIsFrozenToo() {
        SetupBuilder setup = stages(2).flexible(true).freeze(5).changeover("s2", "nut", "plain", 500);
        line.send(at(0).line(setup).add(order("N", op("s2", 10)).family("nut")));
        line.send(at(1).add(
                        order("RINSE", op("s2", 10)).family("water"),
                        order("P", 19, 10).family("plain")));

        assertThat(sequence(line.send(at(1)))).isEqualTo("N@0! P@1* RINSE@10*");
    }

    @Test
    void aReportIsOfTheNearestVisitUnlessItGivesANumber() {
        line.send(at(0).line(stages(2).flexible(true)).add(order("A", op("s1", 10), op("s2", 50), op("s1", 10))));

        assertThat(work(line.send(at(65).started("A", "s1", 62)), "A")).isEqualTo("s1 0-10, s2 10-60, s1 62-72");
        Progress first = new Progress("A", time(40), null, "s1", null, 0, null, false);
        assertThat(work(line.send(at(65).report(first)), "A")).isEqualTo("s1 40-50, s2 50-62, s1 62-72");
    }

    @Test
    void workOfNoLengthDoesNotSlipIntoAMachineThatIsBusy() {
        line.send(at(0).line(ovens()).add(order("A", 10)));

        assertThat(sequence(line.send(at(5).add(order("B", 0))))).isEqualTo("A@0! B@10");
    }

    @Test
    void workOfNoLengthPassesThroughAFullRoom() {
        line.send(at(0).line(stages(2).machine("room", 2, "s2"))
                .add(order("A", op("s2", 50)), order("B", op("s2", 50)), order("C", 10, 0)));

        assertThat(work(line.send(at(5)), "C")).isEqualTo("s1 0-10, room 10-10");
    }

    @Test
    void aChangeOfMachineMustGainMoreThanAMoveCosts() {
        line.send(at(0).line(ovens().moveCost(10))
                .add(order("A", op("s2", 20).on("left").on("right", 21))));

        assertThat(work(line.send(at(0).add(order("A", op("s2", 20).on("left").on("right", 11)))), "A"))
                .isEqualTo("left 0-20");
        assertThat(work(line.send(at(0).add(order("A", op("s2", 20).on("left").on("right", 9)))), "A"))
                .isEqualTo("right 0-9");
    }

    @TestFactory
    Stream<DynamicTest> aSmallPlantGetsAValidPlanAndATrueBound() throws IOException {
        return Files.readAllLines(Path.of("src/test/resources/machines/small.jsonl")).stream()
                .map(row -> DynamicTest.dynamicTest(row.substring(0, row.indexOf(',')), () -> {
                    JsonNode known = new ObjectMapper().readTree(row);
                    List<Batch> batch = BatchJson.readAll(known.get("batch").toString());
                    long best = known.get("best").asLong();

                    Schedule schedule =
                            new TestLine(batch.get(0).lineId(), TestLine.BRIEF.withGenerations(100), 7).send(batch);

                    assertThat(best).isBetween(schedule.lowerBound(), schedule.objectiveValue());
                    assertThat(schedule.optimal() && schedule.objectiveValue() != best)
                            .isFalse();
                }));
    }

    private static SetupBuilder ovens() {
        return stages(2).machine("left", 1, "s2").machine("right", 1, "s2");
    }

    private static String example(int index) throws IOException {
        return Pattern.compile("(?s)```json(.*?)```")
                .matcher(Files.readString(Path.of("docs/machines.md")))
                .results()
                .toList()
                .get(index)
                .group(1)
                .replace("\"bakery\"", '"' + Events.LINE + '"');
    }

    private static String work(Schedule schedule, String orderId) {
        return schedule.orders().stream()
                .filter(order -> order.orderId().equals(orderId))
                .flatMap(order -> order.operations().stream())
                .map(one -> one.machine() + " " + Events.ZERO.until(one.start(), ChronoUnit.SECONDS) + "-"
                        + Events.ZERO.until(one.end(), ChronoUnit.SECONDS))
                .collect(Collectors.joining(", "));
    }
}
