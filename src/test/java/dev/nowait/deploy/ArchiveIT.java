package dev.nowait.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.local.ChildProcess;
import dev.nowait.local.Ports;
import dev.nowait.wire.ScheduleJson;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The tar.gz, unpacked read-only far from the checkout, and run from within its own folder. */
class ArchiveIT {
    private static final String JRE_MODULES = "java.se,jdk.unsupported,jdk.management,jdk.net,jdk.naming.dns,jdk.zipfs";

    @TempDir
    static Path dir;

    private static Path install;
    private static List<String> asUnpacked;

    private record Result(int exitCode, String out, String err) {}

    @BeforeAll
    static void unpack() throws Exception {
        String version = Chart.YAML
                .readTree(new File("helm/Chart.yaml"))
                .path("appVersion")
                .asText();
        Path opt = Files.createDirectory(dir.resolve("with space"));
        Result tar =
                run(new ProcessBuilder("tar", "-xzf", "target/nowait-" + version + ".tar.gz", "-C", opt.toString()));
        assertThat(tar.exitCode())
                .as("an archive of the chart's appVersion: %s", tar.err())
                .isZero();
        install = opt.resolve("nowait-" + version);
        setWritable(false);
        asUnpacked = listing();
    }

    @AfterAll
    static void allowCleanup() throws IOException {
        setWritable(true);
    }

    /** A runtime with none of the JDK's tools, linked from the build's JDK; that JDK itself where it cannot link one. */
    private static String runtimeOnly() throws Exception {
        Path jdk = Path.of(System.getProperty("java.home"));
        String jlink = jdk.resolve("bin/jlink").toString();
        if (!Files.isDirectory(jdk.resolve("jmods"))
                && !run(new ProcessBuilder(jlink, "--help")).out().contains("run-time image enabled")) {
            return jdk.toString();
        }
        String jre = dir.resolve("jre").toString();
        Result linked = run(new ProcessBuilder(jlink, "--add-modules", JRE_MODULES, "--output", jre));
        assertThat(linked.exitCode()).as(linked.out() + linked.err()).isZero();
        return jre;
    }

    @Test
    void solvesAndRunsTheDemoWithNothingButJava() throws Exception {
        Path onlyJava = Files.createTempDirectory(dir, "path");
        Path java = Files.createSymbolicLink(onlyJava.resolve("java"), Path.of(runtimeOnly(), "bin", "java"));
        Map<String, String> environment = Map.of("PATH", onlyJava.toString(), "QUARKUS_HTTP_PORT", "" + Ports.free());

        Result solve = nowait(
                environment,
                "bin/nowait",
                "solve",
                "examples/bakery.jsonl",
                "--format",
                "json",
                "--time-limit",
                "50ms");
        assertThat(solve.exitCode()).as(solve.err()).isZero();
        assertThat(solve.err()).isEmpty();
        assertThat(solve.out().lines())
                .isNotEmpty()
                .allSatisfy(line -> assertThat(
                                ScheduleJson.read(line.getBytes(UTF_8)).orders())
                        .isNotEmpty());

        Result demo = nowait(environment, "bin/nowait", "demo", "--batches", "1", "--port", "" + Ports.free());
        assertThat(demo.exitCode()).as(demo.err()).isZero();
        assertThat(demo.out()).containsIgnoringCase("revision 1");
        assertThat(demo.err()).doesNotContain("WARN", "Exception");

        // Permissions do not stop root, so look as well.
        assertThat(listing()).isEqualTo(asUnpacked);
        // JUnit warns when it has to remove a link that leads out of its folder.
        Files.delete(java);
    }

    @Test
    void runsThroughALinkWithJavaHomeAndJavaOpts() throws Exception {
        Path link = Files.createSymbolicLink(dir.resolve("nowait"), dir.relativize(install.resolve("bin/nowait")));
        Map<String, String> environment = Map.of(
                "PATH",
                System.getenv("PATH"),
                "JAVA_HOME",
                System.getProperty("java.home"),
                "JAVA_OPTS",
                "-Xmx77m -XshowSettings:vm");
        Result help = nowait(environment, link.toString(), "--help");
        assertThat(help.out()).contains("solve", "worker");
        assertThat(help.err()).contains("Max. Heap Size: 7");
    }

    @Test
    void saysSoWhenThereIsNoJava() throws Exception {
        Result result = nowait(Map.of("PATH", dir.toString()), "bin/nowait", "--help");
        assertThat(result.exitCode()).isOne();
        assertThat(result.err()).contains("Install Java 25");
    }

    @Test
    void saysSoWhenJavaIsTooOld() throws Exception {
        Path home = dir.resolve("old java");
        Path java =
                Files.createFile(Files.createDirectories(home.resolve("bin")).resolve("java"));
        assertThat(java.toFile().setExecutable(true)).isTrue();
        Files.writeString(home.resolve("release"), "IMPLEMENTOR=\"Some one\"\nJAVA_VERSION=\"21.0.4\"\n");

        Result result = nowait(Map.of("JAVA_HOME", home.toString()), "bin/nowait", "--help");
        assertThat(result.exitCode()).isOne();
        assertThat(result.err()).contains("is Java 21.0.4, which is too old", "Install Java 25");
    }

    private static Result nowait(Map<String, String> environment, String... command) throws Exception {
        ProcessBuilder builder = new ProcessBuilder(command).directory(install.toFile());
        builder.environment().clear();
        builder.environment().putAll(environment);
        return run(builder);
    }

    private static Result run(ProcessBuilder builder) throws Exception {
        Path out = dir.resolve("out");
        try (ChildProcess process = new ChildProcess(builder.redirectOutput(out.toFile()), dir.resolve("err"))) {
            return new Result(process.awaitExit(Duration.ofMinutes(5)), Files.readString(out), process.log());
        }
    }

    private static List<String> listing() throws IOException {
        try (Stream<Path> files = Files.walk(install)) {
            return files.map(Path::toFile)
                    .map(file -> file + " " + file.lastModified())
                    .sorted()
                    .toList();
        }
    }

    private static void setWritable(boolean writable) throws IOException {
        try (Stream<Path> files = Files.walk(install)) {
            files.forEach(file ->
                    assertThat(file.toFile().setWritable(writable, writable)).isTrue());
        }
    }
}
