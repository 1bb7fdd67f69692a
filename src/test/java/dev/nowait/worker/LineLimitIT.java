package dev.nowait.worker;

import static dev.nowait.harness.Batches.add;
import static dev.nowait.worker.Books.retirement;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.harness.History.DeadLetter;
import dev.nowait.harness.Plant;
import dev.nowait.line.event.Batch;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** A partition with room for two lines. */
class LineLimitIT {
    @AutoClose
    private final Plant plant = Plant.open()
            .set("NOWAIT_PARTITIONS", "1")
            .set("NOWAIT_MAX_LINES_PER_PARTITION", "2")
            .createTopics();

    @Test
    void aNewLinePastTheLimitIsRefusedUntilAnotherRetires() {
        Batch invalid = add("invalid", "x", "A", "A");
        plant.send(add("a1", "a", "A"), invalid, add("b1", "b", "A"), add("c1", "c", "A"), add("a2", "a", "B"));
        plant.send(retirement("b2", "b"), add("c2", "c", "B"), add("b3", "b", "C"));

        try (var worker = new InProcessWorker(plant)) {
            assertThat(plant.awaitSchedule("c2").orders()).hasSize(1);
            assertThat(plant.awaitSchedule("a2").orders()).hasSize(2);
            assertThat(plant.awaitDeadLetters(3))
                    .extracting(DeadLetter::reason)
                    .satisfiesExactlyInAnyOrder(
                            reason -> assertThat(reason).contains("listed twice"),
                            reason -> assertThat(reason)
                                    .contains("\"c\"", "limit of 2 lines", "NOWAIT_MAX_LINES_PER_PARTITION"),
                            reason -> assertThat(reason).contains("\"b\"", "limit of 2 lines"));

            plant.send(retirement("a3", "a"));
            plant.await(
                    "the gauges", () -> worker.gauge("nowait.lines") == 1 && worker.gauge("nowait.open.orders") == 1);
        }
    }

    @Test
    void theLastRetiredLinesCarryOnTheirRevisionsAndEarlierOnesAreForgotten() {
        try (var _ = new InProcessWorker(plant)) {
            for (String line : List.of("a", "b", "c")) {
                plant.send(retirement("end of " + line, line));
                plant.awaitSchedule("end of " + line);
            }
            plant.send(add("b again", "b", "A"));
            assertThat(plant.awaitSchedule("b again").revision()).isEqualTo(2);
        }

        try (var worker = new InProcessWorker(plant)) {
            plant.await("the restore", () -> worker.gauge("nowait.partitions") == 1 && worker.isReady());
            assertThat(worker.gauge("nowait.lines")).isEqualTo(1);
            plant.send(add("a again", "a", "A"));
            assertThat(plant.awaitSchedule("a again").revision()).isEqualTo(1);
        }
    }
}
