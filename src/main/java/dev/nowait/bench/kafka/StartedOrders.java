package dev.nowait.bench.kafka;

import dev.nowait.bench.instances.GeneratedBakery;
import dev.nowait.bench.instances.StartedBook;
import dev.nowait.bench.kafka.Traffic.Answer;
import dev.nowait.line.event.Batch;
import dev.nowait.shop.Objective;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** A line whose 5,000 orders are all reported as started at once, and a small line beside it in the same worker. */
final class StartedOrders implements Scenario {
    @Override
    public List<Figure> measure(Site site) throws InterruptedException {
        Batch book = GeneratedBakery.batch(site.scaled(5_000), Objective.TOTAL_TARDINESS, 1);
        List<Batch> batches = StartedBook.of(book, 10);
        SampleLine small = SampleLine.spread(1, 50, 20L).getFirst();
        Samples large = new Samples();
        Samples beside = new Samples();
        try (Rig rig = site.rig(Map.of())) {
            rig.addWorker();
            Traffic traffic = rig.traffic();
            traffic.send(batches.get(0), book.orders().size());
            traffic.round(List.of(small));
            traffic.send(batches.get(1), book.orders().size());
            traffic.send(small);
            while (traffic.backlog() > 0) {
                for (Answer answer : traffic.poll(Duration.ofMillis(100))) {
                    boolean isSmall = answer.schedule().lineId().equals(small.id());
                    (isSmall ? beside : large).add(answer.waits().getFirst());
                    if (isSmall && traffic.backlog() > 0) {
                        traffic.send(small);
                    }
                }
            }
        }
        return List.of(
                Figure.of(
                        "Sent to readable, for " + book.orders().size() + " orders reported as started",
                        "%.0f ms",
                        large.percentile(100)),
                Figure.of("A line of 50 orders meanwhile, median", "%.0f ms", beside.percentile(50)),
                Figure.of("The same, at worst", "%.0f ms", beside.percentile(100)));
    }
}
