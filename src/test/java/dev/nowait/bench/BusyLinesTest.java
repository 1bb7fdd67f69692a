package dev.nowait.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.bench.instances.BundledPlants;
import dev.nowait.bench.instances.BundledTable;
import dev.nowait.bench.instances.Instances;
import dev.nowait.line.TestLine;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Schedule;
import dev.nowait.search.SearchOptions;
import dev.nowait.search.SequenceSearch;
import dev.nowait.shop.Goal;
import dev.nowait.shop.Instance;
import dev.nowait.shop.MoveCost;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Lines with nights, releases and skipped stages, under a counted search. The validator checks each plan. */
class BusyLinesTest {
    /** One night too many would put the makespan 8% above. */
    @ParameterizedTest
    @CsvSource({"busy-200-flowtime, 2", "busy-200-tardiness, 8", "busy-200-makespan, 1"})
    void aShortSearchComesCloseToTheReference(String name, int percent) {
        long best =
                Long.parseLong(BundledTable.byInstance("plants.csv").get(name).get("best"));
        Batch batch = BundledPlants.BUSY.batch(name);

        Schedule schedule = line(batch, 150).send(List.of(batch));

        assertThat(schedule.objectiveValue()).isLessThanOrEqualTo(best + best * percent / 100);
        if (name.endsWith("makespan")) {
            assertThat(schedule.lowerBound()).isGreaterThan(schedule.objectiveValue() * 10 / 11);
        }
    }

    @Test
    void nightsThatAreGivenAsShiftsGiveTheSamePlan() {
        Batch batch = BundledPlants.BUSY.batch("busy-60-tardiness");

        assertThat(line(batch, 30)
                        .send(List.of(Instances.withNightsAsShifts(batch)))
                        .orders())
                .isEqualTo(line(batch, 30).send(List.of(batch)).orders());
    }

    /** The previous plan is the order of arrival, in which some moves gain hours and others seconds. */
    @Test
    void underAMoveCostTheSearchMakesTheMovesThatPayAndNoOthers() {
        Instance instance = Instances.of(BundledPlants.BUSY.batch("busy-60-flowtime"));
        List<Integer> previous = IntStream.range(0, instance.size()).boxed().toList();
        MoveCost cost = new MoveCost(50_000, previous, instance.size());
        SearchOptions options = TestLine.BRIEF.withGenerations(100);

        SequenceSearch.Result steady =
                SequenceSearch.run(instance.with(new Goal(instance.criterion(), 0, cost)), previous, options, 0);

        SequenceSearch.Result free = SequenceSearch.run(instance, previous, options, 0);
        assertThat(costOfMoves(steady, cost)).isBetween(1L, costOfMoves(free, cost) * 3 / 4);
        assertThat(steady.cost().value() + costOfMoves(steady, cost))
                .isLessThan(free.cost().value() + costOfMoves(free, cost))
                .isLessThan(SequenceSearch.unsearched(instance, previous).cost().value());
    }

    private static long costOfMoves(SequenceSearch.Result solution, MoveCost cost) {
        int[] sequence = solution.sequence().stream().mapToInt(job -> job).toArray();
        return cost.of(sequence, sequence.length, new int[sequence.length]);
    }

    private static TestLine line(Batch batch, int generations) {
        return new TestLine(batch.lineId(), TestLine.BRIEF.withGenerations(generations), 0);
    }
}
