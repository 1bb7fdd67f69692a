package dev.nowait.bench.kafka;

import dev.nowait.bench.kafka.Traffic.Answer;
import java.util.List;
import java.util.Map;

/** What Kafka and the worker add to a solve: one line of 50 orders, one batch at a time. */
final class Latency implements Scenario {
    private static final long TIME_LIMIT_MS = 20;

    @Override
    public List<Figure> measure(Site site) throws InterruptedException {
        List<SampleLine> line = SampleLine.spread(1, 50, TIME_LIMIT_MS);
        int count = site.scaled(400);
        Samples solve = new Samples();
        Samples beyond = new Samples();
        try (Rig rig = site.rig(Map.of())) {
            rig.addWorker();
            for (int round = -site.scaled(150); round < count; round++) {
                Answer answer = rig.traffic().round(line).getFirst();
                if (round >= 0) {
                    solve.add(answer.solve());
                    beyond.add(answer.waits().getFirst().minus(answer.solve()));
                }
            }
        }
        return List.of(
                Figure.of(
                        "Solve of 50 orders in a " + TIME_LIMIT_MS + " ms box, median",
                        "%.0f ms",
                        solve.percentile(50)),
                Figure.of("Sent to readable, beyond the solve, median of " + count, "%.0f ms", beyond.percentile(50)),
                Figure.of("The same, 99th percentile", "%.0f ms", beyond.percentile(99)));
    }
}
