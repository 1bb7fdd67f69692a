package dev.nowait.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Refusal;
import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Text;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonTest {
    private static final String LEAST = "{'batchId': 'b', 'lineId': 'l'}";

    @Test
    void eventsComeBackAsWritten() {
        assertThat(BatchJson.read(BatchJson.write(Samples.BATCH))).isEqualTo(Samples.BATCH);
        assertThat(ScheduleJson.read(ScheduleJson.write(Samples.SCHEDULE))).isEqualTo(Samples.SCHEDULE);
        assertThat(BatchJson.read(BatchJson.write(Version2Samples.BATCH))).isEqualTo(Version2Samples.BATCH);
        assertThat(ScheduleJson.read(ScheduleJson.write(Version2Samples.SCHEDULE)))
                .isEqualTo(Version2Samples.SCHEDULE);
    }

    @Test
    void aScheduleIsPlainJsonInUtcWithItsNulls() {
        assertThat(new String(ScheduleJson.write(Samples.SCHEDULE), UTF_8))
                .contains("\"planStart\":\"2026-01-05T06:00:00Z\"", "\"lowerBound\":4500", "\"dueAt\":null")
                .doesNotContain("\n");
    }

    @Test
    void controlCharactersAreWrittenAsEscapes() {
        Schedule schedule = Samples.schedule("a\n" + (char) 0x1b + (char) 0x7f + (char) 0x9b + (char) 0x202e + "é", 1);
        byte[] json = ScheduleJson.write(schedule);
        assertThat(new String(json, UTF_8).chars()).noneMatch(Text::steersDisplay);
        assertThat(ScheduleJson.read(json)).isEqualTo(schedule);
    }

    @Test
    void aNewerSchedulesFieldIsIgnored() {
        String json = new String(ScheduleJson.write(Samples.SCHEDULE), UTF_8)
                .replace("\"state\"", "\"cost\":{\"a\":[1]},\"state\"");
        assertThat(ScheduleJson.read(json.getBytes(UTF_8))).isEqualTo(Samples.SCHEDULE);
    }

    @Test
    void nullIsAbsentAndAWholeNumberMayHaveAPoint() {
        Batch batch = read("""
                {'batchId': 'b', 'lineId': 'l', 'asOf': null, 'line': null, 'cancelled': null, 'timeLimitMs': null,
                 'orders': [{'orderId': 'A', 'family': null, 'weight': null,
                             'operations': [{'stage': 's', 'seconds': 600.0, 'transferSeconds': null}]}]}""");
        List<Order> orders = List.of(Order.plain("A", List.of(new Operation("s", 600, 0))));
        assertThat(batch).isEqualTo(new Batch("b", "l", null, null, orders, List.of(), List.of(), null));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'2026-01-05T06:00:00Z'",
                "'2026-01-05T06:00Z'",
                "'2026-01-05t06:00:00.000000z'",
                "'2026-01-05T07:00:00+01:00'",
                "'2026-01-05T11:30:00+0530'",
                "'2026-01-05T01:00:00-05'",
                "1767592800000"
            })
    void readsTheSameMoment(String time) {
        assertThat(read("{'batchId': 'b', 'lineId': 'l', 'asOf': " + time + "}").asOf())
                .isEqualTo(Samples.at("06:00:00"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'due_at': 1                              | due_at is an unknown field; the fields here are orderId, family, releaseAt, dueAt
            'due_at': null                           | due_at is an unknown field
            'family': null, 'family': 'rye'          | family is given twice
            'family': 7                              | family must be text in quotes, not 7
            'family': {'orderId': 'other'}           | family must be text in quotes, not an object
            'family': '\\ud800'                      | family holds half of a surrogate pair
            'weight': '2'                            | weight must be a whole number, not the text "2"
            'weight': 1.5                            | weight must be a whole number
            'weight': 4294967297                     | weight is out of range
            'weight': 18446744073709551617           | weight must be a whole number that fits in 64 bits
            'weight': 1e999999999                    | weight must be a whole number
            'weight': 1e-999999999                   | weight must be a whole number
            'dueAt': '2026-01-05T06:00:00'           | dueAt must be an ISO-8601 time with an offset
            'dueAt': '2026-02-30T06:00:00Z'          | dueAt must be an ISO-8601 time
            'dueAt': 1767592800.5                    | dueAt must be a whole number
            'dueAt': 1767592800000000                | dueAt must lie in the years 1 to 9999
            'family': 'rye'                          | operations is required
            'operations': null                       | operations is required
            'operations': {}                         | operations must be a list, not an object
            'operations': [null]                     | operations[0] must be an object, not null
            'operations': [{'stage': 's'}]           | operations[0].seconds is required
            'operations': [{'orderId': 'other'}]     | operations[0].orderId is an unknown field
            'runNext': 1                             | runNext must be true or false, not 1
            'attributes': {'loaves': 40}             | attributes.loaves must be text in quotes, not 40
            'attributes': {'a': 'x', 'a': 'y'}       | attributes.a is given twice
            'operations': [{'machines': ['deck']}]   | operations[0].machines[0] must be an object
            """)
    void namesTheFieldAndTheOrderWhereverItsIdStands(String fields, String reason) {
        for (String order : List.of("'orderId': 'A-77', " + fields, fields + ", 'orderId': 'A-77'")) {
            String json =
                    "{'batchId': 'b', 'lineId': 'l', 'orders': [{'orderId': 'ok', 'operations': []}, {" + order + "}]}";
            assertThatExceptionOfType(Refusal.class)
                    .isThrownBy(() -> read(json))
                    .withMessageStartingWith("order \"A-77\": orders[1]." + reason);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``                                                | the batch must be an object, not nothing
            [{}]                                              | the batch must be an object, not a list
            {'batchId': 'b'}                                  | lineId is required
            {'batchId': 'b', 'lineId': 'l'} {}                | the batch is followed by more JSON
            {'batchId': 'b', 'lineId': 'l'} x                 | the batch is not valid JSON at line 1
            {'batchId': 'b', 'orders': [                      | orders is not valid JSON at line 1, column 29: Unexpected end-of-input
            {'timeLimitMs': NaN}                              | the batch is not valid JSON at line 1, column 20: Non-standard token 'NaN'
            {'orders': [{'weight': 'x'}, {'orderId': 'next'}]} | orders[0].weight must be
            {'orders': [{}, {'orderId': 'next'}]}             | orders[0].orderId is required
            {'progress': [{'startedAt': 'x', 'orderId': 'C'}]} | order "C": progress[0].startedAt must be
            {'line': {'objective': 'FASTEST'}}                | line.objective must be one of [TOTAL_FLOWTIME, MAKESPAN, TOTAL_TARDINESS], not "FASTEST"
            {'line': {'zone': 'Berlin'}}                      | line.zone must be a time zone such as Europe/Berlin, not "Berlin"
            {'line': {'shifts': [{'from': '25:00'}]}}         | line.shifts[0].from must be a time of day such as 06:00
            {'line': {'shifts': [{'days': ['Monday']}]}}      | line.shifts[0].days[0] must be one of [MON,
            {'a\\nb': 1}                                      | a\\nb is an unknown field
            """)
    void refuses(String json, String reason) {
        assertThatExceptionOfType(Refusal.class)
                .isThrownBy(() -> read(json))
                .withMessageStartingWith(reason)
                .withMessageNotContainingAny("REDACTED", "Feature");
    }

    @Test
    void namesEachOrderThatCannotBeRead() {
        String json = """
                {'batchId': 'b', 'lineId': 'l', 'orders': [
                  {'weight': {'a': [1]}, 'orderId': 'A', 'operations': [{'stage': 's'}]},
                  {'orderId': 'sound', 'operations': []},
                  {'orderId': 'B'},
                  ['not', {'an': 'order'}],
                  7,
                  {'orderId': 'C', 'operations': [{'stage': 's', 'seconds': 'long'}, {}]},
                  {'orderId': 'D', 'weight': oops}, {'orderId': 'E'}]}""";

        assertThatExceptionOfType(Refusal.class)
                .isThrownBy(() -> read(json))
                .withMessageStartingWith(String.join(
                        "; ",
                        "order \"A\": orders[0].weight must be a whole number, not an object",
                        "order \"B\": orders[2].operations is required",
                        "orders[3] must be an object, not a list",
                        "orders[4] must be an object, not 7",
                        "order \"C\": orders[5].operations[0].seconds must be a whole number, not the text \"long\"",
                        "order \"D\": orders[6] is not valid JSON"))
                .withMessageNotContaining("orders[7]");
    }

    @Test
    void namesTheFirst20AndCountsTheRest() {
        String orders = String.join(", ", Collections.nCopies(23, "{'orderId': 'A', 'due': 1}"));

        assertThatExceptionOfType(Refusal.class)
                .isThrownBy(() -> read("{'orders': [" + orders + "]}"))
                .withMessageContaining("orders[19].due is an unknown field")
                .withMessageNotContaining("orders[20]")
                .withMessageEndingWith("; and 3 more faults");
    }

    @Test
    void takesAByteOrderMarkButNoOtherEncoding() {
        assertThat(Samples.AVRO.decodeBatch(json("\uFEFF\n " + LEAST).getBytes(UTF_8)))
                .isEqualTo(read(LEAST));
        assertThatExceptionOfType(Refusal.class)
                .isThrownBy(() -> BatchJson.read(json("{'batchId': 'é'}").getBytes(ISO_8859_1)))
                .withMessage("the batch is not valid UTF-8 at byte 13");
    }

    @ParameterizedTest
    @ValueSource(strings = {"%1$s\r\n\r\n%1$s\n", "\uFEFF[%1$s,\n%1$s]"})
    void aFileMayHoldSeveralBatches(String layout) {
        assertThat(BatchJson.readAll(json(layout.formatted(LEAST)))).containsExactly(read(LEAST), read(LEAST));
    }

    @Test
    void aFilesRefusalSaysWhichBatch() {
        assertThatExceptionOfType(Refusal.class)
                .isThrownBy(() -> BatchJson.readAll(json(LEAST + "\n\n{'batchId': 'c'}")))
                .withMessage("batch 2, from line 3: lineId is required");
        assertThatExceptionOfType(Refusal.class)
                .isThrownBy(() -> BatchJson.readAll(" [] "))
                .withMessage("the file holds no batch");
    }

    private static Batch read(String json) {
        return BatchJson.read(json(json).getBytes(UTF_8));
    }

    private static String json(String singleQuoted) {
        return singleQuoted.replace('\'', '"');
    }
}
