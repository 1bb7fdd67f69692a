package dev.nowait.worker;

import static dev.nowait.harness.Batches.add;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.harness.Plant;
import dev.nowait.line.event.Schedule;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Lines that share threads, and workers that share partitions. */
class SharingIT {
    private final Plant plant = Plant.open().set("NOWAIT_THREADS", "2");

    @AfterEach
    void close() {
        plant.close();
    }

    @Test
    void aFiveMinuteSolveOnAllThreadsHoldsUpNoOtherLine() {
        try (var worker = new InProcessWorker(plant.createTopics())) {
            plant.send(Books.random("lone", "lone", 100, 10, 50));
            assertThat(plant.awaitSchedule("lone").search().threads()).isEqualTo(2);

            plant.send(Books.random("long", Books.lineAt(0, "long"), 400, 20, 300_000));
            plant.await("the long solve", () -> worker.gauge("nowait.oldest.unplanned.batch.age.seconds") > 0.3);
            plant.send(add("beside", Books.lineAt(0, "beside"), "A"), add("apart", Books.lineAt(1, "apart"), "A"));
            plant.awaitSchedule("beside");
            plant.awaitSchedule("apart");

            assertThat(plant.schedules()).flatExtracting(Schedule::batchIds).doesNotContain("long");
        }
    }

    @Test
    void aFixedAmountOfSearchReplacesTheBox() {
        try (var _ = new InProcessWorker(plant.set("NOWAIT_GENERATIONS", "20").createTopics())) {
            plant.send(Books.random("fixed", "line", 200, 10, 300_000));

            assertThat(plant.awaitSchedule("fixed").search().generations()).isEqualTo(20);
        }
    }

    @Test
    void workersWithoutAPartitionAreReadyToo() {
        plant.set("NOWAIT_PARTITIONS", "1").createTopics();
        try (var one = new InProcessWorker(plant);
                var other = new InProcessWorker(plant)) {
            plant.await("both to be ready", () -> one.isReady() && other.isReady());
            plant.send(add("1", "line", "A"));

            plant.assertPromisesKept();
            assertThat(one.gauge("nowait.partitions") + other.gauge("nowait.partitions"))
                    .isOne();
        }
    }
}
