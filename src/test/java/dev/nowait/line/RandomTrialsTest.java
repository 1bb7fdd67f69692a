package dev.nowait.line;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.board.Changes;
import dev.nowait.board.TrialAnswer;
import dev.nowait.kafka.Settings;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Schedule;
import dev.nowait.search.SearchOptions;
import dev.nowait.whatif.Trial;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class RandomTrialsTest {
    private static final Settings SETTINGS = Settings.of(Map.of("NOWAIT_MAX_AHEAD_SECONDS", "100000000"));
    private static final SearchOptions SEARCH = TestLine.BRIEF.withGenerations(3);

    static Stream<RandomProperty> properties() {
        return RandomProperty.forEachPlant(
                "trial-", 14, List.of(), RandomTrialsTest::aTrialOnTheStoredStateForetellsTheNextScheduleAndItsChanges);
    }

    @TestFactory
    Stream<DynamicTest> eachPropertyHolds() {
        return properties().map(RandomProperty::asTest);
    }

    private static void aTrialOnTheStoredStateForetellsTheNextScheduleAndItsChanges(RandomCase one, RandomPlant plant) {
        RandomNews news = new RandomNews(one.random, plant);
        TestLine line = one.line(SEARCH, 0);

        for (int offer = 0; offer < 10; offer++) {
            Schedule before = line.latest();
            List<Batch> folded = news.next(before);
            Trial trial = new Trial(line.state(), SETTINGS);
            Schedule real = line.offer(folded).orElse(null);
            if (real != null && before != null) {
                folded.stream()
                        .filter(batch -> real.batchIds().contains(batch.batchId()))
                        .forEach(batch -> trial.apply(batch, Events.ZERO));
                TrialAnswer answer = TrialAnswer.of(trial, trial.plan(SEARCH), false);

                one.covers(RandomCase.REAL);
                assertThat(answer.schedule().orders()).isEqualTo(real.orders());
                assertThat(answer.changes()).isEqualTo(Changes.between(before, real));
            }
        }
    }
}
