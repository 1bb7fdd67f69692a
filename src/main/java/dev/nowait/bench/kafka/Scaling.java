package dev.nowait.bench.kafka;

import dev.nowait.bench.kafka.Traffic.Answer;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/**
 * Two workers of one thread each against one. Every schedule costs the same number of generations, and each line has
 * one batch waiting at all times, so that none are folded. The two groups take turns, since a shared machine's speed
 * drifts by more than the effect that is measured.
 */
final class Scaling implements Scenario {
    private static final int ORDERS = 200;
    private static final int ROUNDS = 8;

    /** About a third of the default box. With much less, the broker and the load weigh as much as the search. */
    private static final long GENERATIONS = 10_000;

    /** For each worker. Until the JIT has finished it takes half a core, which one worker can spare and two cannot. */
    private static final int WARM_UP_SECONDS = 25;

    @Override
    public List<Figure> measure(Site site) throws InterruptedException {
        Map<String, String> settings = Map.of("NOWAIT_THREADS", "1", "NOWAIT_GENERATIONS", Long.toString(GENERATIONS));
        try (Rig single = site.rig(settings);
                Rig pair = site.rig(settings)) {
            Group one = new Group(single, 1, site);
            Group two = new Group(pair, 2, site);
            for (int round = 0; round < site.scaled(ROUNDS); round++) {
                one.measureRound();
                two.measureRound();
            }
            return List.of(
                    Figure.of(
                            "One worker of one thread, " + GENERATIONS + " generations on " + ORDERS + " orders",
                            "%.2f schedules a second",
                            one.rate()),
                    Figure.of("Two such workers", "%.2f schedules a second", two.rate()),
                    Figure.of("Two against one", "%.2f times", two.rate() / one.rate()));
        }
    }

    /** A warm consumer group and its running totals. */
    private static final class Group {
        private static final int ROUND_SECONDS = 4;

        private final List<SampleLine> lines = SampleLine.spread(Rig.PARTITIONS, ORDERS, null);
        private final Traffic traffic;
        private int schedules;
        private double seconds;

        Group(Rig rig, int workers, Site site) throws InterruptedException {
            traffic = rig.traffic();
            for (int worker = 0; worker < workers; worker++) {
                rig.addWorker();
            }
            lines.forEach(traffic::send);
            keepBusy(site.scaled(workers * WARM_UP_SECONDS));
            traffic.drain();
        }

        void measureRound() throws InterruptedException {
            lines.forEach(traffic::send);
            keepBusy(1); // until the workers have fallen out of step
            long start = System.nanoTime();
            schedules += keepBusy(ROUND_SECONDS);
            seconds += Samples.secondsSince(start);
            traffic.drain();
        }

        double rate() {
            return schedules / seconds;
        }

        /** Ends on an answer, so that a stretch holds whole solves. Returns their number. */
        private int keepBusy(int atLeastSeconds) throws InterruptedException {
            long start = System.nanoTime();
            int answered = 0;
            List<Answer> answers = List.of();
            while (answers.isEmpty() || Samples.secondsSince(start) < atLeastSeconds) {
                answers = traffic.poll(Duration.ofMillis(500));
                for (Answer answer : answers) {
                    long generations = answer.schedule().search().generations();
                    if (generations != GENERATIONS) {
                        throw new IllegalStateException(
                                "A solve ran " + generations + " generations, not " + GENERATIONS);
                    }
                    answered++;
                    traffic.follow(answer);
                }
            }
            return answered;
        }
    }
}
