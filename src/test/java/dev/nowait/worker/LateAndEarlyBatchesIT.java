package dev.nowait.worker;

import static dev.nowait.harness.Batches.add;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.harness.Batches;
import dev.nowait.harness.History.DeadLetter;
import dev.nowait.harness.Plant;
import dev.nowait.kafka.Home;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.CloseReason;
import dev.nowait.line.event.Schedule.ClosedOrder;
import dev.nowait.line.event.Schedule.PlannedOrder;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Batches that a worker gets long after their time, or before it. The worker's date is in the test's hands. */
class LateAndEarlyBatchesIT {
    private final Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
    private final Instant earlier = now.minus(Duration.ofHours(4));

    private final AtomicReference<Instant> date = new AtomicReference<>(now);

    @AutoClose
    private final Plant plant = Plant.open().set("NOWAIT_PARTITIONS", "2").createTopics();

    @Test
    void afterAnOutageNoLiveLineIsPlannedIntoThePastButAReplayKeepsItsTimes() {
        send(earlier, at(earlier, add("home-1", "home", "A")));
        Books.sendAt(plant, 1 - Home.partition("stray", 2), earlier, at(earlier, add("stray-1", "stray", "A")));
        send(now, add("replay-1", "replay", "A"));
        Instant lately = now.minusSeconds(300);
        send(lately, at(lately, add("prompt-1", "prompt", "A")));

        try (var _ = new InProcessWorker(plant, date::get)) {
            for (String line : List.of("home", "stray")) {
                Schedule first = plant.awaitSchedule(line + "-1");
                assertThat(first.orders().getFirst().start()).isEqualTo(now);
                assertThat(first.warnings()).singleElement().asString().contains("waited 240 minutes for a worker");
                send(now, at(now.plusSeconds(10), add(line + "-2", line)));
                assertThat(plant.awaitSchedule(line + "-2").closed()).isEmpty();
            }
            assertThat(plant.awaitSchedule("prompt-1").planStart()).isEqualTo(lately);
            assertThat(plant.awaitSchedule("replay-1").planStart()).isEqualTo(Batches.START);
            assertThat(plant.awaitSchedule("replay-1").warnings()).isEmpty();

            send(now, at(Batches.START.plus(Duration.ofHours(4)), add("replay-2", "replay")));
            assertThat(plant.awaitSchedule("replay-2").closed())
                    .containsExactly(new ClosedOrder("A", CloseReason.ASSUMED_COMPLETED));
        }
    }

    @Test
    void newsFromTheOutageComeBeforeTheTimeThatHasPassedSince() {
        date.set(earlier);
        send(earlier, at(earlier, add("planned", "line", "A", "B")));
        try (var _ = new InProcessWorker(plant, date::get)) {
            assertThat(plant.awaitSchedule("planned").orders())
                    .allMatch(order -> order.end().isBefore(now));
        }
        Instant soon = earlier.plusSeconds(1);
        IntStream.range(0, 100).forEach(tick -> send(soon, at(soon, add("tick-" + tick, "line"))));
        send(soon, new Batch("last", "line", soon, null, List.of(), List.of("B"), List.of(), 20L));

        date.set(now);
        try (var _ = new InProcessWorker(plant, date::get)) {
            assertThat(plant.awaitSchedule("last").closed())
                    .containsExactlyInAnyOrder(
                            new ClosedOrder("A", CloseReason.ASSUMED_COMPLETED),
                            new ClosedOrder("B", CloseReason.CANCELLED));
        }
    }

    /** Here the sender's own queue held the batch back, so its record's timestamp does not show that it was live. */
    @Test
    void nobodyFollowedAPlanBeforeItWasPublished() {
        send(now, at(earlier, add("late", "line", "A")));
        try (var _ = new InProcessWorker(plant, date::get)) {
            assertThat(plant.awaitSchedule("late").orders().getFirst().end()).isBefore(now);
        }

        send(now, at(now, add("next", "line")));
        try (var _ = new InProcessWorker(plant, date::get)) {
            assertThat(plant.awaitSchedule("next").orders())
                    .extracting(PlannedOrder::start)
                    .containsExactly(now);
        }
    }

    @Test
    void aSendersClockThatIsAheadGetsAWarningAndPastTheLimitARefusal() {
        for (int seconds : List.of(300, 301, 3_600, 3_601)) {
            send(now, at(now.plusSeconds(seconds), add("by " + seconds, "line " + seconds, "A")));
        }

        try (var _ = new InProcessWorker(plant.set("NOWAIT_MAX_AHEAD_SECONDS", "3600"), date::get)) {
            assertThat(plant.awaitSchedule("by 300").warnings()).isEmpty();
            assertThat(plant.awaitSchedule("by 301").warnings())
                    .singleElement()
                    .asString()
                    .contains("\"by 301\"", "5 minutes ahead of the worker's clock");
            assertThat(plant.awaitSchedule("by 3600").warnings())
                    .singleElement()
                    .asString()
                    .contains("60 minutes ahead");
            assertThat(plant.awaitDeadLetters(1))
                    .singleElement()
                    .extracting(DeadLetter::reason)
                    .asString()
                    .contains(now.plusSeconds(3_601).toString(), "limit of 3,600 seconds");
        }
    }

    private void send(Instant timestamp, Batch batch) {
        Books.sendAt(plant, Home.partition(batch.lineId(), 2), timestamp, batch);
    }

    private static Batch at(Instant asOf, Batch batch) {
        return batch.sentAs(batch.batchId(), batch.lineId(), asOf);
    }
}
