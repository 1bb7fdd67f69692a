package dev.nowait.cli;

import dev.nowait.line.event.Refusal;
import dev.nowait.local.BrokerConfig;
import dev.nowait.local.Cleanup;
import dev.nowait.local.Launcher;
import dev.nowait.local.LocalBroker;
import dev.nowait.local.QuietLogs;
import dev.nowait.local.TempFolder;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "broker",
        description = "Runs a Kafka broker on this machine's loopback interface, for trying things out.")
public final class BrokerCommand implements Callable<Integer> {
    public static final int USUAL_PORT = 9092;
    private static final int LAST_PORT = 65_534;

    @Option(
            names = "--port",
            paramLabel = "P",
            description = "Clients connect to P; the controller takes P+1 (default: ${DEFAULT-VALUE}).")
    private int port = USUAL_PORT;

    @Option(
            names = "--dir",
            paramLabel = "D",
            description = "Keep the topics in D between runs (default: a temporary folder, deleted at the end).")
    private @Nullable Path dir;

    @Override
    public Integer call() throws InterruptedException {
        checked(port);
        Launcher.endWithParent();
        QuietLogs.errorsOnly();
        try (Cleanup cleanup = new Cleanup()) {
            Path data = dir != null
                    ? dir
                    : cleanup.open(() -> TempFolder.create("broker")).path();
            LocalBroker broker = cleanup.open(() -> new LocalBroker(BrokerConfig.single(port, data)).start());
            System.err.println("Kafka is ready at " + broker.bootstrapServers() + ". Ctrl-C stops it"
                    + (dir == null ? " and deletes its topics." : "; its topics stay in " + dir + "."));
            Thread.sleep(Long.MAX_VALUE);
        }
        return 0;
    }

    public static int checked(int port) {
        if (port < 1 || port > LAST_PORT) {
            throw new Refusal("--port must be from 1 to " + LAST_PORT + ", but is " + port);
        }
        return port;
    }
}
