package dev.nowait.local;

import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Runs the packaged product's commands in child processes. */
public final class Launcher {
    private static final String PARENT = "parent.pid";
    private static final List<String> SETTING_PREFIXES = List.of("NOWAIT_", "KAFKA_", "QUARKUS_", "OTEL_");

    /** Those of {@code jvm.options} that bear on how a child runs. That file gives the reasons. */
    private static final List<String> JVM_OPTIONS = List.of(
            "-XX:+ExitOnOutOfMemoryError",
            "-XX:-UsePerfData",
            "-XX:InlineSmallCode=1000",
            "-XX:MaxRecursiveInlineLevel=0",
            "-Dsun.misc.unsafe.memory.access=allow");

    private Launcher() {}

    /** A command that inherits none of this process's settings, which may point at a real plant's Kafka. */
    public static ProcessBuilder command(List<String> jvmOptions, List<String> arguments) {
        List<String> all = new ArrayList<>(jvmOptions);
        all.addAll(List.of("-jar", runnerJar().toString()));
        all.addAll(arguments);
        return java(all);
    }

    /** What the launch scripts add for {@code solve}. */
    public static List<String> optionsOfSolve() {
        Path archive = runnerJar().resolveSibling("solve.jsa");
        return archive.toFile().length() > 0
                ? List.of("-XX:+UseSerialGC", "-XX:SharedArchiveFile=" + archive, "-Xlog:disable")
                : List.of("-XX:+UseSerialGC");
    }

    /** The same for any main class. */
    public static ProcessBuilder java(List<String> arguments) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.add("-D" + PARENT + "=" + ProcessHandle.current().pid());
        command.addAll(JVM_OPTIONS);
        command.addAll(arguments);
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment()
                .keySet()
                .removeIf(name -> SETTING_PREFIXES.stream().anyMatch(name::startsWith));
        return builder;
    }

    /** Called in a child, ends it with its parent: a parent that is killed outright cannot stop its children. */
    public static void endWithParent() {
        Long parent = Long.getLong(PARENT);
        if (parent != null) {
            Runnable end = () -> Runtime.getRuntime().halt(1);
            ProcessHandle.of(parent).ifPresentOrElse(handle -> endOnExit(handle, end), end);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // nothing follows a halt
    private static void endOnExit(ProcessHandle parent, Runnable end) {
        parent.onExit().thenRun(end);
    }

    private static Path runnerJar() {
        Path code = codeLocation();
        // This class is in quarkus-app/app/*.jar when packaged, and in target/classes under test.
        return Stream.of("../quarkus-run.jar", "quarkus-app/quarkus-run.jar")
                .map(relative -> code.resolveSibling(relative).normalize())
                .filter(Files::isRegularFile)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("Found no quarkus-run.jar near " + code));
    }

    private static Path codeLocation() {
        try {
            return Path.of(Launcher.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }
}
