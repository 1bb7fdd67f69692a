package dev.nowait.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import dev.nowait.files.table.DurationUnit;
import dev.nowait.line.event.Batch;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A table as people save it gives the same orders as a clean one. */
class CsvFormsTest {
    private static final String HEADER = "order,family,release,due,weight,Mix (min),Bake (min)\n";
    private static final String ROWS = """
            007,rye,2026-01-05T06:00:00Z,2026-01-25T09:30:00Z,2,1.5,40
            Crème,,,,,,12.25
            """;
    private static final String CLEAN = HEADER + ROWS;
    private static final String SEMICOLONS = CLEAN.replace(',', ';').replace('.', ',');

    private static final List<Order> ORDERS = List.of(
            new Order(
                    "007",
                    "rye",
                    Instant.parse("2026-01-05T06:00:00Z"),
                    Instant.parse("2026-01-25T09:30:00Z"),
                    2,
                    List.of(new Operation("Mix", 90, 0), new Operation("Bake", 2400, 0))),
            Order.plain("Crème", List.of(new Operation("Bake", 735, 0))));

    private final Reading reading = new Reading();

    @Test
    void aCleanTableHasOneNoteOnHowItWasRead() {
        Batch batch = reading.batch(CLEAN);

        assertThat(batch.orders()).isEqualTo(ORDERS);
        assertThat(batch.lineId()).isEqualTo("orders");
        assertThat(batch.asOf()).isNull();
        assertThat(batch.line().stages()).containsExactly("Mix", "Bake");
        assertThat(BatchFiles.hasDerivedId(batch)).isTrue();
        assertThat(reading.notes)
                .containsExactly("read 2 orders, with a row for each, under the header in row 1: ids from \"order\";"
                        + " families from \"family\"; release times from \"release\"; due times from \"due\";"
                        + " importance from \"weight\"; the stages are \"Mix (min)\", \"Bake (min)\"");
    }

    static Stream<Arguments> forms() {
        return Stream.of(
                argumentSet("CRLF", CLEAN.replace("\n", "\r\n")),
                argumentSet("CR", CLEAN.replace("\n", "\r")),
                argumentSet("no last line end", CLEAN.strip()),
                argumentSet("Ctrl-Z", CLEAN + "\u001A"),
                argumentSet("two marks", "\uFEFF\uFEFF" + CLEAN),
                argumentSet("semicolons and decimal commas", SEMICOLONS),
                argumentSet("tabs", CLEAN.replace(',', '\t')),
                argumentSet("tabs and decimal commas", SEMICOLONS.replace(';', '\t')),
                argumentSet("bars", CLEAN.replace(',', '|')),
                argumentSet("declared separator", "sep=;\r\n" + SEMICOLONS),
                argumentSet(
                        "quoted decimal commas", CLEAN.replace("1.5", "\"1,5\"").replace("12.25", "\"12,25\"")),
                argumentSet("all quoted", CLEAN.replaceAll("(?m)(^|(?<=,))([^,\n]+)", "\"$2\"")),
                argumentSet("forced text", CLEAN.replace("007", "=\"007\"")),
                argumentSet("spaces", CLEAN.replace(",", " , ")),
                argumentSet("no-break spaces", CLEAN.replace(",", "\u00A0,\u200B")),
                argumentSet(
                        "letter case", "ORDER ID,Family,Release_At,DUE DATE,Weight,Mix (MIN),Bake [Minutes]\n" + ROWS),
                argumentSet("appended units", "order,family,release,due,weight,Mix_min,Bake in minutes\n" + ROWS),
                argumentSet("row of units", "order,family,release,due,weight,Mix,Bake\n,,,,-,min,[min]\n" + ROWS),
                argumentSet("full-width brackets", CLEAN.replace('(', '（').replace(')', '）')),
                argumentSet("wrapped header", CLEAN.replace("Mix (min)", "\"Mix\n(min)\"")),
                argumentSet("empty rows", "\n,,,\n" + CLEAN.replace("\n", "\n\n,,,,,,\n")),
                argumentSet("empty columns", CLEAN.replaceAll("(?m)^(.+)$", ",$1,,")),
                argumentSet("title", "Plan for week 2,,,,,,\nPrinted:,2026-01-04\n\n" + CLEAN),
                argumentSet("title with commas", "Plan, week 2, north, by Ann, draft, old, one, two\n" + SEMICOLONS),
                argumentSet("wide title", "Plan, week two, north, by Ann, draft, old, one, two, three\n" + CLEAN),
                argumentSet("title in brackets", "[Draft] week 2\n" + CLEAN),
                argumentSet("header on each page", CLEAN.replace("Crème", HEADER + "Crème")),
                argumentSet("totals", CLEAN + "Total:,,,,,1.5,52.25\n"),
                argumentSet("row index", ("," + HEADER + "0," + ROWS).replace("Crème", "1,Crème")),
                argumentSet("dashes for none", CLEAN.replace(",,,,,,", ",-,-,-,-,-,")));
    }

