package dev.nowait.wire;

import static dev.nowait.wire.Field.list;
import static dev.nowait.wire.Field.nullable;
import static dev.nowait.wire.Field.optional;
import static dev.nowait.wire.Field.required;
import static dev.nowait.wire.Scalar.ANY_TIME;
import static dev.nowait.wire.Scalar.ATTRIBUTES;
import static dev.nowait.wire.Scalar.FLAG;
import static dev.nowait.wire.Scalar.INT;
import static dev.nowait.wire.Scalar.TEXT;
import static dev.nowait.wire.Scalar.WHOLE;

import dev.nowait.line.event.Limits;
import dev.nowait.line.event.Schedule;
import java.util.Map;

/**
 * The fields of a Schedule, in the order of {@code schemas/Schedule.avsc}. Disruptions and shifts are extras, since the
 * times, the downtimes and the warnings tell of them too.
 */
final class ScheduleFormat {
    /** For the lists that grow with the number of batches in a revision: room for any real one, yet not for the heap. */
    private static final int ENTRIES = 500_000;

    private static final RecordType<Schedule.PlannedOperation> OPERATION = new RecordType<>(
            "PlannedOperation",
            Schedule.PlannedOperation.class,
            required("stage", TEXT),
            required("start", ANY_TIME),
            required("end", ANY_TIME),
            optional("changeoverSeconds", WHOLE, 0L),
            nullable("machine", TEXT).extraSince(2),
            optional("waitSeconds", WHOLE, 0L).extraSince(2),
            optional("stretchSeconds", WHOLE, 0L).extraSince(2));

    private static final RecordType<Schedule.PlannedOrder> ORDER = new RecordType<>(
            "PlannedOrder",
            Schedule.PlannedOrder.class,
            required("orderId", TEXT),
            nullable("family", TEXT),
            required("state", new EnumType<>("OrderState", Schedule.OrderState.values())),
            required("start", ANY_TIME),
            required("end", ANY_TIME),
            nullable("dueAt", ANY_TIME),
            optional("lateSeconds", WHOLE, 0L),
            required("operations", new ListType<>(OPERATION, Limits.OPERATIONS_OF_AN_ORDER, "operations")),
            optional("attributes", ATTRIBUTES, Map.of()).since(2));

    private static final RecordType<Schedule.ClosedOrder> CLOSED = new RecordType<>(
            "ClosedOrder",
            Schedule.ClosedOrder.class,
            required("orderId", TEXT),
            required("reason", new EnumType<>("CloseReason", Schedule.CloseReason.values())));

    private static final RecordType<Schedule.PlannedDowntime> DOWNTIME = new RecordType<>(
            "PlannedDowntime",
            Schedule.PlannedDowntime.class,
            nullable("stage", TEXT),
            required("start", ANY_TIME),
            required("end", ANY_TIME),
            nullable("machine", TEXT).extraSince(2),
            optional("offShift", FLAG, false).extraSince(2));

    private static final RecordType<Schedule.Search> SEARCH = new RecordType<>(
            "Search",
            Schedule.Search.class,
            required("algorithm", TEXT),
            required("seed", WHOLE),
            required("threads", INT),
            required("generations", WHOLE),
            required("elapsedMs", WHOLE));

    private static final RecordType<Schedule.Disruption> DISRUPTION = new RecordType<>(
            "Disruption",
            Schedule.Disruption.class,
            required("orderId", TEXT),
            required("operation", INT),
            required("kind", new EnumType<>("DisruptionKind", Schedule.Disruption.Kind.values())),
            required("start", ANY_TIME),
            required("end", ANY_TIME));

    static final RecordType<Schedule> SCHEDULE = new RecordType<>(
            "Schedule",
            Schedule.class,
            required("lineId", TEXT),
            required("revision", WHOLE),
            list("batchIds", TEXT, ENTRIES, "entries"),
            required("planStart", ANY_TIME),
            required("stages", new ListType<>(TEXT, Limits.STAGES, "stages")),
            required("objective", BatchFormat.OBJECTIVE),
            required("objectiveValue", WHOLE),
            nullable("lowerBound", WHOLE),
            optional("optimal", FLAG, false),
            required("arrivalOrderValue", WHOLE),
            required("totalFlowtimeSeconds", WHOLE),
            required("makespanSeconds", WHOLE),
            required("totalTardinessSeconds", WHOLE),
            list("orders", ORDER, 3 * Limits.OPEN_ORDERS, "entries"),
            list("closed", CLOSED, ENTRIES, "entries"),
            list("downtimes", DOWNTIME, ENTRIES, "entries"),
            list("warnings", TEXT, ENTRIES, "entries"),
            required("search", SEARCH),
            list("machines", BatchFormat.MACHINE, Limits.MACHINES + Limits.STAGES, "entries")
                    .since(2),
            list("disruptions", DISRUPTION, ENTRIES, "entries").extraSince(2),
            optional("retired", FLAG, false).since(2));

    private ScheduleFormat() {}
}
