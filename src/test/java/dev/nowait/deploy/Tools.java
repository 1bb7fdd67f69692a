package dev.nowait.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.nowait.local.ChildProcess;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;

/** Outside tools, without which a test is skipped. */
final class Tools {
    private Tools() {}

    /** Fails with the tool's output unless it succeeds. */
    static void run(ProcessBuilder command, Path log) throws InterruptedException {
        String tool = command.command().getFirst();
        assumeTrue(
                Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                        .anyMatch(folder -> Files.isExecutable(Path.of(folder, tool))),
                tool + " is not installed");
        try (ChildProcess process = new ChildProcess(command, log)) {
            assertThat(process.awaitExit(Duration.ofMinutes(2)))
                    .as(process::log)
                    .isZero();
        }
    }
}
