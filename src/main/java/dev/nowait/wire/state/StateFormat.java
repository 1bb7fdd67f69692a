package dev.nowait.wire.state;

import static dev.nowait.wire.Field.inline;
import static dev.nowait.wire.Field.nullable;
import static dev.nowait.wire.Field.required;
import static dev.nowait.wire.Scalar.FLAG;
import static dev.nowait.wire.Scalar.INT;
import static dev.nowait.wire.Scalar.TEXT;
import static dev.nowait.wire.Scalar.WHOLE;

import dev.nowait.line.event.Schedule.CloseReason;
import dev.nowait.line.state.Booking;
import dev.nowait.line.state.IdLog;
import dev.nowait.line.state.LastUse;
import dev.nowait.line.state.LineState;
import dev.nowait.line.state.Memory;
import dev.nowait.line.state.Reports;
import dev.nowait.line.state.Rules;
import dev.nowait.wire.BatchFormat;
import dev.nowait.wire.Converted;
import dev.nowait.wire.EnumType;
import dev.nowait.wire.Field;
import dev.nowait.wire.RecordType;
import dev.nowait.wire.Type;
import java.time.Instant;

/**
 * The fields of a line's state in format 2. A whole number that is a time counts epoch seconds. A field that is added
 * cannot be required, since stored records lack it.
 */
final class StateFormat {
    private static final Type<Instant> EPOCH_SECOND = new Converted<>(
            Instant.class, WHOLE, Instant::getEpochSecond, second -> Instant.ofEpochSecond((Long) second));

    private static final EnumType<CloseReason> REASON = new EnumType<>("CloseReason", CloseReason.values());
    private static final Type<CloseReason> REASON_AS_TEXT =
            new Converted<>(CloseReason.class, TEXT, Enum::name, name -> REASON.named((String) name));

    private static final RecordType<Rules.KeptDowntime> KEPT_DOWNTIME = new RecordType<>(
            "KeptDowntime",
            Rules.KeptDowntime.class,
            nullable("id", TEXT),
            required("downtime", BatchFormat.DOWNTIME),
            required("changedAt", WHOLE));

    private static final RecordType<Rules> RULES = new RecordType<>(
            "Rules",
            Rules.class,
            required("setup", BatchFormat.SETUP),
            required("setupAt", WHOLE),
            list("downtimes", KEPT_DOWNTIME),
            required("retired", FLAG));

    private static final RecordType<StoredBooking.Step> STEP = new RecordType<>(
            "PlacedOperation",
            StoredBooking.Step.class,
            nullable("machine", TEXT),
            required("offset", WHOLE),
            required("seconds", WHOLE),
            required("changeover", WHOLE));

    private static final RecordType<Reports.OfOperation> OF_OPERATION = new RecordType<>(
            "OfOperation",
            Reports.OfOperation.class,
            nullable("startedAt", WHOLE).in("start"),
            nullable("completedAt", WHOLE).in("end"),
            nullable("machine", TEXT),
            nullable("changeoverStartedAt", WHOLE).in("changeoverStart"),
            nullable("changeoverSeconds", WHOLE),
            nullable("family", TEXT));

    private static final RecordType<StoredBooking.Report> REPORT = new RecordType<>(
            "Report", StoredBooking.Report.class, required("operation", INT), inline("said", OF_OPERATION));

    private static final RecordType<StoredBooking> BOOKING = new RecordType<>(
            "Booking",
            StoredBooking.class,
            required("order", BatchFormat.ORDER),
            required("arrival", WHOLE),
            required("changedAt", WHOLE),
            required("start", WHOLE),
            list("placed", STEP),
            nullable("closedAs", REASON_AS_TEXT),
            list("reports", REPORT),
            nullable("completedAt", WHOLE),
            nullable("cancelledAt", WHOLE),
            required("reportedAt", WHOLE),
            list("sent", BatchFormat.OPERATION));

    private static final RecordType<LastUse> LAST_USE = new RecordType<>(
            "LastUse",
            LastUse.class,
            required("machine", TEXT),
            nullable("family", TEXT),
            required("entry", WHOLE),
            required("exit", WHOLE));

    private static final Type<IdLog> ID_LOG = new Converted<>(
            IdLog.class,
            new RecordType<>("IdLog", StoredLog.class, list("digests", WHOLE), list("steps", WHOLE)),
            StoredLog::of,
            StoredLog::restore);

    private static final RecordType<Memory> MEMORY = new RecordType<>(
            "Memory",
            Memory.class,
            required("batches", ID_LOG),
            required("completed", ID_LOG),
            required("cancelled", ID_LOG),
            required("snapshotAt", WHOLE));

    /** The memory stays last, because the last component is not compressed. */
    static final RecordType<LineState> STATE = new RecordType<>(
            "LineState",
            LineState.class,
            required("lineId", TEXT),
            required("revision", WHOLE),
            required("planStart", EPOCH_SECOND),
            nullable("publishedAt", WHOLE),
            inline("rules", RULES),
            list("bookings", new Converted<>(Booking.class, BOOKING, StoredBooking::of, StoredBooking::restore)),
            list("lastUses", LAST_USE),
            inline("memory", MEMORY));

    private StateFormat() {}

    private static Field list(String name, Type<?> item) {
        return Field.list(name, item, Integer.MAX_VALUE, "entries");
    }
}
