package dev.nowait.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.nowait.bench.instances.GeneratedBakery;
import dev.nowait.line.TestLine;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Schedule;
import dev.nowait.search.SearchOptions;
import dev.nowait.shop.Objective;
import dev.nowait.wire.BatchJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Flexible lines that are large enough for machines to be pooled. The validator checks each plan. */
class BakeriesTest {
    @ParameterizedTest
    @CsvSource({"bk15, 471", "bk50, 990"})
    void aRealBakeryIsDoneInTime(String name, long minutes) throws IOException {
        String shared = System.getProperty("nowait.shared");
        assumeTrue(shared != null, "Set nowait.shared to a folder that holds machines/bakeries/");
        Batch batch = BatchJson.readAll(Files.readString(Path.of(shared, "machines", "bakeries", name + ".json")))
                .getFirst();

        assertThat(solve(batch, 300).objectiveValue()).isLessThanOrEqualTo(60 * minutes);
    }

    @ParameterizedTest
    @EnumSource(Objective.class)
    void breedingImprovesOnTheFirstPlans(Objective objective) {
        Batch batch = GeneratedBakery.batch(40, objective, 1);

        assertThat(solve(batch, 40).objectiveValue()).isLessThan(solve(batch, 1).objectiveValue());
    }

    @Test
    void aCountedSearchOnTwoThreadsRepeats() {
        Batch batch = GeneratedBakery.batch(30, Objective.TOTAL_FLOWTIME, 2);

        assertThat(solve(batch, 20).orders()).isEqualTo(solve(batch, 20).orders());
    }

    private static Schedule solve(Batch batch, int generations) {
        SearchOptions options = SearchOptions.defaults().withThreads(2).withGenerations(generations);
        return new TestLine(batch.lineId(), options, 0).send(List.of(batch));
    }
}
