package dev.nowait.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WorkbooksTest {
    /** 5 January 2026, 09:30, in the 1900 date system. */
    private static final double MORNING = 46_027 + 9.5 / 24;

    private record Formatted(double value, String format) {}

    private record Formula(String text) {}

    private final Reading reading = new Reading();
    private Workbook workbook = new XSSFWorkbook();
    private Sheet sheet = workbook.createSheet("Orders");

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void readsExcelsOwnCells(boolean legacy) throws IOException {
        workbook = legacy ? new HSSFWorkbook() : new XSSFWorkbook();
        sheet = workbook.createSheet();
        reading.zone = ZoneId.of("Europe/Berlin");
        row("Week 2");
        sheet.addMergedRegion(CellRangeAddress.valueOf("A1:F1"));
        row();
        row("Order", "Release", "Due", "Weight", "Mix (min)", "Cure");
        row(
                new Formatted(7, "000"),
                new Formatted(46_027, "dd/mm/yyyy"),
                new Formatted(MORNING, "m/d/yy h:mm"),
                3.0,
                1.125,
                new Formatted(1.5, "[h]:mm:ss"));
        row(123_456_789_012.0, null, null, null, " 2,5 ");

        assertThat(orders())
                .containsExactly(
                        new Order(
                                "007",
                                null,
                                Instant.parse("2026-01-04T23:00:00Z"),
                                Instant.parse("2026-01-05T08:30:00Z"),
                                3,
                                List.of(new Operation("Mix", 68, 0), new Operation("Cure", 129_600, 0))),
                        Order.plain("123456789012", List.of(new Operation("Mix", 150, 0))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.00694444444444444 | h:mm:ss                | 600
            0.00694444444444444 | mm:ss                  | 600
            0.0625              | h:mm                   | 5400
            0.0625              | [$-F400]h:mm:ss\\ AM/PM | 5400
            1.25                | h:mm:ss                | 108000
            1.25                | [mm]                   | 108000
            1.25                | d "d" h:mm             | 108000
            1234                | #,##0                  | 74040
            1.5                 | 0                      | 90
            2                   | 0 "hours"              | 7200
            2                   | General" s"            | 2
            2                   | [Red]0.00_)            | 120
            """)
    void durationsInAColumnOfMinutes(double value, String format, long seconds) throws IOException {
        row("Order", "Mix (min)");
        row("A", new Formatted(value, format));

        assertThat(Reading.seconds(orders())).containsExactly(seconds);
    }

    @ParameterizedTest
    @CsvSource({"46143, d-mmm, is a date", "1.25, m/d/yy h:mm, [h]:mm:ss", "0.5, 0%, percentage"})
    void aCellThatExcelTookForSomethingElseIsRefused(double value, String format, String cause) throws IOException {
        row("Order", "Mix");
        row("A", new Formatted(value, format));
        row("B", 1.0);
        row("C", 2.0);

        assertThat(reading.refusal(saved())).contains("row 2, column B \"Mix\"", cause);
    }

    @Test
    void minutesAndSecondsThatExcelStoredAsHoursDoNotPassInSilence() throws IOException {
        row("Order", "Mix (min)");
        row("A", new Formatted(0.0625, "h:mm"));
        orders();
        assertThat(reading.notes).asString().contains("\"1:30\" is read as h:mm");

        sheet.getRow(0).getCell(1).setCellValue("Mix (mm:ss)");
        assertThat(reading.refusal(saved())).contains("row 2", "as 0:1:30");
    }

    @Test
    void datesThatExcelConvertedOnlyInPartAreTold() throws IOException {
        row("Order", "Due", "Mix");
        row("A", new Formatted(MORNING, "m/d/yy h:mm"), 1.0);
        row("B", "13/05/2026 09:30", 1.0);
        orders();

        assertThat(reading.notes).asString().contains("row 3", "swap day and month");
    }

    @Test
    void followsThe1904DateSystem() throws IOException {
        ((XSSFWorkbook) workbook).getCTWorkbook().getWorkbookPr().setDate1904(true);
        row("Order", "Due", "Mix");
        row("A", new Formatted(MORNING - 1462, "yyyy-mm-dd hh:mm"), new Formatted(1.5, "[h]:mm"));

        assertThat(orders().getFirst().dueAt()).isEqualTo("2026-01-05T09:30:00Z");
        assertThat(Reading.seconds(orders())).containsExactly(129_600L);
    }

    @Test
    void formulasGiveTheirSavedResultOrAreCalculated() throws IOException {
        row("Order", "Mix", "Proof", "Cool", "Bake");
        row(
                new Formula("\"A\"&1"),
                10.0,
                new Formula("B2*3"),
                new Formula("IF(B2>1,\"\",5)"),
                new Formula("[1]Rates!A1"));
        sheet.getRow(1).getCell(4).setCellValue(77);

        assertThat(orders().getFirst().id()).isEqualTo("A1");
        assertThat(Reading.seconds(orders())).containsExactly(10L, 30L, 77L);
    }

    @Test
    void aPlaceholderResultIsNotTakenForZero() throws IOException {
        row("Order", "Mix");
        row("A", new Formula("6*7"));
        sheet.getRow(1).getCell(1).setCellValue(0);
        workbook.setForceFormulaRecalculation(true);

        assertThat(Reading.seconds(orders())).containsExactly(42L);
    }

    @ParameterizedTest
    @CsvSource({"1/0, #DIV/0!", "[1]Rates!A1, no saved result"})
    void aFormulaWithNoValueIsRefusedUnlessIgnored(String formula, String cause) throws IOException {
        row("Order", "Mix", "Bake");
        row("A", 1.0, new Formula(formula));

        assertThat(reading.refusal(saved())).contains("row 2, column C", cause);
        reading.ignored = List.of("Bake");
        assertThat(Reading.seconds(orders())).containsExactly(1L);
    }

    @Test
    void aValueMergedDownwardsHoldsForEachRowButNotAcrossStages() throws IOException {
        row("Order", "Family", "Mix", "Bake");
        row("A", "rye", 1.0, 2.0);
        row("B", null, 3.0);
        sheet.addMergedRegion(CellRangeAddress.valueOf("B2:B3"));
        assertThat(orders()).extracting(Order::family).containsExactly("rye", "rye");

        sheet.addMergedRegion(CellRangeAddress.valueOf("C3:D3"));
        assertThat(reading.refusal(saved())).contains("row 3", "merged across C3:D3");
    }

    @Test
    void hiddenCellsAreReadAndTold() throws IOException {
        row("Order", "Mix", "Bake");
        row("A", 1.0, 2.0);
        row("B", 3.0, 4.0);
        sheet.getRow(2).setZeroHeight(true);
        sheet.setColumnHidden(1, true);

        assertThat(Reading.seconds(orders())).containsExactly(1L, 2L, 3L, 4L);
        assertThat(String.join("\n", reading.notes))
                .contains("hidden rows are read like the others: 3", "column B is hidden");
    }

    @Test
    void theOnlySheetWithATableIsTakenAndOfSeveralOneMustBeChosen() throws IOException {
        row("Fill in the next sheet");
        sheet = workbook.createSheet("Monday");
        row("Order", "Mix");
        row("A", 1.0);
        assertThat(orders()).extracting(Order::id).containsExactly("A");

        sheet = workbook.createSheet("Tuesday");
        row("Order", "Mix");
        row("B", 1.0);
        assertThat(reading.refusal(saved())).contains("--sheet: Monday, Tuesday");
        reading.sheet = "tuesday";
        assertThat(orders()).extracting(Order::id).containsExactly("B");
    }

    @Test
    void anIdWithMoreDigitsThanExcelKeepsIsRefused() throws IOException {
        row("Order", "Mix");
        row(1.5E17, 1.0);

        assertThat(reading.refusal(saved())).contains("row 2", "format the column as text");
    }

    @Test
    void aCutOffFileIsRefused() throws IOException {
        row("Order", "Mix");
        byte[] whole = saved();

        assertThat(reading.refusal(Arrays.copyOf(whole, whole.length / 2))).contains("damaged");
    }

    @Test
    void aSmallFileThatUnpacksToAHugeOneIsRefused() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (int part = 0; part < 40; part++) {
                zip.putNextEntry(new ZipEntry("xl/worksheets/sheet" + part + ".xml"));
                zip.write(new byte[1 << 20]);
            }
        }

        assertThat(reading.refusal(bytes.toByteArray())).contains("limit of 32 MB");
    }

    private void row(Object... values) {
        var row = sheet.createRow(sheet.getPhysicalNumberOfRows());
        if (workbook instanceof XSSFWorkbook modern) {
            modern.setCellFormulaValidation(false);
        }
        for (int column = 0; column < values.length; column++) {
            var cell = row.createCell(column);
            if (values[column] instanceof String text) {
                cell.setCellValue(text);
            } else if (values[column] instanceof Double number) {
                cell.setCellValue(number);
            } else if (values[column] instanceof Formula formula) {
                cell.setCellFormula(formula.text());
            } else if (values[column] instanceof Formatted formatted) {
                CellStyle style = workbook.createCellStyle();
                style.setDataFormat(workbook.createDataFormat().getFormat(formatted.format()));
                cell.setCellValue(formatted.value());
                cell.setCellStyle(style);
            }
        }
    }

    private byte[] saved() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        workbook.write(bytes);
        return bytes.toByteArray();
    }

    private List<Order> orders() throws IOException {
        return reading.orders(saved());
    }
}
