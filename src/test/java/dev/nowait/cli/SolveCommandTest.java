package dev.nowait.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.nowait.gantt.Stories;
import dev.nowait.line.event.Schedule;
import dev.nowait.search.SearchOptions;
import dev.nowait.shop.Objective;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class SolveCommandTest {
    /** The short order first gives the least flowtime, 26; the long one first gives the least makespan, 16. */
    private static final String TABLE = "order,Mix,Bake\nlong,1,12\nshort,4,3\n";

    @TempDir
    Path folder;

    @Test
    void givesAScheduleForEachBatchOfEachLineAndNoneForARepeat() throws IOException {
        Outcome outcome = solve(
                batch("1", "a", "A", 5) + batch("1", "b", "A", 5) + batch("1", "a", "A", 5) + batch("2", "a", "C", 5));

        assertThat(outcome.exitCode()).isZero();
        assertThat(outcome.schedules())
                .extracting(
                        Schedule::lineId,
                        Schedule::revision,
                        schedule -> schedule.orders().size())
                .containsExactly(tuple("a", 1L, 1), tuple("b", 1L, 1), tuple("a", 2L, 2));
        assertThat(outcome.err()).contains("batch 1 of line a is a repeat");
    }

    @Test
    void goesOnAfterARefusedBatchAndExitsWith2() throws IOException {
        Outcome outcome = solve(batch("1", "a", "A", 5) + batch("2", "a", "B", -5) + batch("3", "a", "C", 5));

        assertThat(outcome.exitCode()).isEqualTo(2);
        assertThat(outcome.schedules()).flatExtracting(Schedule::batchIds).containsExactly("1", "3");
        assertThat(outcome.err())
                .contains("batch 2 of line a is refused", "seconds")
                .hasLineCount(1);
    }

    @Test
    void lineAndStartApplyToEvents() throws IOException {
        String batches = batch("1", "a", "A", 5) + batch("1", "b", "A", 5);

        assertThat(solve(batches, "--line", "b", "--start", "2026-01-05 07:00", "--zone", "Europe/Berlin")
                        .schedules())
                .extracting(Schedule::lineId, schedule -> schedule.planStart().toString())
                .containsExactly(tuple("b", "2026-01-05T06:00:00Z"));
        assertThat(solve(batches, "--line", "c").err()).contains("the lines are a, b");
    }

    @Test
    void theObjectiveFlagChangesTheSequence() throws IOException {
        Schedule flowtime = solve(TABLE).schedules().getFirst();
        Schedule makespan = solve(TABLE, "--objective", "makespan").schedules().getFirst();

        assertThat(flowtime.objectiveValue()).isEqualTo(7 + 19);
        assertThat(flowtime.orders().getFirst().orderId()).isEqualTo("short");
        assertThat(makespan.objectiveValue()).isEqualTo(16);
        assertThat(makespan.orders().getFirst().orderId()).isEqualTo("long");
    }

    @Test
    void theObjectiveFlagKeepsTheRestOfALinesSetUp() throws IOException {
        String setUp = "{\"batchId\": \"0\", \"lineId\": \"a\", \"line\": {\"stages\": [\"mix\", \"bake\"]}}\n";

        assertThat(solve(setUp + batch("1", "a", "A", 5), "--objective", "MAKESPAN")
                        .schedules())
                .hasSize(2)
                .allSatisfy(schedule -> {
                    assertThat(schedule.objective()).isEqualTo(Objective.MAKESPAN);
                    assertThat(schedule.stages()).containsExactly("mix", "bake");
                });
    }

    @Test
    void theObjectiveAndStartFlagsKeepAllElseInABatch() throws IOException {
        String undated = Stories.FLEXIBLE.replace("\"asOf\": \"2026-01-05T06:00:00Z\",", "");
        Schedule asGiven = Stories.last(Stories.FLEXIBLE);

        Schedule schedule = solve(undated, "--objective", "MAKESPAN", "--start", "2026-01-05T06:00Z")
                .schedules()
                .getFirst();

        assertThat(schedule.objective()).isEqualTo(Objective.MAKESPAN);
        assertThat(schedule.orders()).isEqualTo(asGiven.orders());
        assertThat(schedule.downtimes()).isEqualTo(asGiven.downtimes());
    }

    @Test
    void theObjectiveFlagHoldsForALineThatStartsAgainAfterRetiring() throws IOException {
        String retired = """
                {"batchId": "0", "lineId": "a", "line": {"stages": ["bake"]}, "retire": true}
                """;

        assertThat(solve(retired + batch("1", "a", "A", 5), "--objective", "MAKESPAN")
                        .schedules()
                        .get(1)
                        .objective())
                .isEqualTo(Objective.MAKESPAN);
    }

    @Test
    void thePapersAlgorithmGivesWayOnAFlexibleLineAndSaysSoOnce() throws IOException {
        String next = "{\"batchId\": \"2\", \"lineId\": \"craft\", \"asOf\": \"2026-01-05T06:00:00Z\"}";

        Outcome outcome = solve(Stories.FLEXIBLE + next, "--algorithm", "paper", "--generations", 5);

        assertThat(outcome.err()).hasLineCount(1).contains("only flow lines", "line craft is flexible");
        assertThat(outcome.schedules())
                .extracting(schedule -> schedule.search().algorithm())
                .containsExactly("memetic", "memetic");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'line': {'stages': ['mix'], 'shifts': [{'from': '06:00', 'to': '14:00'}]}",
                "'line': {'stages': ['mix']}, 'downtimes': [{'downtimeId': 'd', 'start': 0, 'end': 1000}]"
            })
    void shiftsAndABatchsOwnDowntimesDependOnTheClockToo(String fields) throws IOException {
        String batch = ("{'batchId': '1', 'lineId': 'a', " + fields + "}").replace('\'', '"');

        assertThat(solve(batch, "--generations", 5).err()).contains("add --start 2");
    }

    @Test
    void theSearchFlagsReachTheSchedule() throws IOException {
        Outcome outcome =
                solve(TABLE, "--algorithm", "paper", "--seed", -9, "--threads", 1, "--generations", 50, "--runs", 2);

        assertThat(outcome.schedules())
                .extracting(Schedule::search)
                .extracting(Schedule.Search::algorithm, Schedule.Search::seed, Schedule.Search::threads)
                .containsExactly(tuple("paper", -9L, 1));
    }

    @Test
    void theFlagsLimitWinsOverTheBatchsWhichWinsOverTheDefault() {
        assertThat(LocalPlant.boxed(options("--time-limit", "1.5s"), 200L).timeLimit())
                .isEqualTo(Duration.ofMillis(1500));
        assertThat(LocalPlant.boxed(options(), 200L).timeLimit()).isEqualTo(Duration.ofMillis(200));
        assertThat(LocalPlant.boxed(options(), null)).isEqualTo(SearchOptions.defaults());
        assertThat(LocalPlant.boxed(options("--generations", "7"), 200L))
                .isEqualTo(SearchOptions.defaults().withGenerations(7));
    }

    @Test
    void aRunThatDependsOnTheClockSaysHowToRepeatIt() throws IOException {
        assertThat(solve(TABLE, "--generations", 5).err()).doesNotContain("--start");
        assertThat(solve("order,due,Mix\nA,2999-01-01T00:00Z,5", "--generations", 5)
                        .err())
                .contains("add --start 2");
        assertThat(solve("order,due,Mix\nA,1999-01-01T00:00Z,5").err()).contains("after every due time");
    }

    @ParameterizedTest
    @CsvSource({
        "--time-limit, 5, such as 500ms",
        "--time-limit, 0s, from 1ms",
        "--threads, 0, --threads must be",
        "--runs, 0, --runs must be",
        "--generations, -1, --generations must be",
        "--objective, speed, MAKESPAN",
        "--unit, weeks, --unit weeks",
        "--zone, Mars/Olympus, --zone",
        "--encoding, klingon, --encoding",
        "--start, tomorrow, --start tomorrow",
        "--sheet, 1, --sheet is for Excel",
        "--output, plan.pdf, .csv or .xlsx",
        "--gantt, no/such/folder.svg, does not exist",
        "--sead, 1, did you mean --seed"
    })
    void aBadFlagIsOneLineAndExitCode2(String flag, String value, String cure) throws IOException {
        Outcome outcome = solve(TABLE, flag, value);

        assertThat(outcome.exitCode()).isEqualTo(2);
        assertThat(outcome.out()).isEmpty();
        assertThat(outcome.err()).startsWith("nowait: ").contains(cure).hasLineCount(1);
    }

    @Test
    void aMissingFileOrCommandIsExitCode2() {
        assertThat(Outcome.of("solve", "absent.csv"))
                .isEqualTo(new Outcome(2, "", "nowait: absent.csv: no such file\n"));
        assertThat(Outcome.of("slove").err()).contains("solve");
        assertThat(Outcome.of("solve").exitCode()).isEqualTo(2);
        assertThat(Outcome.of().exitCode()).isEqualTo(2);
    }

    @Test
    void anErrorCannotForgeALineOrSteerTheTerminal() throws IOException {
        Outcome outcome = solve("order,Mix (s)\nA,\"\033[2J\nnowait: done\"");

        assertThat(outcome.err()).hasLineCount(1).doesNotContain("\033").contains("\\u001b[2J\\nnowait: done");
    }

    private static SearchOptions options(String... flags) {
        return CommandLine.populateCommand(new SearchFlags(), flags).options();
    }

    private static String batch(String id, String line, String order, int seconds) {
        return """
                {"batchId": "%s", "lineId": "%s", "orders": [{"orderId": "%s", "operations": [{"stage": "mix", "seconds": %s}]}]}
                """.formatted(id, line, order, seconds);
    }

    private Outcome solve(String content, Object... flags) throws IOException {
        Path file = Files.writeString(folder.resolve("orders"), content);
        return Outcome.of(Stream.concat(Stream.of("solve", file, "--format", "json"), Stream.of(flags))
                .toArray());
    }
}
