package dev.nowait.wire;

import static dev.nowait.wire.Field.list;
import static dev.nowait.wire.Field.nullable;
import static dev.nowait.wire.Field.optional;
import static dev.nowait.wire.Field.required;
import static dev.nowait.wire.Scalar.DECIMAL;
import static dev.nowait.wire.Scalar.INT;
import static dev.nowait.wire.Scalar.NAME;
import static dev.nowait.wire.Scalar.WHOLE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nowait.shop.MachineChoice;
import dev.nowait.wire.JsonSource.UnknownFields;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What follows from a declaration. */
class DeclarationsTest {
    private record Recipe(
            double rate,
            List<List<Long>> groups,
            int places,
            @Nullable String note) {}

    private static final RecordType<Recipe> RECIPE = new RecordType<>(
            "Recipe",
            Recipe.class,
            required("perUnit", DECIMAL).in("rate"),
            list("groups", new ListType<>(WHOLE, 2, "members"), 2, "groups").since(2),
            optional("places", INT, 1).since(3),
            nullable("note", NAME).extraSince(4));

    private static final Recipe FULL = new Recipe(0.36, List.of(List.of(1L, 2L), List.of()), 0, "n");

    @Test
    void theSchemasAreWhatIsDeclared() {
        Map.of(EventSchema.BATCH, BatchFormat.BATCH, EventSchema.SCHEDULE, ScheduleFormat.SCHEDULE)
                .forEach((event, type) -> {
                    for (int version = 1; version <= Versions.LATEST; version++) {
                        assertDeclared(event.version(version), type, version);
                    }
                    assertDeclared(AvroSchemas.load("/schemas/" + type.name() + ".avsc"), type, Integer.MAX_VALUE);
                });
    }

    /** Avro's equality takes in names, order, types, units and defaults, but no docs. */
    private static void assertDeclared(Schema published, Type<?> type, int version) {
        String declared = new AvroSchemas(version, false)
                .of(type, published.getNamespace())
                .toString();
        assertThat(new Schema.Parser().parse(declared)).isEqualTo(published);
    }

    @Test
    void everyDeclarationFitsItsComponent() {
        Declarations.assertFit(BatchFormat.BATCH);
        Declarations.assertFit(ScheduleFormat.SCHEDULE);
    }

    @Test
    void aDeclarationThatDoesNotFitFailsAtOnce() {
        Field name = required("name", NAME);

        assertMisfit("MachineChoice.seconds has no declared field", name);
        assertMisfit("MachineChoice.name is declared twice", name, name);
        assertMisfit("MachineChoice.time is declared twice, or is no component", name, nullable("time", WHOLE));
        assertMisfit("MachineChoice.seconds is declared with another type", name, nullable("seconds", INT));
        assertMisfit("MachineChoice.seconds needs a default", name, optional("seconds", WHOLE, 0));
        assertMisfit(
                "MachineChoice.seconds needs a default",
                name,
                required("seconds", WHOLE).since(2));
    }

    private static void assertMisfit(String message, Field... fields) {
        assertThatThrownBy(() -> new RecordType<>("Choice", MachineChoice.class, fields))
                .hasMessageStartingWith(message);
    }

    @Test
    void aValueNeedsTheVersionOfItsNewestFieldThatIsNoExtra() {
        assertThat(RECIPE.versionFor(new Recipe(2, List.of(), 1, "n"))).isEqualTo(1);
        assertThat(RECIPE.versionFor(new Recipe(2, List.of(List.of()), 1, null)))
                .isEqualTo(2);
        assertThat(RECIPE.versionFor(FULL)).isEqualTo(3);
    }

    @Test
    void decimalsAndNestedListsInJson() {
        assertThat(JsonSink.write(2, FULL, RECIPE))
                .asString(UTF_8)
                .isEqualTo("{\"perUnit\":0.36,\"groups\":[[1,2],[]]}");
        assertThat(fromJson(JsonSink.write(4, FULL, RECIPE))).isEqualTo(FULL);
        assertThat(fromJson("{\"perUnit\": 15000}".getBytes(UTF_8))).isEqualTo(new Recipe(15_000, List.of(), 1, null));
    }

    @Test
    void decimalsAndNestedListsInAvro() throws IOException {
        Schema schema = new AvroSchemas(4, false).of(RECIPE, "test");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        AvroSink.write(bytes, 4, FULL, RECIPE);

        assertThat(new GenericDatumReader<>(schema)
                        .read(null, DecoderFactory.get().binaryDecoder(bytes.toByteArray(), null)))
                .hasToString("{\"perUnit\": 0.36, \"groups\": [[1, 2], []], \"places\": 0, \"note\": \"n\"}");
        assertThat(AvroSource.read(ByteBuffer.wrap(bytes.toByteArray()), schema, RECIPE))
                .isEqualTo(FULL);
    }

    @Test
    void anotherWritersDecimalMayBeAnyFiniteNumber() throws IOException {
        assertThat(rateFromAvro("float", 0.36f)).isEqualTo(0.36);
        assertThat(rateFromAvro("int", 7)).isEqualTo(7);
        assertThatThrownBy(() -> rateFromAvro("double", Double.NaN)).hasMessage("must be a finite number, not NaN");
        assertThatThrownBy(() -> rateFromAvro("string", "7"))
                .hasMessage("must be a double, float, int or long, not string");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"perUnit": "1"}                         | perUnit must be a number, not the text "1"
            {"perUnit": 1e999}                       | perUnit must be a finite number, not Infinity
            {"perUnit": 1, "groups": [[], [1, 2, 3]]} | groups[1] is past the limit of 2 members
            """)
    void aRefusalNamesThePlace(String json, String reason) {
        assertThatThrownBy(() -> fromJson(json.getBytes(UTF_8)))
                .isInstanceOfSatisfying(
                        Misread.class, e -> assertThat(e.refusal("it")).hasMessage(reason));
    }

    private static Recipe fromJson(byte[] json) {
        return JsonSource.read(ByteBuffer.wrap(json), UnknownFields.REFUSE, RECIPE);
    }

    private static double rateFromAvro(String type, Object value) throws IOException {
        Schema writer = new Schema.Parser()
                .parse("{'type': 'record', 'name': 'R', 'fields': [{'name': 'perUnit', 'type': '%s'}]}"
                        .formatted(type)
                        .replace('\'', '"'));
        GenericData.Record record = new GenericData.Record(writer);
        record.put(0, value);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new GenericDatumWriter<>(writer).write(record, EncoderFactory.get().directBinaryEncoder(bytes, null));
        return AvroSource.read(ByteBuffer.wrap(bytes.toByteArray()), writer, RECIPE)
                .rate();
    }
}
