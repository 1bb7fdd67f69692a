package dev.nowait.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.bench.instances.Instances;
import dev.nowait.bench.instances.Taillard;
import dev.nowait.search.Algorithm;
import dev.nowait.search.SearchOptions;
import dev.nowait.search.SequenceSearch;
import dev.nowait.shop.Goal;
import dev.nowait.shop.Instance;
import dev.nowait.shop.Objective;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Quality on the public instances, for a fixed amount of search so that a slow machine gives the same result. */
class TaillardTest {
    private static final SearchOptions OPTIONS = SearchOptions.defaults().withThreads(2);

    @Test
    void theGeneratorGivesThePublishedTimes() {
        assertThat(Taillard.names()).hasSize(120);
        assertThat(Taillard.batch("ta001").orders())
                .extracting(order -> order.operations().getFirst().seconds())
                .startsWith(54L, 83L, 15L, 71L, 77L);
    }

    @ParameterizedTest
    @CsvSource({
        "ta001, TOTAL_FLOWTIME, 15674",
        "ta021, TOTAL_FLOWTIME, 38597",
        "ta031, TOTAL_FLOWTIME, 75668",
        "ta051, TOTAL_FLOWTIME, 172740",
        "ta051, MAKESPAN, 6129",
        "ta071, MAKESPAN, 8055"
    })
    void findsAndProvesTheOptimum(String name, Objective objective, long optimum) {
        SequenceSearch.Result solution = solve(name, objective, OPTIONS.withGenerations(500_000));

        assertThat(solution.cost().value()).isEqualTo(optimum);
        assertThat(solution.optimal()).isTrue();
        assertThat(solution.generations()).as("a proof ends the search").isLessThan(500_000);
    }

    @Test
    void fiveHundredOrdersComeWithinOnePerCentOfTheBestKnown() {
        long bestKnown = 11_213_889;

        SequenceSearch.Result solution = solve("ta111", Objective.TOTAL_FLOWTIME, OPTIONS.withGenerations(15_000));

        assertThat(solution.cost().value()).isLessThan(bestKnown * 101 / 100);
        assertThat(solution.lowerBound()).isBetween(bestKnown * 96 / 100, bestKnown);
    }

    @Test
    void thePapersAlgorithmLandsNearThePapersFigure() {
        long papers = 178_630;

        SequenceSearch.Result solution = solve(
                "ta051",
                Objective.TOTAL_FLOWTIME,
                OPTIONS.withAlgorithm(Algorithm.PAPER).withRuns(10));

        assertThat(solution.generations()).isEqualTo(10 * 100_000);
        assertThat(solution.cost().value()).isBetween(papers * 98 / 100, papers * 102 / 100);
    }

    private static SequenceSearch.Result solve(String name, Objective objective, SearchOptions options) {
        Instance instance = Instances.of(Taillard.batch(name));
        return SequenceSearch.run(
                new Instance(instance.floor(), instance.jobs(), Goal.of(objective)), List.of(), options, 0);
    }
}
