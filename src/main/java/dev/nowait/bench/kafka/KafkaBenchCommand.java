package dev.nowait.bench.kafka;

import dev.nowait.line.event.Refusal;
import dev.nowait.local.BrokerConfig;
import dev.nowait.local.Cleanup;
import dev.nowait.local.LocalBroker;
import dev.nowait.local.Ports;
import dev.nowait.local.QuietLogs;
import dev.nowait.local.TempFolder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints one Markdown table, a scenario at a time. */
@Command(name = "kafka", description = "Measures real workers against a local broker, in about six minutes.")
public final class KafkaBenchCommand implements Callable<Integer> {
    /** Kafka's own default. The local broker's shorter one would flatter the failover. */
    private static final Map<String, String> AS_IN_PRODUCTION =
            Map.of("transaction.abort.timed.out.transaction.cleanup.interval.ms", "10000");

    enum Name {
        LATENCY,
        THROUGHPUT,
        SCALING,
        FAILOVER,
        RESTORE,
        STARTED
    }

    @Parameters(
            paramLabel = "SCENARIO",
            description = "Any of latency, throughput, scaling, failover, restore and started (default: all).")
    private List<Name> names = new ArrayList<>();

    @Option(
            names = "--rate",
            paramLabel = "N",
            description = "Batches a second that throughput offers (default: ${DEFAULT-VALUE}).")
    private int rate = 1_000;

    @Option(
            names = "--scale",
            paramLabel = "X",
            description = "Multiplies each scenario's length, and restore's lines (default: 1).")
    private double scale = 1;

    @Override
    public Integer call() throws InterruptedException {
        if (rate < 1 || !(scale > 0)) {
            throw new Refusal("--rate and --scale must be above 0");
        }
        QuietLogs.off();
        try (Cleanup cleanup = new Cleanup()) {
            cleanup.guard(() -> run(cleanup));
        }
        return 0;
    }

    private void run(Cleanup cleanup) throws InterruptedException {
        Path dir = cleanup.open(() -> TempFolder.create("bench")).path();
        BrokerConfig config = BrokerConfig.single(Ports.free(), dir).with(AS_IN_PRODUCTION);
        LocalBroker broker = cleanup.open(() -> new LocalBroker(config).start());
        Site site = new Site(broker.bootstrapServers(), dir, cleanup, scale);
        System.out.printf(
                "Java %s; %d cores, shared by the workers, one broker and the load.%n%n",
                Runtime.version().feature(), Runtime.getRuntime().availableProcessors());
        System.out.println("| Scenario | Figure | Measured |\n|---|---|---|");
        for (Name name : names.isEmpty() ? List.of(Name.values()) : names) {
            String label = name.name().toLowerCase(Locale.ROOT);
            System.err.println("Measuring " + label + "...");
            for (Figure figure : scenario(name).measure(site)) {
                System.out.println("| " + label + " | " + figure.what() + " | " + figure.value() + " |");
            }
        }
    }

    private Scenario scenario(Name name) {
        return switch (name) {
            case LATENCY -> new Latency();
            case THROUGHPUT -> new Throughput(rate);
            case SCALING -> new Scaling();
            case FAILOVER -> new Failover();
            case RESTORE -> new Restore();
            case STARTED -> new StartedOrders();
        };
    }
}
