package dev.nowait.wire;

import static dev.nowait.wire.BatchFields.FLAG;
import static dev.nowait.wire.BatchFields.NAME;
import static dev.nowait.wire.BatchFields.TIME;
import static dev.nowait.wire.BatchFields.WHOLE;
import static dev.nowait.wire.BatchFields.list;
import static dev.nowait.wire.Field.optional;
import static dev.nowait.wire.Field.required;

import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Limits;
import dev.nowait.line.event.LineSetup;
import dev.nowait.line.event.NamedDowntime;
import dev.nowait.line.event.Progress;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;

/**
 * An OrderBatch in either encoding. Reading checks form and size; whether the batch makes sense is for its line. Fields
 * are written in the order of {@code schemas/OrderBatch.avsc}.
 */
final class BatchFormat {
    /** Far more than a line has open orders; without a limit, 16 MB of short ids would fill the heap. */
    private static final int NOTICES = 100_000;

    private static final Field<String> BATCH_ID = required("batchId", NAME);
    private static final Field<String> LINE_ID = required("lineId", NAME);
    private static final Field<Instant> AS_OF = optional("asOf", TIME);
    private static final Field<LineSetup> LINE = optional("line", SetupFormat::read);
    private static final Field<List<Order>> ORDERS = optional("orders", BatchFormat::orders, List.of());
    private static final Field<List<String>> CANCELLED = list("cancelled", NAME, NOTICES, "cancellations");
    private static final Field<List<Progress>> PROGRESS = list("progress", BatchFormat::progress, NOTICES, "reports");
    private static final Field<Long> TIME_LIMIT = optional("timeLimitMs", WHOLE);
    private static final Field<List<NamedDowntime>> DOWNTIMES =
            list("downtimes", DowntimeFormat::readNamed, Limits.DOWNTIMES, "downtimes");
    private static final Field<Boolean> SNAPSHOT = optional("snapshot", FLAG, false);
    private static final Field<Boolean> RETIRE = optional("retire", FLAG, false);

    private static final Field<String> ORDER_ID = required(Field.ORDER_ID, NAME);
    private static final Field<Instant> STARTED_AT = optional("startedAt", TIME);
    private static final Field<Instant> COMPLETED_AT = optional("completedAt", TIME);
    private static final Field<String> STAGE = optional("stage", NAME);
    private static final Field<String> MACHINE = optional("machine", NAME);
    private static final Field<Integer> OPERATION = optional("operation", Source::smallWhole);
    private static final Field<Instant> CHANGEOVER_STARTED_AT = optional("changeoverStartedAt", TIME);
    private static final Field<Boolean> NOT_STARTED = optional("notStarted", FLAG, false);

    private BatchFormat() {}

    static Batch read(Source in) {
        Values v = in.record(List.of(
                BATCH_ID, LINE_ID, AS_OF, LINE, ORDERS, CANCELLED, PROGRESS, TIME_LIMIT, DOWNTIMES, SNAPSHOT, RETIRE));
        return new Batch(
                v.get(BATCH_ID),
                v.get(LINE_ID),
                v.find(AS_OF),
                v.find(LINE),
                v.get(ORDERS),
                v.get(CANCELLED),
                v.get(PROGRESS),
                v.find(TIME_LIMIT),
                v.get(DOWNTIMES),
                v.get(SNAPSHOT),
                v.get(RETIRE));
    }

    static void write(Sink out, Batch batch) throws IOException {
        out.text("batchId", batch.batchId());
        out.text("lineId", batch.lineId());
        out.optionalTime("asOf", batch.asOf());
        LineSetup line = batch.line();
        out.optional("line", line != null);
        if (line != null) {
            out.record("line", line, SetupFormat::write);
        }
        out.records("orders", batch.orders(), OrderFormat::write);
        out.texts("cancelled", batch.cancelled());
        out.records("progress", batch.progress(), BatchFormat::writeProgress);
        out.optionalWhole("timeLimitMs", batch.timeLimitMs());
        if (out.has(2)) {
            out.records("downtimes", batch.downtimes(), DowntimeFormat::writeNamed);
            out.flag("snapshot", batch.snapshot());
            out.flag("retire", batch.retire());
        }
    }

    /** Counts as it reads, so that a book past the limits is never held. */
    private static List<Order> orders(Source in) {
        int[] operations = {0};
        int[] choices = {0};
        Function<Source, Order> counted = item -> {
            Order order = OrderFormat.read(item);
            for (Operation operation : order.operations()) {
                choices[0] += operation.machines().size();
                if (++operations[0] > Limits.OPERATIONS) {
                    throw Misread.pastLimit(Limits.OPERATIONS, "operations on a line")
                            .inOrder(order.id());
                }
            }
            if (choices[0] > Limits.MACHINE_CHOICES) {
                throw Misread.pastLimit(Limits.MACHINE_CHOICES, "machines named by operations")
                        .inOrder(order.id());
            }
            return order;
        };
        return in.list(counted, Limits.OPEN_ORDERS, "open orders");
    }

    private static Progress progress(Source in) {
        Values v = in.record(List.of(
                ORDER_ID, STARTED_AT, COMPLETED_AT, STAGE, MACHINE, OPERATION, CHANGEOVER_STARTED_AT, NOT_STARTED));
        return new Progress(
                v.get(ORDER_ID),
                v.find(STARTED_AT),
                v.find(COMPLETED_AT),
                v.find(STAGE),
                v.find(MACHINE),
                v.find(OPERATION),
                v.find(CHANGEOVER_STARTED_AT),
                v.get(NOT_STARTED));
    }

    private static void writeProgress(Sink out, Progress progress) throws IOException {
        out.text("orderId", progress.orderId());
        out.optionalTime("startedAt", progress.startedAt());
        out.optionalTime("completedAt", progress.completedAt());
        if (out.has(2)) {
            out.optionalText("stage", progress.stage());
            out.optionalText("machine", progress.machine());
            out.optionalWhole(
                    "operation",
                    progress.operation() == null
                            ? null
                            : (Long) progress.operation().longValue());
            out.optionalTime("changeoverStartedAt", progress.changeoverStartedAt());
            out.flag("notStarted", progress.notStarted());
        }
    }
}
