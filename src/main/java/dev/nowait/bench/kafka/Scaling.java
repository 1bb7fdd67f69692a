package dev.nowait.bench.kafka;

import dev.nowait.bench.kafka.Traffic.Answer;
import dev.nowait.local.WorkerProcess;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/**
 * Two workers of one thread each against one. Every schedule costs the same number of generations, and each line has
 * one batch waiting at all times, so that none are folded.
 */
final class Scaling implements Scenario {
    private static final int ORDERS = 200;

    /** About a third of the default box. Much less, and the broker and the load weigh on the cores as much as the search. */
    private static final long GENERATIONS = 10_000;

    /** Until the JIT has finished it takes half a core, which one worker can spare and two cannot. */
    private static final int WARM_UP_SECONDS = 60;

    @Override
    public List<Figure> measure(Site site) throws InterruptedException {
        List<SampleLine> lines = SampleLine.spread(Rig.PARTITIONS, ORDERS, null);
        try (Rig rig = site.rig(Map.of("NOWAIT_THREADS", "1", "NOWAIT_GENERATIONS", Long.toString(GENERATIONS)))) {
            rig.addWorker();
            WorkerProcess second = rig.addWorker();
            double two = schedulesPerSecond(rig.traffic(), lines, site.scaled(WARM_UP_SECONDS), site);
            second.terminate();
            second.awaitExit(Duration.ofMinutes(1));
            double one = schedulesPerSecond(rig.traffic(), lines, site.scaled(4), site);
            return List.of(
                    Figure.of(
                            "One worker of one thread, " + GENERATIONS + " generations on " + ORDERS + " orders",
                            "%.2f schedules a second",
                            one),
                    Figure.of("Two such workers", "%.2f schedules a second", two),
                    Figure.of("Two against one", "%.2f times", two / one));
        }
    }

    private static double schedulesPerSecond(Traffic traffic, List<SampleLine> lines, int settling, Site site)
            throws InterruptedException {
        lines.forEach(traffic::send);
        keepBusy(traffic, settling);
        long start = System.nanoTime();
        double rate = keepBusy(traffic, site.scaled(20)) / Samples.secondsSince(start);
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
