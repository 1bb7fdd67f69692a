package dev.nowait.whatif;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.harness.Batches;
import dev.nowait.kafka.Settings;
import dev.nowait.line.Draft;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Schedule;
import dev.nowait.line.state.LineState;
import dev.nowait.search.SearchOptions;
import dev.nowait.search.run.Observer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class YieldingSearchTest {
    private static final Batch LARGE = Batches.add(
            "b", "line", IntStream.range(0, 60).mapToObj(String::valueOf).toArray(String[]::new));

    private final RealReplans replans = new RealReplans();

    @Test
    void aTrialDoesNotSearchWhileARealReplanRunsAndSaysSo() {
        Draft real = new Draft(LineState.empty("line"));
        real.apply(LARGE, Batches.START);
        YieldingSearch search = search(LARGE.withTimeLimitMs(200L), Map.of());
        List<Schedule> tried = new ArrayList<>();

        replans.replan(real, SearchOptions.defaults().withThreads(1).withObserver(new Observer() {
            @Override
            public synchronized boolean wantsStop() {
                if (tried.isEmpty()) {
                    tried.add(search.run(0, () -> false));
                }
                return true;
            }
        }));

        assertThat(tried.getFirst().orders()).hasSize(60);
        assertThat(tried.getFirst().search().generations()).isZero();
        assertThat(search.wasCutShort()).isTrue();
    }

    @Test
    void withTheWorkerToItselfItSearchesInFull() {
        YieldingSearch search = search(LARGE, Map.of("NOWAIT_GENERATIONS", "5"));

        assertThat(search.run(0, () -> false).search().generations()).isPositive();
        assertThat(search.wasCutShort()).isFalse();
    }

    @Test
    void aLongTimeBoxIsCutAndASearchThatNobodyWaitsForEnds() {
        YieldingSearch search = search(LARGE.withTimeLimitMs(300_000L), Map.of());

        assertThat(search.box()).hasSeconds(2);
        assertThat(search.run(0, () -> true).search().generations()).isZero();
        assertThat(search.wasCutShort()).isTrue();
    }

    private YieldingSearch search(Batch batch, Map<String, String> settings) {
        Trial trial = new Trial(LineState.empty("line"), Settings.of(settings));
        trial.apply(batch, Batches.START);
        return new YieldingSearch(trial, 1, replans);
    }
}
