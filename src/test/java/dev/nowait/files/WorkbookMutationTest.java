package dev.nowait.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.files.plant.Template;
import dev.nowait.line.Draft;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Refusal;
import dev.nowait.line.state.LineState;
import dev.nowait.search.SearchOptions;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The example workbook, damaged at random in its cells and in its XML: the outcome is a plan or a refusal. */
class WorkbookMutationTest {
    private static final List<Object> VALUES = List.of(
            "",
            " ",
            "*",
            "all",
            "-",
            "Mix",
            "Bake",
            "Order",
            "Stage",
            "From",
            "To",
            "Machines",
            "Total",
            "min",
            "(min)",
            "Deck oven (1 h), Deck oven",
            "Mon-",
            "24:00",
            "1,234",
            "03/04/2026",
            "9999-12-31 23:59",
            "a\nb",
            "é".repeat(300),
            0.0,
            -1.0,
            0.5,
            46_027.0,
            1e15,
            1e308,
            true);

    private static final List<String> XML =
            List.of("", "0", "-1", "99999999999", "XFD1048576", "A1:XFD9", "NaN", "s", "e", "<");
    private static final Pattern XML_VALUE = Pattern.compile("(?<=\\b(?:r|t|s|ref|numFmtId)=\")[^\"]*|(?<=<v>)[^<]*");
    private static final int RUNS = Integer.getInteger("nowait.mutations", 40);

    private static byte[] template;

    private final Reading reading = new Reading();

    @BeforeAll
    static void writeTemplate() throws IOException {
        template = Template.write(LocalDate.of(2026, 1, 5), ZoneId.of("Europe/Berlin"));
    }

    @Test
    void damagedCellsGiveAPlanOrARefusalThatNamesItsCause() throws IOException {
        List<String> outcomes = new ArrayList<>();
        for (int seed = 0; seed < RUNS; seed++) {
            Random random = new Random(seed);
            try (Workbook workbook = new XSSFWorkbook(new ByteArrayInputStream(template))) {
                for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
                    damage(workbook.getSheetAt(1 + random.nextInt(workbook.getNumberOfSheets() - 1)), random);
                }
                outcomes.add(outcome(Books.saved(workbook)));
            }
        }

        assertThat(outcomes).contains("planned").anyMatch(outcome -> outcome.contains("column"));
        assertThat(outcomes).noneMatch(outcome -> outcome.contains("damaged") || outcome.contains("java."));
    }

    @Test
    void damagedXmlGivesAPlanOrARefusal() throws IOException {
        List<String> outcomes = new ArrayList<>();
        for (int seed = 0; seed < RUNS; seed++) {
            Random random = new Random(seed);
            outcomes.add(outcome(rewritten(xml -> XML_VALUE
                    .matcher(xml)
                    .replaceAll(value -> random.nextInt(900) == 0 ? XML.get(random.nextInt(XML.size())) : "$0"))));
        }

        assertThat(outcomes).contains("planned").anyMatch(outcome -> outcome.contains("damaged"));
        assertThat(outcomes).noneMatch(outcome -> outcome.contains("java."));
    }

    @Test
    void aLongTextThatManyCellsShareIsRefusedBeforeItFillsTheHeap() throws IOException {
        try (Workbook workbook = new XSSFWorkbook()) {
            Sheet sheet = workbook.createSheet();
            String text = "x".repeat(32_000);
            IntStream.range(0, 1_300)
                    .forEach(row -> sheet.createRow(row).createCell(0).setCellValue(text));

            assertThat(reading.refusal(Books.saved(workbook))).contains("limit of 40 million");
        }
    }

    @Test
    void aSheetOfNothingButEmptyCellsIsRefusedUnopened() throws IOException {
        String cells = "<row>" + "<c/>".repeat(1_000_000) + "</row></sheetData>";

        assertThat(reading.refusal(rewritten(xml -> xml.replace("</sheetData>", cells))))
                .contains("limit of 32 MB");
    }

    @Test
    void formulasThatCouldMakeAHugeTextAreNotCalculated() {
        String doubling = IntStream.range(2, 42)
                .mapToObj(row -> "~=A" + row + "&A" + row + "|1")
                .collect(Collectors.joining());

        assertThat(reading.refusal(Books.of("Orders:Order|Mix~A|1" + doubling))).contains("no saved result");
        assertThat(reading.refusal(Books.of("Orders:Order|Mix~=REPT(\"ab\",1E9)|1")))
                .contains("no saved result");
    }

    private String outcome(byte[] workbook) {
        try {
            Batch batch = reading.batches(workbook).getFirst();
            Draft draft = new Draft(LineState.empty(batch.lineId()));
            draft.apply(batch, Instant.parse("2026-01-05T04:00:00Z"));
            draft.replanWithoutSearch(SearchOptions.defaults());
            return "planned";
        } catch (Refusal refusal) {
            return refusal.getMessage();
        }
    }

    private static void damage(Sheet sheet, Random random) {
        Row row = sheet.getRow(random.nextInt(Math.max(1, sheet.getLastRowNum() + 1)));
        if (row != null && random.nextInt(8) == 0) {
            sheet.removeRow(row);
        } else if (row != null) {
            int column = random.nextInt(row.getLastCellNum() + 1);
            Stream.ofNullable(row.getCell(column)).forEach(row::removeCell);
            Cell cell = row.createCell(column);
            Object value = VALUES.get(random.nextInt(VALUES.size()));
            if (value instanceof Double number) {
                cell.setCellValue(number);
            } else if (value instanceof Boolean truth) {
                cell.setCellValue(truth);
            } else {
                cell.setCellValue(value.toString());
            }
        }
    }

    private static byte[] rewritten(UnaryOperator<String> change) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(template));
                ZipOutputStream out = new ZipOutputStream(bytes)) {
            for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                out.putNextEntry(new ZipEntry(entry.getName()));
                out.write(change.apply(new String(in.readAllBytes(), UTF_8)).getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }
}
