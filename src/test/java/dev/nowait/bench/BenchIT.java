package dev.nowait.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.harness.Command;
import dev.nowait.local.ChildProcess;
import dev.nowait.local.Launcher;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BenchIT {
    @Test
    void runsGeneratedInstancesAndAFolderAndReportsEach(@TempDir Path folder) throws Exception {
        Path instances = Files.createDirectory(folder.resolve("instances"));
        Files.writeString(instances.resolve("mine.txt"), "2 2\n0 2 1 9\n0 4 1 1\n");
        List<String> arguments = List.of(
                "bench",
                "instances",
                "--only",
                "ta001|mine",
                "--time-limit",
                "60s",
                "--csv",
                "all.csv",
                "--plot",
                "all.svg");
        ProcessBuilder command = Launcher.command(Command.QUICK_START, arguments)
                .directory(folder.toFile())
                .redirectOutput(folder.resolve("table").toFile());

        try (ChildProcess bench = new ChildProcess(command, folder.resolve("progress"))) {
            assertThat(bench.awaitExit(Duration.ofMinutes(3))).as(bench::log).isZero();
            assertThat(bench.log()).contains("[2/2] ta001, memetic, 60 s: 15674, 0.000% above the best known, proven");
        }

        assertThat(Files.readString(folder.resolve("table")).replace(" ", ""))
                .contains("|20|memetic,60s|1|0.000|1|0.000|1|0.000|0.000|");
        assertThat(Files.readString(folder.resolve("all.csv")))
                .contains("\nmine,2,2,memetic,60000,20,20,,,", "\nta001,20,5,memetic,60000,15674,15674,15674,15674,");
        assertThat(DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(folder.resolve("all.svg").toFile())
                        .getElementsByTagName("circle")
                        .getLength())
                .isEqualTo(1);
    }
}
