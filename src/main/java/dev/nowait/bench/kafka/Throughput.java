package dev.nowait.bench.kafka;

import dev.nowait.bench.kafka.Traffic.Answer;
import dev.nowait.local.WorkerProcess;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** One worker under a steady flow of amendments to 100 lines of 20 orders, sent whether or not it keeps up. */
final class Throughput implements Scenario {
    private static final Duration TICK = Duration.ofMillis(5);

    private final int rate;

    Throughput(int rate) {
        this.rate = rate;
    }

    /** What came back in a stretch of time. */
    private static final class Stretch {
        final Samples waits = new Samples();
        final Samples solves = new Samples();
        long batches;
        long schedules;
        int peakBacklog;
        double seconds;
    }

    @Override
    public List<Figure> measure(Site site) throws InterruptedException {
        List<SampleLine> lines = SampleLine.spread(100, 20, null);
        try (Rig rig = site.rig(Map.of())) {
            Traffic traffic = rig.traffic();
            WorkerProcess worker = rig.addWorker();
            traffic.round(lines);
            offer(traffic, lines, site.scaled(12));
            traffic.drain(); // or what is left of the warm-up would count as planned in time
            double busyBefore = processorSeconds(worker);
            Stretch first = offer(traffic, lines, site.scaled(10));
            Stretch second = offer(traffic, lines, site.scaled(10));
            double busy = processorSeconds(worker) - busyBefore;
            long stopped = System.nanoTime();
            traffic.drain();
            double draining = Samples.secondsSince(stopped);
            double seconds = first.seconds + second.seconds;
            return List.of(
                    Figure.of(
                            "Batches planned, of " + rate + " offered a second",
                            "%.0f a second",
                            (first.batches + second.batches) / seconds),
                    Figure.of(
                            "Schedules published for them",
                            "%.0f a second",
                            (first.schedules + second.schedules) / seconds),
                    Figure.of(
                            "Sent to readable in the second half, median and 99th percentile",
                            "%.0f ms, %.0f ms",
                            second.waits.percentile(50),
                            second.waits.percentile(99)),
                    Figure.of(
                            "Largest backlog in the first and the second half",
                            "%d, %d batches: %s",
                            first.peakBacklog,
                            second.peakBacklog,
                            verdict(first, second)),
                    Figure.of("Solve in the default box, median", "%.0f ms", second.solves.percentile(50)),
                    Figure.of(
                            "The worker's processor time",
                            "%.2f cores, %.1f ms a schedule",
                            busy / seconds,
                            1e3 * busy / (first.schedules + second.schedules)),
                    Figure.of("Backlog cleared after the last batch", "%.1f s", draining));
        }
    }

    private static double processorSeconds(WorkerProcess worker) {
        return worker.handle()
                .info()
                .totalCpuDuration()
                .map(time -> time.toMillis() / 1e3)
                .orElse(Double.NaN);
    }

    /** A worker that falls short of the rate by a twentieth or more shows as growing. */
    private String verdict(Stretch first, Stretch second) {
        return second.peakBacklog - first.peakBacklog < rate * second.seconds / 20 ? "bounded" : "GROWING";
    }

    private Stretch offer(Traffic traffic, List<SampleLine> lines, int seconds) throws InterruptedException {
        Stretch stretch = new Stretch();
        long start = System.nanoTime();
        long sent = 0;
        while (stretch.seconds < seconds) {
            for (double due = Samples.secondsSince(start) * rate; sent < due; sent++) {
                traffic.send(lines.get((int) (sent % lines.size())));
            }
            stretch.peakBacklog = Math.max(stretch.peakBacklog, traffic.backlog());
            for (Answer answer : traffic.poll(TICK)) {
                stretch.schedules++;
                stretch.solves.add(answer.solve());
                stretch.batches += answer.waits().size();
                answer.waits().forEach(stretch.waits::add);
            }
            stretch.seconds = Samples.secondsSince(start);
        }
        return stretch;
    }
}
