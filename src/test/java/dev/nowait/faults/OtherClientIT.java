package dev.nowait.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.nowait.bench.instances.Taillard;
import dev.nowait.harness.Plant;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Schedule;
import dev.nowait.local.ChildProcess;
import dev.nowait.local.WorkerProcess;
import dev.nowait.shop.Order;
import dev.nowait.wire.BatchJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

/** The main job from end to end, sent by kcat, whose hash puts a key on another partition than Java's does. */
@Isolated("the search must reach the optimum within its time box")
class OtherClientIT {
    private static final long OPTIMUM_OF_TA051 = 172_740;

    @Test
    void ta051ComesBackOptimalAndItsBookOutlivesTheWorker() throws Exception {
        assumeTrue(new ProcessBuilder("sh", "-c", "command -v kcat").start().waitFor() == 0, "kcat is not installed");
        Batch ta051 = Taillard.batch("ta051");
        try (Plant plant = Plant.open().atFullSpeed()) {
            WorkerProcess worker = plant.startWorker();

            Schedule first = sendByKcat(plant, ta051);
            assertThat(first.totalFlowtimeSeconds()).isEqualTo(OPTIMUM_OF_TA051);

            Schedule second = sendByKcat(plant, oneMore(ta051, "51"));
            assertThat(second.revision()).isEqualTo(2);
            assertThat(second.orders()).hasSize(51);

            worker.terminate();
            worker.awaitExit(Plant.PATIENCE);
            plant.launchWorker();
            Schedule third = sendByKcat(plant, oneMore(ta051, "52"));
            assertThat(third.revision()).isEqualTo(3);
            assertThat(third.orders()).hasSize(52);
            plant.assertPromisesKept();
        }
    }

    private static Batch oneMore(Batch book, String orderId) {
        List<Order> orders =
                List.of(Order.plain(orderId, book.orders().getFirst().operations()));
        return new Batch("add-" + orderId, book.lineId(), book.asOf(), null, orders, List.of(), List.of(), null);
    }

    private static Schedule sendByKcat(Plant plant, Batch batch) throws IOException, InterruptedException {
        Path file = Files.write(plant.dir().resolve(batch.batchId() + ".json"), BatchJson.write(batch));
        String servers = plant.settings().bootstrapServers();
        String topic = plant.settings().batchesTopic();
        ProcessBuilder command =
                new ProcessBuilder("kcat", "-P", "-b", servers, "-t", topic, "-k", batch.lineId(), file.toString());
        try (ChildProcess kcat = new ChildProcess(command, plant.dir().resolve("kcat.log"))) {
            assertThat(kcat.awaitExit(Plant.PATIENCE)).as(kcat::log).isZero();
        }
        plant.expect(batch, 0); // which partition does not matter, as long as it is always the same
        return plant.awaitSchedule(batch.batchId());
    }
}
