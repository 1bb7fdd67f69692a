package dev.nowait.bench.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nowait.local.WorkerProcess;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A worker with 100, then 1,000, lines of 100 orders: what they cost to plan, to hold and to restore. */
final class Restore implements Scenario {
    private static final int ORDERS = 100;
    private static final long TIME_LIMIT_MS = 1;
    private static final Pattern HISTOGRAM_TOTAL = Pattern.compile("(?m)^Total\\s+\\d+\\s+(\\d+)");

    @Override
    public List<Figure> measure(Site site) throws InterruptedException {
        List<Figure> figures = new ArrayList<>();
        figures.addAll(measure(site, site.scaled(100)));
        figures.addAll(measure(site, site.scaled(1_000)));
        return figures;
    }

    private static List<Figure> measure(Site site, int count) throws InterruptedException {
        List<SampleLine> lines = SampleLine.spread(count, ORDERS, TIME_LIMIT_MS);
        try (Rig rig = site.rig(Map.of())) {
            WorkerProcess first = rig.addWorker();
            rig.traffic().round(lines);
            first.terminate();
            first.awaitExit(Duration.ofMinutes(1));

            long launched = System.nanoTime();
            WorkerProcess second = rig.addWorker();
            rig.traffic().round(lines.subList(0, Math.min(count, Rig.PARTITIONS)));
            double answering = Samples.secondsSince(launched);
            // Only a line that was restored can answer an amendment with its next revision and all its orders.
            long start = System.nanoTime();
            rig.traffic().round(lines);
            double replanning = Samples.secondsSince(start);

            String size = count + " lines of " + ORDERS + " orders: ";
            return List.of(
                    Figure.of(size + "restoring them", "%.2f s", second.metric("nowait_restore_duration_seconds_sum")),
                    Figure.of(size + "from launch to a schedule on every partition", "%.1f s", answering),
                    Figure.of(size + "replanning each once in a " + TIME_LIMIT_MS + " ms box", "%.1f s", replanning),
                    new Figure(size + "live heap, of 512 MB", liveHeap(second)));
        }
    }

    /** A class histogram collects the garbage first. */
    private static String liveHeap(WorkerProcess worker) {
        String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
        try {
            Process process = new ProcessBuilder(
                            jcmd, Long.toString(worker.handle().pid()), "GC.class_histogram")
                    .redirectErrorStream(true)
                    .start();
            Matcher total =
                    HISTOGRAM_TOTAL.matcher(new String(process.getInputStream().readAllBytes(), UTF_8));
            return total.find()
                    ? String.format(Locale.ROOT, "%.1f MB", Long.parseLong(total.group(1)) / (1024.0 * 1024))
                    : "not measured: jcmd failed";
        } catch (IOException _) {
            return "not measured: it takes a JDK's jcmd";
        }
    }
}
