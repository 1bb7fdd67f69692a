package dev.nowait.wire;

import static dev.nowait.wire.Field.inline;
import static dev.nowait.wire.Field.list;
import static dev.nowait.wire.Field.nullable;
import static dev.nowait.wire.Field.optional;
import static dev.nowait.wire.Field.required;
import static dev.nowait.wire.Scalar.ATTRIBUTES;
import static dev.nowait.wire.Scalar.FLAG;
import static dev.nowait.wire.Scalar.INT;
import static dev.nowait.wire.Scalar.NAME;
import static dev.nowait.wire.Scalar.TIME;
import static dev.nowait.wire.Scalar.TIME_OF_DAY;
import static dev.nowait.wire.Scalar.WHOLE;
import static dev.nowait.wire.Scalar.ZONE;

import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Limits;
import dev.nowait.line.event.LineSetup;
import dev.nowait.line.event.NamedDowntime;
import dev.nowait.line.event.Progress;
import dev.nowait.line.event.Tracking;
import dev.nowait.shop.Changeover;
import dev.nowait.shop.Downtime;
import dev.nowait.shop.Machine;
import dev.nowait.shop.MachineChoice;
import dev.nowait.shop.Objective;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import dev.nowait.shop.Shift;
import java.util.List;
import java.util.Map;

/**
 * The fields of an OrderBatch, in the order of {@code schemas/OrderBatch.avsc}. Reading checks form and size; whether
 * the batch makes sense is for its line.
 */
public final class BatchFormat {
    /** Far more than a line has open orders; without a limit, 16 MB of short ids would fill the heap. */
    private static final int NOTICES = 100_000;

    static final Type<Objective> OBJECTIVE = new EnumType<>("Objective", Objective.values());

    private static final RecordType<Changeover> CHANGEOVER = new RecordType<>(
            "Changeover",
            Changeover.class,
            required("stage", NAME),
            required("from", NAME),
            required("to", NAME),
            required("seconds", WHOLE));

    public static final RecordType<Downtime> DOWNTIME = new RecordType<>(
            "Downtime",
            Downtime.class,
            nullable("stage", NAME),
            required("start", TIME),
            required("end", TIME),
            nullable("machine", NAME).since(2));

    private static final RecordType<NamedDowntime> NAMED_DOWNTIME = new RecordType<>(
            "NamedDowntime", NamedDowntime.class, required("downtimeId", NAME).in("id"), inline("downtime", DOWNTIME));

    static final RecordType<Machine> MACHINE = new RecordType<>(
            "Machine",
            Machine.class,
            required("name", NAME),
            required("stages", new ListType<>(NAME, Limits.STAGES, "stages")),
            optional("capacity", INT, 1));

    private static final RecordType<Shift> SHIFT = new RecordType<>(
            "Shift",
            Shift.class,
            nullable("stage", NAME),
            nullable("machine", NAME),
            list("days", new EnumType<>("Day", Shift.Day.values()), Shift.Day.values().length, "days"),
            required("from", TIME_OF_DAY),
            required("to", TIME_OF_DAY));

    public static final RecordType<LineSetup> SETUP = new RecordType<>(
            "LineSetup",
            LineSetup.class,
            required("stages", new ListType<>(NAME, Limits.STAGES, "stages")),
            optional("objective", OBJECTIVE, Objective.TOTAL_FLOWTIME),
            optional("tracking", new EnumType<>("Tracking", Tracking.values()), Tracking.PLAN),
            optional("freezeSeconds", WHOLE, 0L),
            list("changeovers", CHANGEOVER, Limits.CHANGEOVERS, "changeovers"),
            list("downtimes", DOWNTIME, Limits.DOWNTIMES, "downtimes"),
            list("machines", MACHINE, Limits.MACHINES, "machines").since(2),
            optional("flexible", FLAG, false).since(2),
            nullable("zone", ZONE).since(2),
            list("shifts", SHIFT, Limits.SHIFTS, "shifts").since(2),
            nullable("maxEarlySeconds", WHOLE).since(2),
            optional("moveCostSeconds", WHOLE, 0L).since(2));

    private static final RecordType<MachineChoice> CHOICE =
            new RecordType<>("MachineChoice", MachineChoice.class, required("name", NAME), nullable("seconds", WHOLE));

    public static final RecordType<Operation> OPERATION = new RecordType<>(
            "Operation",
            Operation.class,
            required("stage", NAME),
            required("seconds", WHOLE),
            optional("transferSeconds", WHOLE, 0L),
            list("machines", CHOICE, Limits.MACHINES, "machines").since(2),
            nullable("maxSeconds", WHOLE).since(2),
            optional("maxWaitSeconds", WHOLE, 0L).since(2),
            nullable("offsetSeconds", WHOLE).since(2));

    public static final RecordType<Order> ORDER = new RecordType<>(
            "Order",
            Order.class,
            required("orderId", NAME).in("id"),
            nullable("family", NAME),
            nullable("releaseAt", TIME),
            nullable("dueAt", TIME),
            optional("weight", INT, 1),
            required("operations", new ListType<>(OPERATION, Limits.OPERATIONS_OF_AN_ORDER, "operations in an order")),
            optional("runNext", FLAG, false).since(2),
            optional("attributes", ATTRIBUTES, Map.of()).since(2));

    private static final RecordType<Progress> PROGRESS = new RecordType<>(
            "Progress",
            Progress.class,
            required("orderId", NAME),
            nullable("startedAt", TIME),
            nullable("completedAt", TIME),
            nullable("stage", NAME).since(2),
            nullable("machine", NAME).since(2),
            nullable("operation", INT).since(2),
            nullable("changeoverStartedAt", TIME).since(2),
            optional("notStarted", FLAG, false).since(2));

    public static final RecordType<Batch> BATCH = new RecordType<>(
            "OrderBatch",
            Batch.class,
            required("batchId", NAME),
            required("lineId", NAME),
            nullable("asOf", TIME),
            nullable("line", SETUP),
            optional("orders", new OrderList(ORDER), List.of()),
            list("cancelled", NAME, NOTICES, "cancellations"),
            list("progress", PROGRESS, NOTICES, "reports"),
            nullable("timeLimitMs", WHOLE),
            list("downtimes", NAMED_DOWNTIME, Limits.DOWNTIMES, "downtimes").since(2),
            optional("snapshot", FLAG, false).since(2),
            optional("retire", FLAG, false).since(2));

    private BatchFormat() {}

    static Batch read(Source in) {
        return BATCH.read(in);
    }
}
