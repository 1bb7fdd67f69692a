package dev.nowait.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.files.table.Role;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.LineSetup;
import dev.nowait.shop.Machine;
import dev.nowait.shop.MachineChoice;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import java.io.IOException;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables in the shapes that planners and ERP exports have, and in several languages. */
class TableKindsTest {
    private final Reading reading = new Reading();

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            counts-as-stages.csv    | A Mix=12 Bake=40; B Mix=8 Bake=25                       | not planned: "Loaves", "Trays", "Oven temp"
            steel-grade.csv         | H1 EAF=55 LF=35 Caster=48; H2 EAF=60 LF=40 Caster=52    | not planned: "Grade", "Width", "Thickness", "Tonnes"
            lead-time-as-stage.csv  | A Mix=12 Bake=40; B Mix=8 Bake=25                       | "Lead time (min)" is left out
            changeover-as-stage.csv | A Mix=12 Bake=40; B Mix=8 Bake=25                       | "Changeover (min)" is left out
            delivery-as-stage.csv   | Big@07:15 Mix=20 Bake=50; Small@12:00 Mix=5 Bake=10     | due times from "Delivery"
            delivery-as-stage.xlsx  | A@07:15 Mix=20 Bake=50; B@12:00 Mix=5 Bake=10           | due times from "Delivery"
            subtotals.csv           | A Mix=12 Bake=40; B Mix=8 Bake=25; C Mix=5 Bake=20      | row 4 "Subtotal rye", row 6 "Wheat Total", row 7
            total-de.csv            | A-1 Kneten=12 Backen=40; A-2 Kneten=8 Backen=25         | row 4 "Gesamtergebnis"
            total-fr.csv            | C1 Pétrissage=12 Cuisson=40; C2 Pétrissage=8 Cuisson=25 | row 4 "Total général"
            weight-in-kg.csv        | C1 Anneal=40 Pickle=20; C2 Anneal=10 Pickle=10; C3 Anneal=45 Pickle=20 | "850" is read as the order's importance
            no-unit.csv             | A Mix=12s Proof=90s Bake=40s; B Mix=8s Proof=75s Bake=25s | "12" is read as seconds
            unit-above-header.xlsx  | A Mix=12 Proof=45 Bake=40; B Mix=8 Proof=30 Bake=25     | "Mix (Minutes)"
            merged-header.xlsx      | A Mix=12 Proof=45 Bake=40; B Mix=8 Proof=30 Bake=25     | "Mix (min)"
            deadline.csv            | Big@07:15 Mix=20 Bake=50; Small@12:00 Mix=5 Bake=10     | due times from "Deadline"
            due-de.csv              | A-1@09:00 Kneten=12 Backen=40; A-2@07:00 Kneten=8 Backen=25 | families from "Familie"
            product-column.csv      | A Mix=12 Bake=40; B Mix=8 Bake=25                       | not planned: "Product", "Customer", "Status"
            row-per-operation.csv   | A-1 Mix=12 Bake=40; A-2 Mix=8 Bake=25                   | a row for each operation
            changeover-sheet.xlsx   | A Mix=12 Bake=40; B Mix=8 Bake=25; C Mix=9 Bake=30      | read in minutes, like the orders
            """)
    void readsAndSaysHow(String file, String orders, String note) throws IOException {
        assertThat(inBrief(reading.orders(Reading.sample(file)))).isEqualTo(orders);
        assertThat(String.join("\n", reading.notes)).contains(note);
    }

    @ParameterizedTest
    @CsvSource({"no-id-column.csv, the first column must hold", "transposed.csv, transpose the table"})
    void refusesWithTheCause(String file, String cause) throws IOException {
        assertThat(reading.refusal(Reading.sample(file))).contains(cause);
    }

    /** In these tables, a tilde ends a row. */
    @ParameterizedTest(name = "{0}")
    @CsvFileSource(resources = "/tables/kinds.psv", delimiter = '|', quoteCharacter = '`')
    void tablesOfTheSameKinds(String table, String outcome, String told) {
        String text = table.replace('~', '\n');
        if (outcome.equals("refused")) {
            assertThat(reading.refusal(text)).contains(told);
        } else {
            assertThat(inBrief(reading.orders(text))).isEqualTo(outcome);
            assertThat(String.join("\n", reading.notes)).contains(told);
        }
    }

    @Test
    void attributesAreTheCellsAsShownWithinTheLimits() {
        String names = IntStream.range(0, 20).mapToObj(n -> ",Note " + n).collect(Collectors.joining());
        String table = "Order,Qty,Mix (min)" + names + "\nA,007,5," + "é".repeat(300) + ",=1+1".repeat(19);

        Map<String, String> attributes = reading.orders(table).getFirst().attributes();

        assertThat(attributes).hasSize(20).containsEntry("Qty", "007").containsEntry("Note 1", "=1+1");
        assertThat(attributes.get("Note 0")).hasSize(200);
        assertThat(String.join("\n", reading.notes)).contains("left out: \"Note 19\"", "is cut to 200");
    }

    @Test
    void theColumnFlagOverridesEveryGuess() {
        reading.roles = Map.of("Mix", Role.ID, "Valmis", Role.DUE, "Weight", Role.ATTRIBUTE, "Setup", Role.DURATION);

        List<Order> orders = reading.orders("Mix,Valmis,Weight,Setup (min),Bake (min)\n12,09:00,850,5,40");

        assertThat(inBrief(orders)).isEqualTo("12@09:00 Setup=5 Bake=40");
        assertThat(orders.getFirst().attributes()).isEqualTo(Map.of("Weight", "850"));
    }

    @Test
    void whatTheStagesFlagLeavesOutIsNamed() {
        reading.stages = List.of("Mix");

        assertThat(inBrief(reading.orders("Order,Valmis,Mix (min)\nA,09:00,5"))).isEqualTo("A Mix=5");
        assertThat(reading.notes).singleElement().asString().contains("left out: \"Valmis\"");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Order,Mix (min),Mix max wait (min),Bake (min),Bake max,Bake transfer (s),Bake machines~A,10,5,40,50,30,\"Deck, Rack (25 min)\"",
                "Order,Stage,Duration (min),Max wait (min),Max,Transfer (s),Machines~A,Mix,10,5,,,~A,Bake,40,,50,30,Deck; Rack (25 min)",
                "Order,Step,Stage,Duration (min),Max wait,Max,Transfer (s),Machine~A,2,Bake,40,,50,30,Deck~A,2,Bake,25,,,,Rack~A,1,Mix,10,5,,,"
            })
    void eitherShapeCanNameMachinesStretchesAndWaits(String table) {
        Batch batch = reading.batch(table.replace('~', '\n'));

        List<MachineChoice> ovens = List.of(new MachineChoice("Deck", null), new MachineChoice("Rack", 1_500L));
        assertThat(batch.orders().getFirst().operations())
                .containsExactly(
                        new Operation("Mix", 600, 0, List.of(), null, 300, null),
                        new Operation("Bake", 2_400, 30, ovens, 3_000L, 0, null));
        assertThat(batch.line().machines()).extracting(Machine::name).containsExactly("Deck", "Rack");
    }

    @Test
    void rowsOfOperationsMakeAFlowLineIfOneSequenceFitsAllOrders() {
        String table = "Order,Stage,Duration (min)\nA,Mix,5\nA,Bake,6\nB,Mix,3\nB,Proof,4\nB,Bake,4\n";

        assertThat(reading.batch(table).line()).isEqualTo(LineSetup.of(List.of("Mix", "Proof", "Bake")));
        assertThat(reading.batch(table + "C,Bake,1\nC,Mix,1").line().flexible()).isTrue();
    }

    /** Such as "A@07:15 Mix=12 Bake=90s": minutes, unless it says seconds. */
    private static String inBrief(List<Order> orders) {
        return orders.stream()
                .map(order -> order.id()
                        + (order.dueAt() == null ? "" : "@" + LocalTime.ofInstant(order.dueAt(), ZoneOffset.UTC))
                        + order.operations().stream()
                                .map(step -> " " + step.stage() + "="
                                        + (step.seconds() % 60 == 0 ? "" + step.seconds() / 60 : step.seconds() + "s"))
                                .collect(Collectors.joining()))
                .collect(Collectors.joining("; "));
    }
}
