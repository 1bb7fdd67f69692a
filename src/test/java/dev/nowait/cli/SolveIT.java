package dev.nowait.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.nowait.SharedData;
import dev.nowait.bench.instances.Taillard;
import dev.nowait.harness.Command;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Schedule;
import dev.nowait.local.Launcher;
import dev.nowait.validator.ScheduleValidator;
import dev.nowait.wire.BatchJson;
import dev.nowait.wire.ScheduleJson;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The packaged {@code solve}, as a process. */
@Timeout(value = 150, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SolveIT {
    private static final Path CASES = Path.of("src/test/resources/cases");
    private static final Path EXAMPLE = CASES.resolve("paper-example.jsonl");

    @TempDir
    Path folder;

    @Test
    void solvesThePapersExampleFromStandardInputWithNoKafkaAvroOrExcelLoaded() throws Exception {
        Path classes = folder.resolve("classes.txt");
        ProcessBuilder solve = nowait("solve", "-", "--format", "json").redirectInput(EXAMPLE.toFile());
        solve.command().add(solve.command().indexOf("-jar"), "-Xlog:class+load:file=" + classes);
        Outcome outcome = Outcome.ofProcess(solve, folder);

        JsonNode expected = expected("paper-example").at("/schedules/0");
        Schedule schedule = outcome.schedules().getFirst();
        assertThat(outcome.exitCode()).isZero();
        assertThat(outcome.err()).isEmpty();
        assertThat(schedule.objectiveValue())
                .isEqualTo(expected.get("objectiveValue").asLong());
        assertThat(schedule.orders())
                .hasSize(5)
                .allSatisfy(order -> assertThat(order.start())
                        .isEqualTo(expected.get("starts").get(order.orderId()).asText()));
        assertThat(Files.readAllLines(classes))
                .anyMatch(line -> line.contains("] dev.nowait.line.Draft "))
                .noneMatch(line -> line.matches(".*] (org.apache.(kafka|avro|poi)|io.quarkus.runtime.Application).*"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"same-order-twice", "negative-seconds", "unknown-stage", "no-operations", "misspelt-field"})
    void refusesByNameWithExitCode2(String fault) throws Exception {
        Outcome outcome = Outcome.ofProcess(
                nowait("solve", "-")
                        .redirectInput(
                                CASES.resolve("refuse-" + fault + ".jsonl").toFile()),
                folder);

        assertThat(outcome.exitCode()).isEqualTo(2);
        assertThat(outcome.out()).isEmpty();
        assertThat(outcome.err())
                .hasLineCount(1)
                .contains(expected("refuse-" + fault).get("refusalNames").asText());
    }

    @Test
    void helpListsEveryCommandAndVersionGivesTheBuilds() throws Exception {
        assertThat(Outcome.ofProcess(nowait("--help"), folder).out())
                .contains("  demo ", "  solve ", "  broker ", "  worker ", "  send ", "  watch ", "  bench ");
        assertThat(Outcome.ofProcess(nowait("--version"), folder).out()).matches("nowait \\d+\\.\\d+\\.\\d+\\S*\n");
    }

    @Test
    void twoProcessesWithTheSameSeedThreadsAndGenerationsAgree() throws Exception {
        Path book = Files.write(folder.resolve("book.json"), BatchJson.write(Taillard.batch("ta071")));
        ProcessBuilder solve =
                nowait("solve", book, "--format", "json", "--seed", 7, "--threads", 2, "--generations", 60);

        Schedule one = Outcome.ofProcess(solve, folder).schedules().getFirst();
        Schedule other = Outcome.ofProcess(solve, folder).schedules().getFirst();

        assertThat(one.orders()).hasSize(100).isEqualTo(other.orders());
        assertThat(one.objectiveValue()).isLessThan(one.arrivalOrderValue());
    }

    @Test
    void ctrlCGivesTheBestSoFar() throws Exception {
        assumeTrue(
                new ProcessBuilder("env", "--default-signal=INT", "true")
                                .start()
                                .waitFor()
                        == 0,
                "needs GNU env");
        Batch book = Taillard.batch("ta111");
        // The first schedule shows that the signal's handler is in place.
        Path file = Files.writeString(
                folder.resolve("books.jsonl"), Files.readString(EXAMPLE) + new String(BatchJson.write(book), UTF_8));
        ProcessBuilder solve =
                nowait("solve", file, "--format", "json", "--time-limit", "1h", "--output", folder.resolve("plan.csv"));
        // A build that runs in the background ignores SIGINT, and its children would inherit that.
        solve.command().addAll(0, List.of("env", "--default-signal=INT"));
        Process process = solve.start();
        try (BufferedReader out = process.inputReader(UTF_8)) {
            assertThat(out.readLine()).contains("\"objectiveValue\":240");
            new ProcessBuilder("sh", "-c", "kill -INT " + process.pid()).start().waitFor();

            ScheduleValidator validator = new ScheduleValidator();
            validator.sent(book);
            validator.check(ScheduleJson.read(out.readLine().getBytes(UTF_8)));
            assertThat(Outcome.exitCodeOf(process)).isZero();
            assertThat(process.errorReader(UTF_8).readLine()).contains("stopped early");
            assertThat(Files.readAllLines(folder.resolve("plan.csv"))).hasSize(1 + 5 * 4 + 500 * 20);
        } finally {
            process.destroyForcibly();
        }
    }

    @Test
    void aClosedPipeEndsQuietlyButAFullDiskIsAFailure() throws Exception {
        Process process = nowait("solve", "-").start();
        process.getInputStream().close();
        try (var in = process.getOutputStream()) {
            Files.copy(EXAMPLE, in);
        }
        assertThat(process.getErrorStream()).isEmpty();
        assertThat(Outcome.exitCodeOf(process)).isZero();

        assumeTrue(new File("/dev/full").exists(), "needs /dev/full");
        Process failing =
                nowait("solve", EXAMPLE).redirectOutput(new File("/dev/full")).start();
        assertThat(failing.errorReader(UTF_8).lines())
                .singleElement()
                .asString()
                .contains("cannot write to standard output");
        assertThat(Outcome.exitCodeOf(failing)).isEqualTo(1);
    }

    @Test
    void writesUtf8InAnyLocaleAndWorkbooksWithoutALogLine() throws Exception {
        Path table = Files.writeString(folder.resolve("orders.csv"), "order,Mix\nCrème,5\n");
        ProcessBuilder solve = nowait("solve", table, "--output", folder.resolve("plan.xlsx"));
        solve.environment().put("LC_ALL", "C");
        Outcome outcome = Outcome.ofProcess(solve, folder);

        assertThat(outcome.out()).contains("Crème", "█");
        assertThat(outcome.err()).hasLineCount(2).contains("nowait: read 1 order", "is read as seconds");
        assertThat(folder.resolve("plan.xlsx")).isNotEmptyFile();
    }

    /** The box is generous for a loaded machine; the proof ends the search long before. */
    @ParameterizedTest
    @CsvSource({
        "car1, 52353",
        "car2, 55541",
        "car3, 61965",
        "car4, 74093",
        "car5, 58445",
        "car6, 52946",
        "car7, 36534",
        "car8, 52703"
    })
    void provesTheOptimumOfCarliersInstances(String name, long optimum) throws Exception {
        Path file = SharedData.file("benchmarks/instances/" + name + ".txt");
        Schedule schedule = Outcome.ofProcess(nowait("solve", file, "--format", "json", "--time-limit", "60s"), folder)
                .schedules()
                .getFirst();

        assertThat(schedule.objectiveValue()).isEqualTo(optimum);
        assertThat(schedule.optimal()).isTrue();
    }

    private static JsonNode expected(String name) throws IOException {
        return new ObjectMapper()
                .readTree(CASES.resolve("expected.json").toFile())
                .get(name);
    }

    private static ProcessBuilder nowait(Object... arguments) {
        List<String> flags = new ArrayList<>(List.of("@src/main/dist/jvm.options"));
        flags.addAll(Command.QUICK_START);
        return Launcher.command(flags, Stream.of(arguments).map(String::valueOf).toList());
    }
}
