package dev.nowait.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nowait.local.ChildProcess;
import dev.nowait.local.Launcher;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.awaitility.Awaitility;

/** One of the packaged product's commands, run as a user would. {@link #log} is its standard error. */
public final class Command extends ChildProcess {
    /** For a short-lived JVM whose search quality does not matter: it starts on about half the processor time. */
    public static final List<String> QUICK_START = List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");

    private final Path dir;

    private Command(ProcessBuilder builder, Path dir) {
        super(builder.redirectOutput(dir.resolve("stdout").toFile()), dir.resolve("stderr"));
        this.dir = dir;
    }

    /** Starts the command, with its output and its temporary folder somewhere under {@code parent}. */
    public static Command start(Path parent, Map<String, String> environment, String... arguments) throws IOException {
        Path dir = Files.createTempDirectory(parent, arguments[0]);
        List<String> options = new ArrayList<>(QUICK_START);
        options.addAll(ClassArchive.options());
        options.add("-Djava.io.tmpdir=" + Files.createDirectory(dir.resolve("tmp")));
        ProcessBuilder builder = Launcher.command(options, List.of(arguments));
        builder.environment().putAll(environment);
        return new Command(builder, dir);
    }

    public Path temporaryFolder() {
        return dir.resolve("tmp");
    }

    public String output() {
        try {
            return new String(Files.readAllBytes(dir.resolve("stdout")), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Fails unless the command ends with this exit code. */
    public Command expectExit(int code) throws InterruptedException {
        int actual = awaitExit(Plant.PATIENCE);
        if (actual != code) {
            throw failure("The exit code is " + actual + ", not " + code);
        }
        return this;
    }

    public void awaitOutput(String text) {
        await(this::output, text);
    }

    public void awaitLog(String text) {
        await(this::log, text);
    }

    private void await(Supplier<String> stream, String text) {
        Awaitility.await(text)
                .atMost(Plant.PATIENCE)
                .until(() -> !isAlive() || stream.get().contains(text));
        if (!stream.get().contains(text)) {
            throw failure("The command ended without printing " + text);
        }
    }
}
