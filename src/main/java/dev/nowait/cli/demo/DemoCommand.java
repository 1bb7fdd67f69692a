package dev.nowait.cli.demo;

import dev.nowait.cli.BrokerCommand;
import dev.nowait.cli.Stderr;
import dev.nowait.kafka.Settings;
import dev.nowait.line.event.Refusal;
import dev.nowait.local.BrokerConfig;
import dev.nowait.local.ChildProcess;
import dev.nowait.local.Cleanup;
import dev.nowait.local.Launcher;
import dev.nowait.local.LocalBroker;
import dev.nowait.local.Ports;
import dev.nowait.local.QuietLogs;
import dev.nowait.local.TempFolder;
import dev.nowait.local.WorkerProcess;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;

@Command(name = "demo", description = "Runs a broker, a worker and a sample bakery, and prints each schedule.")
public final class DemoCommand implements Callable<Integer> {
    private static final String BOARD_PORT = "QUARKUS_HTTP_PORT";
    private static final int USUAL_BOARD_PORT = 8080;
    private static final Duration TIME_TO_READ = Duration.ofSeconds(4);

    /** All other settings describe some real installation, which the demo must leave alone. */
    private static final List<String> HONOURED =
            List.of(BOARD_PORT, "NOWAIT_THREADS", "NOWAIT_TIME_LIMIT_MS", "NOWAIT_OUTPUT_FORMAT");

    @Option(names = "--batches", paramLabel = "N", description = "Exit after N batches (default: run until Ctrl-C).")
    private @Nullable Long batches;

    @Option(
            names = "--port",
            paramLabel = "P",
            description = "The broker takes P and P+1 (default: 9092 if free, else any free port).")
    private @Nullable Integer port;

    @Override
    public Integer call() throws InterruptedException {
        if (batches != null && batches < 1) {
            throw new Refusal("--batches must be at least 1, but is " + batches);
        }
        Launcher.endWithParent();
        QuietLogs.off();
        try (Cleanup cleanup = new Cleanup()) {
            cleanup.guard(() -> run(cleanup));
        } catch (ChildProcess.Failure e) {
            String.valueOf(e.getMessage()).lines().forEach(Stderr::note);
            return ExitCode.SOFTWARE;
        }
        return ExitCode.OK;
    }

    private void run(Cleanup cleanup) throws InterruptedException {
        int brokerPort = port != null ? BrokerCommand.checked(port) : Ports.preferring(BrokerCommand.USUAL_PORT, 2);
        Path dir = cleanup.open(() -> TempFolder.create("demo")).path();
        LocalBroker broker = cleanup.open(() -> new LocalBroker(BrokerConfig.single(brokerPort, dir)));
        broker.requireFreePorts(); // before a worker is pointed at them
        Map<String, String> environment = workerEnvironment(broker);
        Settings settings = Settings.of(environment);

        System.err.println("Starting Kafka and a worker...");
        // The worker waits for its broker, so the two can start side by side.
        WorkerProcess worker = cleanup.open(() -> WorkerProcess.start(environment, List.of(), dir));
        cleanup.unlessBegun(broker::start);
        worker.awaitReady();
        System.err.println("Kafka:  " + broker.bootstrapServers());
        System.err.println("Board:  " + worker.address());
        System.err.println(batches == null ? "Ctrl-C stops the demo and deletes its data.\n" : "");

        try (DemoRun run = new DemoRun(settings, worker)) {
            for (long sent = 0; batches == null || sent < batches; sent++) {
                run.planNextBatch();
                if (batches == null) {
                    run.idle(TIME_TO_READ);
                }
            }
        }
    }

    private static Map<String, String> workerEnvironment(LocalBroker broker) {
        Map<String, String> environment = new HashMap<>(System.getenv());
        environment.keySet().retainAll(HONOURED);
        environment.computeIfAbsent(BOARD_PORT, unset -> Integer.toString(Ports.preferring(USUAL_BOARD_PORT, 1)));
        environment.put("KAFKA_BOOTSTRAP_SERVERS", broker.bootstrapServers());
        return environment;
    }
}
