package dev.nowait.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Tracking;
import dev.nowait.shop.Objective;
import dev.nowait.shop.Shift;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.SchemaNormalization;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SchemasTest {
    @ParameterizedTest
    @ValueSource(strings = {"OrderBatch", "Schedule"})
    void everyFieldHasADoc(String event) throws IOException {
        assertThat(fields(current(event)))
                .hasSizeGreaterThan(25)
                .allSatisfy((path, field) -> assertThat(field.doc()).as(path).isNotBlank());
    }

    @ParameterizedTest
    @ValueSource(strings = {"OrderBatch", "Schedule"})
    void theSchemaIsFullyCompatibleWithEveryReleasedVersion(String event) throws IOException {
        for (Schema released : released(event)) {
            assertThat(breaks(released, current(event))).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"name": "lineId",       | {"name": "plant", "type": "string"}, {"name": "lineId",
            {"name": "batchId",      | {"name": "id",
            "int", "default": 1      | "long", "default": 1
            "int", "default": 1      | "int", "default": 2
            "REPORTS"]               | "REPORTS", "SENSORS"]
            timestamp-millis         | timestamp-micros
            """)
    void theCompatibilityCheckCatches(String before, String after) throws IOException {
        Schema changed = new Schema.Parser()
                .parse(Files.readString(Path.of("schemas/OrderBatch.avsc")).replace(before, after));
        assertThat(breaks(current("OrderBatch"), changed)).isNotEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"OrderBatch", "Schedule"})
    void theSchemaIsKeptAndEveryVersionsFingerprintIsPublished(String event) throws IOException {
        List<String> fingerprints =
                released(event).stream().map(SchemasTest::fingerprint).toList();
        assertThat(fingerprints)
                .as("a changed schema needs a new copy in schemas/released")
                .endsWith(fingerprint(current(event)));
        assertThat(Files.readString(Path.of("docs/events.md"))).contains(fingerprints);
    }

    @ParameterizedTest
    @MethodSource("samples")
    void recordsOfEveryVersionDecode(int version, Batch batch, Schedule schedule) {
        for (String form : List.of(".bin", ".json")) {
            assertThat(Samples.AVRO.decodeBatch(Samples.released("OrderBatch-" + version + form)))
                    .isEqualTo(batch);
            assertThat(Samples.AVRO.decodeSchedule(Samples.released("Schedule-" + version + form)))
                    .isEqualTo(schedule);
        }
    }

    @ParameterizedTest
    @MethodSource("samples")
    void ourAvroIsWhatPythonsLibraryWrote(int version, Batch batch, Schedule schedule) {
        assertThat(Samples.AVRO.encodeBatch("t", batch)).isEqualTo(Samples.released("OrderBatch-" + version + ".bin"));
        assertThat(Samples.AVRO.encodeSchedule("t", schedule))
                .isEqualTo(Samples.released("Schedule-" + version + ".bin"));
    }

    @ParameterizedTest
    @MethodSource("samples")
    void ourAvroIsWhatAvrosLibraryMakesOfOurJson(int version, Batch batch, Schedule schedule) throws IOException {
        assertThat(body(Samples.AVRO.encodeBatch("t", batch)))
                .isEqualTo(OtherWriter.write(released("OrderBatch").get(version - 1), BatchJson.write(batch)));
        assertThat(body(Samples.AVRO.encodeSchedule("t", schedule)))
                .isEqualTo(OtherWriter.write(released("Schedule").get(version - 1), ScheduleJson.write(schedule)));
    }

    static Stream<Arguments> samples() {
        return Stream.of(
                argumentSet("version 1", 1, Samples.BATCH, Samples.SCHEDULE),
                argumentSet("version 2", 2, Version2Samples.BATCH, Version2Samples.SCHEDULE));
    }

    @Test
    void ourJsonHasExactlyTheSchemasNames() throws IOException {
        assertThat(new String(BatchJson.write(Version2Samples.BATCH), UTF_8)).contains(quotedNames("OrderBatch"));
        assertThat(new String(ScheduleJson.write(Version2Samples.SCHEDULE), UTF_8))
                .contains(quotedNames("Schedule"));
    }

    @Test
    void aFieldLeftOutOfJsonTakesTheSchemasDefault() throws IOException {
        byte[] least = """
                {"batchId": "b", "lineId": "l", "line": {"stages": ["s"]},
                 "orders": [{"orderId": "A", "operations": [{"stage": "s", "seconds": 1}]}]}""".getBytes(UTF_8);
        Schema schema = current("OrderBatch");
        assertThat(AvroSource.read(ByteBuffer.wrap(OtherWriter.write(schema, least)), schema, BatchFormat::read))
                .isEqualTo(BatchJson.read(least));
    }

    @Test
    void enumsListTheirSymbolsInTheSchemasOrder() throws IOException {
        Map<String, Schema.Field> batch = fields(current("OrderBatch"));
        Map<String, Schema.Field> schedule = fields(current("Schedule"));
        Map<Schema.Field, Enum<?>[]> enums = Map.of(
                batch.get("line.objective"),
                Objective.values(),
                batch.get("line.tracking"),
                Tracking.values(),
                batch.get("line.shifts.days"),
                Shift.Day.values(),
                schedule.get("disruptions.kind"),
                Schedule.Disruption.Kind.values(),
                schedule.get("objective"),
                Objective.values(),
                schedule.get("orders.state"),
                Schedule.OrderState.values(),
                schedule.get("closed.reason"),
                Schedule.CloseReason.values());
        enums.forEach((field, symbols) -> assertThat(core(field.schema()).getEnumSymbols())
                .isEqualTo(Stream.of(symbols).map(Enum::name).toList()));
    }

    /** Avro's own check, both ways, and what it overlooks: a changed unit or default changes the meaning. */
    private static List<String> breaks(Schema older, Schema newer) {
        List<String> breaks = new ArrayList<>();
        Stream.of(
                        SchemaCompatibility.checkReaderWriterCompatibility(newer, older),
                        SchemaCompatibility.checkReaderWriterCompatibility(older, newer))
                .flatMap(pair -> pair.getResult().getIncompatibilities().stream())
                .forEach(fault -> breaks.add(fault.getType() + " at " + fault.getLocation()));
        Map<String, Schema.Field> now = fields(newer);
        fields(older).forEach((path, was) -> {
            Schema.Field is = now.getOrDefault(path, was);
            if (!Objects.equals(was.defaultVal(), is.defaultVal())
                    || !Objects.equals(
                            core(was.schema()).getProp("logicalType"),
                            core(is.schema()).getProp("logicalType"))) {
                breaks.add("changed meaning of " + path);
            }
        });
        return breaks;
    }

    private static Map<String, Schema.Field> fields(Schema record) {
        Map<String, Schema.Field> fields = new LinkedHashMap<>();
        for (Schema.Field field : record.getFields()) {
            fields.put(field.name(), field);
            if (core(field.schema()).getType() == Schema.Type.RECORD) {
                fields(core(field.schema())).forEach((path, inner) -> fields.put(field.name() + "." + path, inner));
            }
        }
        return fields;
    }

    /** The type within any union and array. */
    private static Schema core(Schema schema) {
        return switch (schema.getType()) {
            case UNION -> core(schema.getTypes().get(1));
            case ARRAY -> core(schema.getElementType());
            default -> schema;
        };
    }

    private static List<String> quotedNames(String event) throws IOException {
        return fields(current(event)).values().stream()
                .map(field -> '"' + field.name() + "\":")
                .toList();
    }

    private static byte[] body(byte[] singleObject) {
        return Arrays.copyOfRange(singleObject, 10, singleObject.length);
    }

    private static String fingerprint(Schema schema) {
        return EventSchema.hex(SchemaNormalization.parsingFingerprint64(schema));
    }

    private static Schema current(String event) throws IOException {
        return new Schema.Parser().parse(Path.of("schemas", event + ".avsc").toFile());
    }

    private static List<Schema> released(String event) throws IOException {
        List<Schema> versions = new ArrayList<>();
        do {
            versions.add(current("released/" + event + "-" + (versions.size() + 1)));
        } while (Files.exists(Path.of("schemas/released", event + "-" + (versions.size() + 1) + ".avsc")));
        return versions;
    }
}
