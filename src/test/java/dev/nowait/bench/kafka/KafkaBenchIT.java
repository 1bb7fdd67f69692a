package dev.nowait.bench.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.harness.Command;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KafkaBenchIT {
    @Test
    void printsTheChosenScenarioAsATableAndCleansUp(@TempDir Path dir) throws Exception {
        try (Command bench = Command.start(dir, Map.of(), "bench", "kafka", "latency", "--scale", "0.02")) {
            bench.expectExit(0);

            assertThat(bench.output()
                            .lines()
                            .dropWhile(line -> !line.startsWith("|---"))
                            .skip(1))
                    .hasSize(3)
                    .allMatch(row -> row.matches("\\| latency \\| .+ \\| \\d+ ms \\|"));
            assertThat(bench.temporaryFolder()).isEmptyDirectory();
        }
    }
}
