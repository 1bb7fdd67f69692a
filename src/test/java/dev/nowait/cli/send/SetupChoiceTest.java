package dev.nowait.cli.send;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.files.BatchFiles;
import dev.nowait.files.table.ReadOptions;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.LineSetup;
import dev.nowait.line.event.Refusal;
import dev.nowait.shop.Objective;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SetupChoiceTest {
    private static final Path TABLES = Path.of("src/test/resources/tables");

    /** The table skips a stage, so it brings a set-up of its own. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            # flags,           line,    what is sent
            '',                new,     table TOTAL_FLOWTIME
            '',                running, nothing
            '',                unknown, nothing
            keep,              new,     nothing
            replace,           running, table TOTAL_FLOWTIME
            replace objective, unknown, table MAKESPAN
            objective,         new,     table MAKESPAN
            objective,         running, running MAKESPAN
            objective,         unknown, refused
            stated,            new,     table TOTAL_FLOWTIME
            stated,            same,    nothing
            stated,            running, refused
            stated,            unknown, refused
            stated keep,       running, nothing
            """)
    void aTableReplacesARunningLinesSetUpOnlyWhenAskedTo(String flags, String line, String sent) {
        Batch table = read("one-empty-cell.csv");
        LineSetup running = switch (line) {
            case "running" -> read("setup.json").line();
            case "same" -> table.line();
            default -> LineSetup.of(List.of());
        };
        SetupChoice choice = new SetupChoice(
                flags.contains("keep"),
                flags.contains("replace"),
                flags.contains("stated"),
                flags.contains("objective") ? Objective.MAKESPAN : null,
                note -> {});

        assertThat(outcome(() -> choice.settle(table, () -> new RunningLines.Found(running, !line.equals("unknown")))))
                .isEqualTo(sent);
    }

    private static String outcome(Supplier<Batch> settling) {
        try {
            LineSetup setup = settling.get().line();
            return setup == null
                    ? "nothing"
                    : (setup.changeovers().isEmpty() ? "table " : "running ") + setup.objective();
        } catch (Refusal refusal) {
            return "refused";
        }
    }

    private static Batch read(String file) {
        return BatchFiles.read(TABLES.resolve(file), ReadOptions.defaults()).getFirst();
    }
}
