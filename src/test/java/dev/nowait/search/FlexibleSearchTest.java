package dev.nowait.search;

import static dev.nowait.line.Events.at;
import static dev.nowait.line.Events.op;
import static dev.nowait.line.Events.order;
import static dev.nowait.line.Events.stages;
import static dev.nowait.line.Events.time;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.nowait.bench.instances.BundledPlants;
import dev.nowait.bench.instances.Instances;
import dev.nowait.bench.instances.Taillard;
import dev.nowait.board.Changes;
import dev.nowait.line.Events;
import dev.nowait.line.Events.BatchBuilder;
import dev.nowait.line.TestLine;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.LineSetup;
import dev.nowait.line.event.Schedule;
import dev.nowait.shop.Objective;
import dev.nowait.wire.BatchJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Books that are large enough to be swept or pushed. {@link TestLine} validates each schedule. */
class FlexibleSearchTest {
    private static final SearchOptions COUNTED =
            SearchOptions.defaults().withThreads(2).withGenerations(8);

    @ParameterizedTest
    @CsvSource({"week-100-flowtime, 5202240, 1.06, 0.85", "week-100-tardiness, 11280, 3, 0.02"})
    void aWeekIsNearTheBestKnownAndHasABound(String name, long best, double mostMultiple, double leastBound) {
        Schedule schedule = solve(BundledPlants.WEEKS.batch(name), COUNTED);

        assertThat((double) schedule.objectiveValue()).isLessThan(mostMultiple * best);
        assertThat(schedule.lowerBound()).isBetween((long) (leastBound * best), best);
    }

    @Test
    void theSameSeedGivesTheSameSweeps() {
        Batch week = BundledPlants.WEEKS.batch("week-100-tardiness");

        assertThat(solve(week, COUNTED).orders()).isEqualTo(solve(week, COUNTED).orders());
    }

    @Test
    void aBlockingFlowShopIsNearTheBestKnown() {
        Schedule schedule = solve(Instances.blocking(Taillard.batch("ta031")), COUNTED);

        assertThat((double) schedule.objectiveValue()).isLessThan(1.07 * 2980);
    }

    /** Refitting alone ends some 10% above these optima. */
    @ParameterizedTest
    @CsvSource({"la01, 793", "la03, 715"})
    void aBlockingJobShopIsNearItsOptimum(String name, long optimum) throws IOException {
        String shared = System.getProperty("nowait.shared");
        assumeTrue(shared != null, "-Dnowait.shared does not name the folder with the job shops");
        Batch shop = BatchJson.readAll(Files.readString(Path.of(shared, "machines/job-shops", name + ".json")))
                .getFirst();

        Schedule schedule = solve(Instances.blocking(shop), COUNTED.withGenerations(150));

        assertThat(schedule.objectiveValue()).isBetween(optimum, optimum * 103 / 100);
    }

    @Test
    void aHighMoveCostKeepsASweptPlanAndStillPlacesANewOrder() {
        Batch week = BundledPlants.WEEKS.batch("week-100-flowtime");
        LineSetup setup = Instances.setupOf(week).withMoveCost(1_000_000);
        TestLine line = new TestLine(week.lineId(), COUNTED, 0);
        Schedule first = line.send(List.of(part(week, "most", setup, 0, 99)));

        Schedule second = line.send(List.of(part(week, "last", setup, 99, 100)));

        assertThat(second.orders()).hasSize(100);
        assertThat(Changes.between(first, second).moved()).isEmpty();
    }

    /** Each day the oven is idle for the first hour, so it bakes 9 a day, and the last of 19 ends on the third morning. */
    @Test
    void theBoundKnowsThatAMachineIsIdleAsTheDayBegins() {
        BatchBuilder batch = at(0).line(stages("mix", "bake")
                .machine("mixers", 20, "mix")
                .objective(Objective.TOTAL_TARDINESS)
                .shift(null, null, "06:00", "16:00"));
        for (int index = 0; index < 19; index++) {
            batch.add(order("o" + index, op("mix", 3_600), op("bake", 3_600)).dueAt(time(34 * 3_600)));
        }

        Schedule schedule = new TestLine(Events.LINE, COUNTED, 0).send(batch);

        assertThat(schedule.objectiveValue()).isEqualTo(16 * 3_600);
        assertThat(schedule.optimal()).isTrue();
    }

    private static Schedule solve(Batch batch, SearchOptions options) {
        return new TestLine(batch.lineId(), options, 0).send(List.of(batch));
    }

    private static Batch part(Batch week, String id, LineSetup setup, int from, int to) {
        return week.sentAs(id, week.lineId(), week.asOf())
                .withLine(setup)
                .withOrders(week.orders().subList(from, to));
    }
}