    @ParameterizedTest
    @MethodSource("forms")
    void givesTheSameOrders(String table) {
        assertThat(reading.orders(table)).isEqualTo(ORDERS);
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "UTF-32LE, true", "UTF-32BE, true",
        "UTF-16LE, false", "UTF-16BE, false", "UTF-32LE, false", "UTF-32BE, false", "windows-1252, false"
    })
    void readsTablesAndJsonInAnyUsualEncoding(Charset encoding, boolean marked) {
        String mark = marked ? "\uFEFF" : "";
        String json = "{\"batchId\": \"b\", \"lineId\": \"Crème €\"}\r\n";

        assertThat(reading.orders((mark + CLEAN).getBytes(encoding))).isEqualTo(ORDERS);
        assertThat(reading.batches((mark + json).getBytes(encoding)).getFirst().lineId())
                .isEqualTo("Crème €");
    }

    @Test
    void aGuessedCodePageIsToldAndCanBeSet() {
        byte[] polish = "order,Mix\nŁódź,1\n".getBytes(Charset.forName("windows-1250"));

        reading.orders(polish);
        assertThat(reading.notes).asString().contains("Windows-1252", "--encoding");

        reading.encoding = Charset.forName("windows-1250");
        assertThat(reading.orders(polish).getFirst().id()).isEqualTo("Łódź");

        reading.encoding = StandardCharsets.UTF_8;
        assertThat(reading.refusal(polish)).contains("line 2 is not UTF-8");
    }

    @Test
    void aStrayByteInUtf8IsRefusedRatherThanGarblingTheRest() {
        byte[] table = "order,Mix\nCrème,1\nB?,2\n".getBytes(StandardCharsets.UTF_8);
        table[table.length - 4] = (byte) 0xE9;

        assertThat(reading.refusal(table)).contains("line 3 is not UTF-8");
    }

    @Test
    void aTableWithoutSkipsLeavesTheSetUpOfItsLineAlone() {
        assertThat(reading.batch("order,Mix,Bake\nA,0,2\n").line()).isNull();
    }

    @Test
    void stagesMayBeNumbersOrEndInALetter() {
        assertThat(reading.orders("Job,1,2,Oven H,Press (old)\n1,5,6,7,8\n")
                        .getFirst()
                        .operations())
                .containsExactly(
                        new Operation("1", 5, 0),
                        new Operation("2", 6, 0),
                        new Operation("Oven H", 7, 0),
                        new Operation("Press (old)", 8, 0));
    }

    @Test
    void theLettersOfASeriesAreNoUnits() {
        reading.unit = DurationUnit.SECONDS;

        assertThat(reading.orders("Job,Oven_C,Oven_D,Vat (H),Vat (I),Bake_h\nA,1,2,3,4,5\n")
                        .getFirst()
                        .operations())
                .containsExactly(
                        new Operation("Oven_C", 1, 0),
                        new Operation("Oven_D", 2, 0),
                        new Operation("Vat (H)", 3, 0),
                        new Operation("Vat (I)", 4, 0),
                        new Operation("Bake", 18_000, 0));
    }

    @Test
    void aHeaderOfUnknownWordsIsFound() {
        assertThat(Reading.seconds(reading.orders("Tydzień 2\nZlecenie;M1;2nd coat\nA;1,5;2,5\nB;3;4\n")))
                .containsExactly(2L, 3L, 3L, 4L);
    }
}
