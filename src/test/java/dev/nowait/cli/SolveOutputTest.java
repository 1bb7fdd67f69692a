package dev.nowait.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.gantt.Stories;
import dev.nowait.line.event.Schedule;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SolveOutputTest {
    private static final String TABLE = """
            order,family,due,Mix (min),<b>R&D</b> (min)
            =1+1,"rye, dark",2026-01-05T06:20Z,10,20
            B_x0041_,@x;=2,,20,10
            """;

    @TempDir
    Path folder;

    @Test
    void theTableGivesTheFiguresAndABarForEachOrder() throws IOException {
        Schedule schedule = solve(TABLE, "--format", "json").schedules().getFirst();

        assertThat(new ScheduleTable(ZoneId.of("Europe/Berlin"), 76, false, 10).render(schedule))
                .isEqualTo("""
                Line orders, revision 1: 2 orders from 2026-01-05 07:00:00 Europe/Berlin
                Total flowtime 4200 s (1 h 10 min), proven optimal for flowtime; the same flowtime as first come, first served
                #  Order     Family     Start  End    Due      Late  ├────── 40 min ──────┤
                1  =1+1      rye, dark  07:00  07:30  07:20  10 min  ██████▒▒▒▒▒▒▒▒▒▒▒
                2  B_x0041_  @x;=2      07:10  07:40                       ███████████▒▒▒▒▒
                ██ Mix  ▒▒ <b>R&D</b>
                """);
        assertThat(new ScheduleTable(ZoneOffset.UTC, 77, false, 1).render(schedule))
                .contains("and 1 more order\n");
    }

    @Test
    void theTableShowsDatesAndOffsetsWhenTimesAloneWouldMislead() throws IOException {
        Outcome outcome = solve("order,Cure (h)\nA,24", "--start", "2026-10-24T12:00", "--zone", "Europe/Berlin");

        assertThat(outcome.out()).contains("Oct 24 12:00+02:00  Oct 25 11:00+01:00");
    }

    @Test
    void csvHasARowForEachOperationAndNoLiveFormula() throws IOException {
        Path file = folder.resolve("plan.CSV");
        Outcome outcome = solve(TABLE, "--format", "csv", "--output", file);

        assertThat(outcome.out()).isEqualTo("""
                lineId,revision,position,orderId,family,state,stage,start,end,seconds,changeoverSeconds,dueAt,lateSeconds
                orders,1,1,'=1+1,"rye, dark",PLANNED,Mix,2026-01-05T06:00:00Z,2026-01-05T06:10:00Z,600,0,2026-01-05T06:20:00Z,600
                orders,1,1,'=1+1,"rye, dark",PLANNED,<b>R&D</b>,2026-01-05T06:10:00Z,2026-01-05T06:30:00Z,1200,0,2026-01-05T06:20:00Z,600
                orders,1,2,B_x0041_,'@x;'=2,PLANNED,Mix,2026-01-05T06:10:00Z,2026-01-05T06:30:00Z,1200,0,,0
                orders,1,2,B_x0041_,'@x;'=2,PLANNED,<b>R&D</b>,2026-01-05T06:30:00Z,2026-01-05T06:40:00Z,600,0,,0
                """);
        assertThat(file).hasContent(outcome.out());
    }

    @Test
    void aCsvFileThatIsNotAsciiIsMarkedForExcel() throws IOException {
        solve("order,Mix\nCrème,1", "--output", folder.resolve("plan.csv"));

        assertThat(Files.readString(folder.resolve("plan.csv")))
                .startsWith("\uFEFFlineId,")
                .contains("Crème");
    }

    @Test
    void theWorkbookHasTextNumbersAndRealDates() throws IOException {
        Path file = folder.resolve("plan.xlsx");
        solve(TABLE, "--output", file, "--zone", "Asia/Tokyo");

        try (InputStream in = Files.newInputStream(file);
                Workbook workbook = new XSSFWorkbook(in)) {
            Sheet sheet = workbook.getSheetAt(0);
            Row first = sheet.getRow(1);
            assertThat(sheet.getPhysicalNumberOfRows()).isEqualTo(5);
            assertThat(first.getCell(3).getCellType()).isEqualTo(CellType.STRING);
            assertThat(first.getCell(3).getStringCellValue()).isEqualTo("=1+1");
            assertThat(first.getCell(7).getLocalDateTimeCellValue()).isEqualTo("2026-01-05T15:00:00");
            assertThat(first.getCell(9).getNumericCellValue()).isEqualTo(600);
            assertThat(first.getCell(13).getStringCellValue()).isEqualTo("Asia/Tokyo");
            assertThat(sheet.getRow(3).getCell(3).getStringCellValue()).isEqualTo("B_x0041_");
        }
    }

    @Test
    void theChartKeepsNamesAsText() throws IOException {
        solve(TABLE, "--gantt", folder.resolve("plan.svg"));

        assertThat(folder.resolve("plan.svg"))
                .content()
                .contains("<svg", "R&amp;D")
                .doesNotContain("<b>");
    }

    @Test
    void theOrdersAreNeverOverwritten() throws IOException {
        Outcome outcome = solve(TABLE, "--output", folder.resolve(".").resolve("orders.csv"));

        assertThat(outcome.exitCode()).isEqualTo(2);
        assertThat(folder.resolve("orders.csv")).hasContent(TABLE);
    }

    @Test
    void theTableOfAFlexibleLineHasABarForEachMachineToo() {
        assertThat(new ScheduleTable(ZoneOffset.UTC, 99, false, 10).render(Stories.last(Stories.FLEXIBLE)))
                .containsIgnoringWhitespaces(
                        "1 dough 06:00 07:40 10 min 10 min <b>R&D</b> =1+1 ████~~~~▒▒▒▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓░░░░░░░▞▞▞▞")
                .endsWith("""
                        Stage        Machine               Load                     ├──────────── 1 h 40 min ────────────┤
                        mix          mix                 10 min                     ████
                        pack, shape  baker               20 min                     --------▒▒▒                       ▞▞▞▞
                        proof        room       peak 2 of 1,000                                2222222211111111
                        bake         deck oven           20 min                     xxxxxxxxxxxxxxxxxxxxxxxxxxx░░░░░░░
                                     rack oven              0 s
                        ██ mix  ▒▒ shape  ▓▓ proof  ░░ bake  ▞▞ pack  ~~ wait  xx down  -- off shift  1-9, + in a room
                        """);
    }

    @Test
    void machinesAndAttributesComeLastAndStayText() throws IOException {
        Path csv = folder.resolve("plan.csv");
        Path xlsx = folder.resolve("plan.xlsx");
        solve(Stories.FLEXIBLE, "--output", xlsx, "--zone", "UTC");
        Outcome outcome = solve(Stories.FLEXIBLE, "--format", "csv", "--output", csv);

        List<String> rows = outcome.out().lines().toList();
        assertThat(rows.get(0)).endsWith(",lateSeconds,machine,waitSeconds,stretchSeconds,customer,attributes.start");
        assertThat(rows.get(2)).endsWith(",baker,600,0,<b>R&D</b>,'=1+1");
        assertThat(csv).hasContent(outcome.out());
        try (InputStream in = Files.newInputStream(xlsx);
                Workbook workbook = new XSSFWorkbook(in)) {
            assertThat(workbook.getSheetAt(0).getRow(3))
                    .extracting(cell -> cell.getCellType() + " " + cell)
                    .endsWith(
                            "STRING UTC",
                            "STRING room",
                            "NUMERIC 0.0",
                            "NUMERIC 600.0",
                            "STRING <b>R&D</b>",
                            "STRING =1+1");
        }
    }

    @Test
    void attributesWithNoColumnOfTheirOwnShareTheLast() throws IOException {
        String orders = IntStream.rangeClosed(100, 200)
                .mapToObj(n -> """
                        {"orderId": "%s", "attributes": {"a%s": "x"}, "operations": [{"stage": "mix", "seconds": 1}]}""".formatted(n, n))
                .collect(Collectors.joining(",", "{\"batchId\": \"1\", \"lineId\": \"a\", \"orders\": [", "]}"));

        assertThat(solve(orders, "--format", "csv", "--generations", 0).out())
                .contains(",a199,attributes\n", "\"{\"\"a200\"\":\"\"x\"\"}\"\n");
    }

    private Outcome solve(String table, Object... flags) throws IOException {
        Path file = Files.writeString(folder.resolve("orders.csv"), table);
        return Outcome.of(Stream.concat(Stream.of("solve", file, "--start", "2026-01-05T06:00Z"), Stream.of(flags))
                .toArray());
    }
}
