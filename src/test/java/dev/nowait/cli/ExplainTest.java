package dev.nowait.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExplainTest {
    @TempDir
    Path dir;

    @Test
    void eachLateOrderGetsAParagraphInTheGivenZone() throws IOException {
        assertThat(solve("2026-01-05T07:00:00Z", "table").out()).endsWith("""

                "long\\u001b" ends at 08:10, 10 min after it is due.
                  It waits for "short" to leave "bake" at 07:10.
                  "short" cannot begin before the plan starts, at 07:00.
                  The objective TOTAL_FLOWTIME ignores due times; TOTAL_TARDINESS heeds them.
                """);
    }

    @Test
    void jsonStaysJson() throws IOException {
        Outcome outcome = solve("2026-01-05T09:00:00Z", "json");

        assertThat(outcome.schedules()).hasSize(1);
        assertThat(outcome.err()).contains("No order is late.");
    }

    private Outcome solve(String dueAt, String format) throws IOException {
        String batch = """
                {"batchId": "b", "lineId": "oven", "asOf": "2026-01-05T06:00:00Z", "orders": [
                  {"orderId": "short", "operations": [{"stage": "bake", "seconds": 600}]},
                  {"orderId": "long\\u001b", "dueAt": "%s", "operations": [{"stage": "bake", "seconds": 3600}]}]}""".formatted(dueAt);
        Path file = Files.writeString(dir.resolve("batch.json"), batch);
        return Outcome.of("solve", file, "--explain", "--zone", "Europe/Berlin", "--format", format);
    }
}
