package dev.nowait.bench.kafka;

import dev.nowait.bench.kafka.Traffic.Answer;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/**
 * Two workers of one thread each against one. Every schedule costs the same number of generations, and each line has
 * one batch waiting at all times, so that none are folded.
 */
final class Scaling implements Scenario {
    private static final int ORDERS = 200;
    private static final long GENERATIONS = 300;

    @Override
    public List<Figure> measure(Site site) throws InterruptedException {
        List<SampleLine> lines = SampleLine.spread(Rig.PARTITIONS, ORDERS, null);
        try (Rig rig = site.rig(Map.of("NOWAIT_THREADS", "1", "NOWAIT_GENERATIONS", Long.toString(GENERATIONS)))) {
            rig.addWorker();
            double one = schedulesPerSecond(rig.traffic(), lines, site);
            rig.addWorker();
            double two = schedulesPerSecond(rig.traffic(), lines, site);
            return List.of(
                    Figure.of(
                            "One worker of one thread, " + GENERATIONS + " generations on " + ORDERS + " orders",
                            "%.2f schedules a second",
                            one),
                    Figure.of("Two such workers", "%.2f schedules a second", two),
                    Figure.of("Two against one", "%.2f times", two / one));
        }
    }

    private static double schedulesPerSecond(Traffic traffic, List<SampleLine> lines, Site site)
            throws InterruptedException {
        lines.forEach(traffic::send);
        keepBusy(traffic, site.scaled(10));
        long start = System.nanoTime();
        double rate = keepBusy(traffic, site.scaled(12)) / Samples.secondsSince(start);
        traffic.drain();
        return rate;
    }

    /** Ends on an answer, so that a stretch holds whole solves. Returns their number. */
    private static int keepBusy(Traffic traffic, int seconds) throws InterruptedException {
        long start = System.nanoTime();
        int schedules = 0;
        List<Answer> answers = List.of();
        while (answers.isEmpty() || Samples.secondsSince(start) < seconds) {
            answers = traffic.poll(Duration.ofMillis(500));
            for (Answer answer : answers) {
                long generations = answer.schedule().search().generations();
                if (generations != GENERATIONS) {
                    throw new IllegalStateException("A solve ran " + generations + " generations, not " + GENERATIONS);
                }
                schedules++;
                traffic.send(answer.line());
            }
        }
        return schedules;
    }
}
