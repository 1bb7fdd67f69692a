package dev.nowait.bench.kafka;

import dev.nowait.local.WorkerProcess;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * One of two workers ends while every partition has work. The clock runs from the signal until every line has a
 * schedule for a batch sent after it. All of Kafka's timeouts are the product's defaults.
 */
final class Failover implements Scenario {
    private static final long TIME_LIMIT_MS = 100;

    @Override
    public List<Figure> measure(Site site) throws InterruptedException {
        List<SampleLine> lines = SampleLine.spread(Rig.PARTITIONS, 50, TIME_LIMIT_MS);
        try (Rig rig = site.rig(Map.of())) {
            rig.addWorker();
            double killed = recovery(rig, lines, WorkerProcess::kill);
            double terminated = recovery(rig, lines, WorkerProcess::terminate);
            return List.of(
                    Figure.of("Every line's next schedule after `kill -9`", "%.1f s", killed),
                    Figure.of("Every line's next schedule after SIGTERM", "%.1f s", terminated));
        }
    }

    private static double recovery(Rig rig, List<SampleLine> lines, Consumer<WorkerProcess> signal)
            throws InterruptedException {
        Traffic traffic = rig.traffic();
        WorkerProcess victim = rig.addWorker();
        traffic.round(lines);
        lines.forEach(traffic::send);
        Thread.sleep(TIME_LIMIT_MS);
        long start = System.nanoTime();
        signal.accept(victim);
        // Until it is gone, the old owner could still answer, and the handover would not be measured.
        victim.awaitExit(Duration.ofMinutes(1));
        traffic.round(lines);
        return Samples.secondsSince(start);
    }
}
