package dev.nowait.worker;

import static dev.nowait.harness.Batches.add;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.harness.Batches;
import dev.nowait.harness.Plant;
import dev.nowait.line.Draft;
import dev.nowait.line.event.Batch;
import dev.nowait.worker.runtime.Clients;
import dev.nowait.worker.runtime.WorkerClock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** A worker on a clock that moves only when the test moves it. */
class ClockIT {
    private static final Instant NOW = Batches.START.minus(Duration.ofDays(2));

    private final AtomicLong nanos = new AtomicLong();
    private final WorkerClock clock = new WorkerClock(InstantSource.fixed(NOW), nanos::get);

    @AutoClose
    private final Plant plant = Plant.open().set("NOWAIT_PARTITIONS", "1").createTopics();

    @Test
    void itsDateStartsAPlanAndRefusesABatchFromTheFuture() {
        Batch undated = new Batch("undated", "a", null, null, List.of(Batches.order("A")), List.of(), List.of(), 20L);
        plant.send(undated, add("two days ahead", "b", "A"));

        try (var _ = new InProcessWorker(new Clients(plant.settings()), Draft::replan, Plant.PATIENCE, clock)) {
            assertThat(plant.awaitSchedule("undated").planStart()).isEqualTo(NOW);
            assertThat(plant.awaitDeadLetters(1).getFirst().reason()).contains("the worker's clock (" + NOW + ")");
        }
    }

    @Test
    void anActivityThatIsSilentForOverTwoMinutesFailsLiveness() {
        try (var worker = new InProcessWorker(new Clients(plant.settings()), Draft::replan, Plant.PATIENCE, clock)) {
            worker.health().beat("Waiting");

            nanos.addAndGet(Duration.ofMinutes(2).toNanos());
            assertThat(worker.health().whyNotAlive()).isEmpty();
            nanos.incrementAndGet();
            plant.await("the stall", () -> worker.health().whyNotAlive().equals(Optional.of("Waiting has stalled")));
        }
    }
}
