package dev.nowait.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.files.BatchFiles;
import dev.nowait.files.table.ReadOptions;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.DataFormatter;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From {@code template} or a table to what a planner reads and prints. */
class PlannersDeskTest {
    private static final Path TABLES = Path.of("src/test/resources/tables");

    @TempDir
    Path folder;

    @Test
    void theTemplateIsPlannedAsItIsAndGivesARunListForEachMachine() throws IOException {
        Path template = folder.resolve("plant.xlsx");
        Path plan = folder.resolve("plan.xlsx");
        Path chart = folder.resolve("plan.svg");
        assertThat(Outcome.of("template", template, "--zone", "Asia/Tokyo").exitCode())
                .isZero();

        Outcome outcome = Outcome.of("solve", template, "--generations", 20, "--output", plan, "--gantt", chart);

        assertThat(outcome.exitCode()).isZero();
        assertThat(outcome.out())
                .contains("8 orders from", "05:00:00 Asia/Tokyo", "Hotel Linde")
                .doesNotContain("Warning");
        assertThat(chart).content().contains("times in Asia/Tokyo", "Customer: Hotel Linde");
        assertThat(BatchFiles.read(template, ReadOptions.defaults())
                        .getFirst()
                        .line()
                        .moveCostSeconds())
                .isEqualTo(1_800);
        try (Workbook workbook = open(plan)) {
            assertThat(workbook)
                    .extracting(Sheet::getSheetName)
                    .containsExactly(
                            "Operations",
                            "Summary",
                            "Late orders",
                            "Mixer",
                            "Night baker",
                            "Day baker",
                            "Proofing room",
                            "Deck oven",
                            "Rack oven");
            assertThat(workbook)
                    .allMatch(sheet ->
                            sheet.getFitToPage() && sheet.getPrintSetup().getFitHeight() == 0);
            assertThat(workbook.getSheet("Mixer").getRepeatingRows().formatAsString())
                    .isEqualTo("1:1");
            assertThat(rows(workbook.getSheet("Mixer")))
                    .startsWith("Start|End|Minutes|Work|Order|Family|Product|Customer|Quantity|Due|Note|Done")
                    .anyMatch(row -> row.contains("|Changeover|"))
                    .filteredOn(row -> row.contains("|Mix|B-10"))
                    .hasSize(8);
        }
    }

    @Test
    void neitherTheTemplateNorAPlanOverwritesAPlannersWorkbook() throws IOException {
        Path own = Files.writeString(folder.resolve("plant.xlsx"), "mine");

        assertThat(Outcome.of("template", own).err()).contains("exists already");
        assertThat(Outcome.of("template", folder.resolve("plant.csv")).err()).contains("must end in .xlsx");
        assertThat(solve("due-ignored.csv", "--setup", own, "--output", own).err())
                .contains("would overwrite the set-up");
        assertThat(own).hasContent("mine");
    }

    @Test
    void aNeedlesslyLateOrderIsWarnedOfListedAndDrawnInItsZone() throws IOException {
        Path plan = folder.resolve("plan.xlsx");
        Path chart = folder.resolve("plan.svg");

        Outcome outcome = solve("due-ignored.csv", "--output", plan, "--gantt", chart);

        assertThat(outcome.out()).contains("proven optimal for flowtime", "ignores due times; TOTAL_TARDINESS");
        assertThat(chart)
                .content()
                .contains("times in Europe/Berlin", ">06:00<", "07:25:00+01:00")
                .doesNotContain(">05:00<");
        try (Workbook workbook = open(plan)) {
            assertThat(rows(workbook.getSheet("Late orders")))
                    .containsExactly(
                            "Line|Order|Due|Ends|Late (min)", "due-ignored|Big|Mon 5 Jan 07:15|Mon 5 Jan 07:25|10");
            assertThat(rows(workbook.getSheet("Summary")))
                    .contains("Late orders|1")
                    .anyMatch(row -> row.contains("ignores due times"));
        }
    }

    @Test
    void aGapThatSaysNothingIsNotShown() {
        assertThat(solve("silly-gap.csv", "--objective", "TOTAL_TARDINESS", "--generations", 1)
                        .out())
                .contains("not proven optimal")
                .doesNotContain("% of optimal");
    }

    @Test
    void theMatrixOnTheSecondSheetIsUsed() {
        assertThat(solve("changeover-sheet.xlsx", "--format", "json")
                        .schedules()
                        .getFirst()
                        .orders())
                .extracting(order ->
                        order.orderId() + " " + order.operations().getFirst().changeoverSeconds())
                .containsExactly("C 0", "A 0", "B 600");
    }

    @Test
    void aFamilyThatMissesItsRuleByCaseIsWarnedOf() {
        assertThat(solve("family-case.csv", "--setup", TABLES.resolve("setup.json"))
                        .out())
                .contains("Line L", "Family \"Nut\" is spelt \"nut\"");
    }

    @Test
    void aCityIsNoZoneAndTheMessageNamesTheOneThatIs() {
        assertThat(solve("no-unit.csv", "--zone", "Berlin"))
                .isEqualTo(new Outcome(
                        2, "", "nowait: --zone: \"Berlin\" is not a time zone; did you mean Europe/Berlin?\n"));
    }

    @Test
    void machinesWhoseNamesExcelForbidsStillGetASheetEach() throws IOException {
        String table = "Order,summary,a/b,a:b,'R&D',History,=1+1," + "&".repeat(200) + "\n=A1,1,1,1,1,1,1,1";
        Path plan = folder.resolve("plan.xlsx");

        Outcome.of("solve", Files.writeString(folder.resolve("names.csv"), table), "--output", plan);

        try (Workbook workbook = open(plan)) {
            assertThat(workbook)
                    .hasSize(10)
                    .extracting(Sheet::getSheetName)
                    .contains("summary (2)", "a b", "a b (2)", "History (2)");
            assertThat(workbook.getSheet("R&D").getHeader().getLeft()).contains("'R&&D'");
            assertThat(rows(workbook.getSheet("=1+1")).get(1)).contains("|=1+1|=A1|");
        }
    }

    private static Outcome solve(String file, Object... flags) {
        Stream<Object> usual =
                Stream.of("solve", TABLES.resolve(file), "--start", "2026-01-05T06:00", "--zone", "Europe/Berlin");
        return Outcome.of(Stream.concat(usual, Stream.of(flags)).toArray());
    }

    private static Workbook open(Path file) throws IOException {
        return new XSSFWorkbook(new ByteArrayInputStream(Files.readAllBytes(file)));
    }

    private static List<String> rows(Sheet sheet) {
        DataFormatter shown = new DataFormatter(Locale.US);
        List<String> rows = new ArrayList<>();
        for (Row row : sheet) {
            StringJoiner cells = new StringJoiner("|");
            row.forEach(cell -> cells.add(shown.formatCellValue(cell)));
            rows.add(cells.toString());
        }
        return rows;
    }
}
