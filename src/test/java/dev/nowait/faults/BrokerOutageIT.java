package dev.nowait.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.harness.Batches;
import dev.nowait.harness.Command;
import dev.nowait.harness.Plant;
import dev.nowait.harness.TestKafka;
import dev.nowait.local.LocalBroker;
import dev.nowait.local.WorkerProcess;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BrokerOutageIT {
    @Test
    void aWorkerSaysOnceThatItsBrokerIsDownAndGoesOnWhenItIsBack(@TempDir Path dir) throws Exception {
        try (LocalBroker broker = TestKafka.own(dir, Map.of());
                Plant plant = Plant.on(broker.bootstrapServers())) {
            WorkerProcess worker = plant.launchWorker();
            assertOutageNoticed(plant, worker, 1);

            broker.start();
            worker.awaitReady();
            plant.send(Batches.add("before", "oven", "A"));
            plant.awaitSchedule("before");

            try (Command watch = Command.start(dir, plant.environment(), "watch")) {
                watch.awaitOutput("revision 1");
                broker.close();
                assertOutageNoticed(plant, worker, 2);

                broker.start();
                plant.send(Batches.add("after", "oven", "B"));
                assertThat(plant.awaitSchedule("after").orders()).hasSize(2);
                watch.awaitOutput("revision 2");
            }
            worker.awaitReady();
            plant.assertPromisesKept();
            assertThat(complaints(worker)).hasSize(2).allMatch(line -> line.contains(broker.bootstrapServers()));
            assertThat(worker.log()).doesNotContain("\tat ");
        }
    }

    private static void assertOutageNoticed(Plant plant, WorkerProcess worker, int outages) {
        plant.await("a word on the outage", () -> complaints(worker).size() >= outages);
        assertThat(worker.isReady()).isFalse();
        plant.await("the worker to count as alive", () -> worker.answers("q/health/live"));
    }

    private static List<String> complaints(WorkerProcess worker) {
        return worker.log()
                .lines()
                .filter(line -> line.contains(" WARN ") || line.contains(" ERROR "))
                .toList();
    }
}
