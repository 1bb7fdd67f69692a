package dev.nowait.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The {@code nowait} script in a checkout of its own, with scripts in place of Maven and Java. */
@DisabledOnOs(OS.WINDOWS)
class LaunchScriptTest {
    @TempDir
    Path folder;

    private Path checkout;
    private Path source;

    @BeforeEach
    void makeACheckout() throws IOException {
        checkout = Files.createDirectories(folder.toRealPath().resolve("my checkout"));
        source = Files.createDirectories(checkout.resolve("src/main")).resolve("Source.java");
        Files.writeString(source, "");
        script(checkout.resolve("nowait"), Files.readString(Path.of("nowait")));
        Files.createDirectories(folder.resolve("bin"));
        Files.createSymbolicLink(folder.resolve("bin/nowait"), Path.of("../my checkout/nowait"));
        script(folder.resolve("bin/java"), "#!/bin/sh\necho $$; printf '%s\\n' \"$@\"\n");
        script(folder.resolve("bin/mvn"), """
                #!/bin/sh
                echo built >>builds
                echo 'Maven speaks'
                mkdir -p target/quarkus-app
                : >target/quarkus-app/quarkus-run.jar
                [ ! -e slow ] || sleep 1
                [ ! -e broken ]
                """);
    }

    @Test
    void buildsOnceThenBecomesJava() throws Exception {
        Process first = launcher("solve", "a b.csv", "*").start();

        assertThat(first.inputReader().lines())
                .containsExactly(
                        String.valueOf(first.pid()),
                        "@" + checkout.resolve("src/main/dist/jvm.options"),
                        "-jar",
                        checkout.resolve("target/quarkus-app/quarkus-run.jar").toString(),
                        "solve",
                        "a b.csv",
                        "*");
        assertThat(Outcome.exitCodeOf(first)).isZero();
        assertThat(Outcome.ofProcess(launcher(), folder).err()).isEmpty();
        assertThat(builds()).isEqualTo(1);
    }

    @Test
    void buildsAgainWhenASourceIsNewer() throws Exception {
        Outcome.ofProcess(launcher(), folder);
        Files.setLastModifiedTime(source, FileTime.from(Instant.now().plusSeconds(5)));
        Outcome.ofProcess(launcher(), folder);

        assertThat(builds()).isEqualTo(2);
    }

    @Test
    void twoAtOnceShareOneBuild() throws Exception {
        Files.createFile(checkout.resolve("slow"));
        Process one = launcher().start();
        Process other = launcher().start();

        assertThat(List.of(Outcome.exitCodeOf(one), Outcome.exitCodeOf(other))).containsOnly(0);
        assertThat(builds()).isEqualTo(1);
    }

    @Test
    void aFailedBuildIsShownAndNeverRun() throws Exception {
        Files.createFile(checkout.resolve("broken"));
        for (int attempt = 0; attempt < 2; attempt++) {
            Outcome outcome = Outcome.ofProcess(launcher(), folder);

            assertThat(outcome.exitCode()).isEqualTo(1);
            assertThat(outcome.out()).isEmpty();
            assertThat(outcome.err()).contains("Maven speaks", "the build failed");
        }
    }

    @Test
    void theLockOfAKilledBuildIsBroken() throws Exception {
        Process gone = new ProcessBuilder("true").start();
        gone.waitFor();
        Path lock = Files.createDirectories(checkout.resolve("target")).resolve("launcher.lock");
        Files.createSymbolicLink(lock, Path.of(String.valueOf(gone.pid())));

        assertThat(Outcome.ofProcess(launcher(), folder).exitCode()).isZero();
        assertThat(builds()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({"1.8.0_452, 1", "9, 1", "17.0.15, 1", "24, 1", "25, 0", "25.0.3, 0", "26-ea, 0", "31.0.1, 0"})
    void aJavaThatIsTooOldIsNamedBeforeAnyBuild(String version, int exitCode) throws Exception {
        Path jdk = folder.resolve("a jdk");
        Path link = folder.resolve("bin/java");
        Files.createSymbolicLink(
                link,
                Files.move(link, Files.createDirectories(jdk.resolve("bin")).resolve("java")));
        Files.writeString(
                jdk.resolve("release"), "JAVA_VERSION=\"%s\"\nJAVA_VERSION_DATE=\"2025-04-15\"\n".formatted(version));

        Outcome outcome = Outcome.ofProcess(launcher(), folder);

        assertThat(outcome.exitCode()).as(outcome.err()).isEqualTo(exitCode);
        if (exitCode != 0) {
            assertThat(outcome.err()).contains("is Java " + version + ", which is too old", "JDK 25");
            assertThat(checkout.resolve("builds")).doesNotExist();
        }
    }

    /** Through a relative link, and from another folder. */
    private ProcessBuilder launcher(String... arguments) {
        List<String> command =
                new ArrayList<>(List.of(folder.resolve("bin/nowait").toString()));
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment().put("PATH", folder.resolve("bin") + File.pathSeparator + System.getenv("PATH"));
        builder.environment().keySet().removeAll(List.of("JAVA_HOME", "JAVA_OPTS"));
        return builder;
    }

    private int builds() throws IOException {
        return Files.readAllLines(checkout.resolve("builds")).size();
    }

    private static void script(Path file, String text) throws IOException {
        Files.setPosixFilePermissions(Files.writeString(file, text), PosixFilePermissions.fromString("rwx------"));
    }
}
