package dev.nowait.wire;

import static dev.nowait.wire.Field.optional;
import static dev.nowait.wire.Field.required;

import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Limits;
import dev.nowait.line.event.LineSetup;
import dev.nowait.line.event.Progress;
import dev.nowait.line.event.Tracking;
import dev.nowait.shop.Changeover;
import dev.nowait.shop.Downtime;
import dev.nowait.shop.Objective;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;

/** Reads an OrderBatch from either encoding. It checks form and size; whether the batch makes sense is for its line. */
public final class BatchReader {
    /** Far more than a line has open orders; without a limit, 16 MB of short ids would fill the heap. */
    private static final int NOTICES = 100_000;

    private static final Function<Source, String> NAME = BatchReader::name;
    private static final Function<Source, Instant> TIME = BatchReader::time;
    private static final Function<Source, Long> WHOLE = Source::whole;

    private static final Field<String> BATCH_ID = required("batchId", NAME);
    private static final Field<String> LINE_ID = required("lineId", NAME);
    private static final Field<Instant> AS_OF = optional("asOf", TIME);
    private static final Field<LineSetup> LINE = optional("line", BatchReader::line);
    private static final Field<List<Order>> ORDERS = optional("orders", BatchReader::orders, List.of());
    private static final Field<List<String>> CANCELLED = list("cancelled", NAME, NOTICES, "cancellations");
    private static final Field<List<Progress>> PROGRESS = list("progress", BatchReader::progress, NOTICES, "reports");
    private static final Field<Long> TIME_LIMIT = optional("timeLimitMs", WHOLE);

    private static final Field<List<String>> STAGES = required("stages", in -> in.list(NAME, Limits.STAGES, "stages"));
    private static final Field<Objective> OBJECTIVE =
            optional("objective", in -> in.symbol(Objective.values()), Objective.TOTAL_FLOWTIME);
    private static final Field<Tracking> TRACKING =
            optional("tracking", in -> in.symbol(Tracking.values()), Tracking.PLAN);
    private static final Field<Long> FREEZE = optional("freezeSeconds", WHOLE, 0L);
    private static final Field<List<Changeover>> CHANGEOVERS =
            list("changeovers", BatchReader::changeover, Limits.CHANGEOVERS, "changeovers");
    private static final Field<List<Downtime>> DOWNTIMES =
            list("downtimes", BatchReader::downtime, Limits.DOWNTIMES, "downtimes");

    private static final Field<String> ORDER_ID = required(Field.ORDER_ID, NAME);
    private static final Field<String> FAMILY = optional("family", NAME);
    private static final Field<Instant> RELEASE_AT = optional("releaseAt", TIME);
    private static final Field<Instant> DUE_AT = optional("dueAt", TIME);
    private static final Field<Integer> WEIGHT = optional("weight", Source::smallWhole, 1);
    private static final Field<List<Operation>> OPERATIONS =
            required("operations", in -> in.list(BatchReader::operation, Limits.STAGES, "stages"));

    private static final Field<String> STAGE = required("stage", NAME);
    private static final Field<Long> SECONDS = required("seconds", WHOLE);
    private static final Field<Long> TRANSFER = optional("transferSeconds", WHOLE, 0L);
    private static final Field<String> FROM = required("from", NAME);
    private static final Field<String> TO = required("to", NAME);
    private static final Field<String> STAGE_IF_ANY = optional("stage", NAME);
    private static final Field<Instant> START = required("start", TIME);
    private static final Field<Instant> END = required("end", TIME);
    private static final Field<Instant> STARTED_AT = optional("startedAt", TIME);
    private static final Field<Instant> COMPLETED_AT = optional("completedAt", TIME);

    private BatchReader() {}

    static Batch batch(Source in) {
        Values v = in.record(List.of(BATCH_ID, LINE_ID, AS_OF, LINE, ORDERS, CANCELLED, PROGRESS, TIME_LIMIT));
        return new Batch(
                v.get(BATCH_ID),
                v.get(LINE_ID),
                v.find(AS_OF),
                v.find(LINE),
                v.get(ORDERS),
                v.get(CANCELLED),
                v.get(PROGRESS),
                v.find(TIME_LIMIT));
    }

    public static LineSetup line(Source in) {
        Values v = in.record(List.of(STAGES, OBJECTIVE, TRACKING, FREEZE, CHANGEOVERS, DOWNTIMES));
        return new LineSetup(
                v.get(STAGES), v.get(OBJECTIVE), v.get(TRACKING), v.get(FREEZE), v.get(CHANGEOVERS), v.get(DOWNTIMES));
    }

    private static Changeover changeover(Source in) {
        Values v = in.record(List.of(STAGE, FROM, TO, SECONDS));
        return new Changeover(v.get(STAGE), v.get(FROM), v.get(TO), v.get(SECONDS));
    }

    private static Downtime downtime(Source in) {
        Values v = in.record(List.of(STAGE_IF_ANY, START, END));
        return new Downtime(v.find(STAGE_IF_ANY), v.get(START), v.get(END));
    }

    private static List<Order> orders(Source in) {
        int[] operations = {0};
        Function<Source, Order> counted = item -> {
            Order order = order(item);
            operations[0] += order.operations().size();
            if (operations[0] > Limits.OPERATIONS) {
                throw Misread.pastLimit(Limits.OPERATIONS, "operations on a line")
                        .inOrder(order.id());
            }
            return order;
        };
        return in.list(counted, Limits.OPEN_ORDERS, "open orders");
    }

    public static Order order(Source in) {
        Values v = in.record(List.of(ORDER_ID, FAMILY, RELEASE_AT, DUE_AT, WEIGHT, OPERATIONS));
        return new Order(
                v.get(ORDER_ID), v.find(FAMILY), v.find(RELEASE_AT), v.find(DUE_AT), v.get(WEIGHT), v.get(OPERATIONS));
    }

    private static Operation operation(Source in) {
        Values v = in.record(List.of(STAGE, SECONDS, TRANSFER));
        return new Operation(v.get(STAGE), v.get(SECONDS), v.get(TRANSFER));
    }

    private static Progress progress(Source in) {
        Values v = in.record(List.of(ORDER_ID, STARTED_AT, COMPLETED_AT));
        return new Progress(v.get(ORDER_ID), v.find(STARTED_AT), v.find(COMPLETED_AT));
    }

    private static String name(Source in) {
        String name = in.text();
        if (name.codePointCount(0, name.length()) > Limits.NAME_LENGTH) {
            throw Misread.pastLimit(Limits.NAME_LENGTH, "characters for a name");
        }
        return name;
    }

    /** The range also catches microseconds sent as milliseconds, which a schema's fingerprint cannot tell apart. */
    private static Instant time(Source in) {
        Instant time = in.time();
        if (time.isBefore(Limits.FIRST_TIME) || time.getEpochSecond() > Limits.LAST_TIME.getEpochSecond()) {
            throw new Misread("must lie in the years 1 to 9999, not at " + time + " (a number counts milliseconds)");
        }
        return time;
    }

    private static <T> Field<List<T>> list(String name, Function<Source, T> item, int limit, String things) {
        return optional(name, in -> in.list(item, limit, things), List.of());
    }
}
