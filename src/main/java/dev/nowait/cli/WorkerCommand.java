package dev.nowait.cli;

import dev.nowait.kafka.Settings;
import dev.nowait.local.Launcher;
import io.quarkus.runtime.Quarkus;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(
        name = "worker",
        description = "Runs the worker: order batches in, schedules out.",
        footer = "%nSettings come from the environment, such as KAFKA_BOOTSTRAP_SERVERS (default: localhost:9092).")
public final class WorkerCommand implements Callable<Integer> {
    @Override
    public Integer call() {
        Launcher.endWithParent();
        Settings.load(); // a bad setting is one clear line here, but a stack trace once Quarkus starts
        Quarkus.run(); // ends the process itself, with the worker's exit code
        return 0;
    }
}
