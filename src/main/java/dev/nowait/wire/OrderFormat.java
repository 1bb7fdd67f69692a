package dev.nowait.wire;

import static dev.nowait.wire.BatchFields.FLAG;
import static dev.nowait.wire.BatchFields.NAME;
import static dev.nowait.wire.BatchFields.TIME;
import static dev.nowait.wire.BatchFields.WHOLE;
import static dev.nowait.wire.BatchFields.list;
import static dev.nowait.wire.Field.optional;
import static dev.nowait.wire.Field.required;

import dev.nowait.line.event.Limits;
import dev.nowait.shop.MachineChoice;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** An order in either encoding, in a batch and in a line's state. Fields are written in the schema's order. */
public final class OrderFormat {
    private static final Field<String> ORDER_ID = required(Field.ORDER_ID, NAME);
    private static final Field<String> FAMILY = optional("family", NAME);
    private static final Field<Instant> RELEASE_AT = optional("releaseAt", TIME);
    private static final Field<Instant> DUE_AT = optional("dueAt", TIME);
    private static final Field<Integer> WEIGHT = optional("weight", Source::smallWhole, 1);
    private static final Field<List<Operation>> OPERATIONS = required(
            "operations",
            in -> in.list(OrderFormat::operation, Limits.OPERATIONS_OF_AN_ORDER, "operations in an order"));
    private static final Field<Boolean> RUN_NEXT = optional("runNext", FLAG, false);
    private static final Field<Map<String, String>> ATTRIBUTES =
            optional("attributes", in -> in.map(Limits.ATTRIBUTES, "attributes"), Map.of());
    private static final List<Field<?>> ORDER =
            List.of(ORDER_ID, FAMILY, RELEASE_AT, DUE_AT, WEIGHT, OPERATIONS, RUN_NEXT, ATTRIBUTES);

    private static final Field<String> STAGE = required("stage", NAME);
    private static final Field<Long> SECONDS = required("seconds", WHOLE);
    private static final Field<Long> TRANSFER = optional("transferSeconds", WHOLE, 0L);
    private static final Field<List<MachineChoice>> MACHINES =
            list("machines", OrderFormat::choice, Limits.MACHINES, "machines");
    private static final Field<Long> MAX_SECONDS = optional("maxSeconds", WHOLE);
    private static final Field<Long> MAX_WAIT = optional("maxWaitSeconds", WHOLE, 0L);
    private static final Field<Long> OFFSET = optional("offsetSeconds", WHOLE);
    private static final List<Field<?>> OPERATION =
            List.of(STAGE, SECONDS, TRANSFER, MACHINES, MAX_SECONDS, MAX_WAIT, OFFSET);

    private static final Field<String> MACHINE = required("name", NAME);
    private static final Field<Long> OWN_SECONDS = optional("seconds", WHOLE);

    private OrderFormat() {}

    public static Order read(Source in) {
        Values v = in.record(ORDER);
        return new Order(
                v.get(ORDER_ID),
                v.find(FAMILY),
                v.find(RELEASE_AT),
                v.find(DUE_AT),
                v.get(WEIGHT),
                v.get(OPERATIONS),
                v.get(RUN_NEXT),
                v.get(ATTRIBUTES));
    }

    public static void write(Sink out, Order order) throws IOException {
        out.text("orderId", order.id());
        out.optionalText("family", order.family());
        out.optionalTime("releaseAt", order.releaseAt());
        out.optionalTime("dueAt", order.dueAt());
        out.whole("weight", order.weight());
        out.records("operations", order.operations(), OrderFormat::writeOperation);
        if (out.has(2)) {
            out.flag("runNext", order.runNext());
            out.map("attributes", order.attributes());
        }
    }

    private static Operation operation(Source in) {
        Values v = in.record(OPERATION);
        return new Operation(
                v.get(STAGE),
                v.get(SECONDS),
                v.get(TRANSFER),
                v.get(MACHINES),
                v.find(MAX_SECONDS),
                v.get(MAX_WAIT),
                v.find(OFFSET));
    }

    private static void writeOperation(Sink out, Operation operation) throws IOException {
        out.text("stage", operation.stage());
        out.whole("seconds", operation.seconds());
        out.whole("transferSeconds", operation.transferSeconds());
        if (out.has(2)) {
            out.records("machines", operation.machines(), OrderFormat::writeChoice);
            out.optionalWhole("maxSeconds", operation.maxSeconds());
            out.whole("maxWaitSeconds", operation.maxWaitSeconds());
            out.optionalWhole("offsetSeconds", operation.offsetSeconds());
        }
    }

    private static MachineChoice choice(Source in) {
        Values v = in.record(List.of(MACHINE, OWN_SECONDS));
        return new MachineChoice(v.get(MACHINE), v.find(OWN_SECONDS));
    }

    private static void writeChoice(Sink out, MachineChoice choice) throws IOException {
        out.text("name", choice.name());
        out.optionalWhole("seconds", choice.seconds());
    }
}
