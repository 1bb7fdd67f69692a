package dev.nowait.wire;

import static dev.nowait.wire.Field.optional;
import static dev.nowait.wire.Field.required;

import dev.nowait.line.event.Limits;
import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.CloseReason;
import dev.nowait.line.event.Schedule.ClosedOrder;
import dev.nowait.line.event.Schedule.Disruption;
import dev.nowait.line.event.Schedule.OrderState;
import dev.nowait.line.event.Schedule.PlannedDowntime;
import dev.nowait.line.event.Schedule.PlannedOperation;
import dev.nowait.line.event.Schedule.PlannedOrder;
import dev.nowait.line.event.Schedule.Search;
import dev.nowait.shop.Machine;
import dev.nowait.shop.Objective;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Reads a Schedule from either encoding. */
final class ScheduleReader {
    /** For the lists that grow with the number of batches in a revision: room for any real one, yet not for the heap. */
    private static final int ENTRIES = 500_000;

    private static final Function<Source, String> TEXT = Source::text;
    private static final Function<Source, Instant> TIME = Source::time;
    private static final Function<Source, Long> WHOLE = Source::whole;

    private static final Field<String> LINE_ID = required("lineId", TEXT);
    private static final Field<Long> REVISION = required("revision", WHOLE);
    private static final Field<List<String>> BATCH_IDS = list("batchIds", TEXT, ENTRIES);
    private static final Field<Instant> PLAN_START = required("planStart", TIME);
    private static final Field<List<String>> STAGES = required("stages", in -> in.list(TEXT, Limits.STAGES, "stages"));
    private static final Field<Objective> OBJECTIVE = required("objective", in -> in.symbol(Objective.values()));
    private static final Field<Long> VALUE = required("objectiveValue", WHOLE);
    private static final Field<Long> LOWER_BOUND = optional("lowerBound", WHOLE);
    private static final Field<Boolean> OPTIMAL = optional("optimal", Source::flag, false);
    private static final Field<Long> ARRIVAL_VALUE = required("arrivalOrderValue", WHOLE);
    private static final Field<Long> FLOWTIME = required("totalFlowtimeSeconds", WHOLE);
    private static final Field<Long> MAKESPAN = required("makespanSeconds", WHOLE);
    private static final Field<Long> TARDINESS = required("totalTardinessSeconds", WHOLE);
    private static final Field<List<PlannedOrder>> ORDERS =
            list("orders", ScheduleReader::order, 3 * Limits.OPEN_ORDERS);
    private static final Field<List<ClosedOrder>> CLOSED = list("closed", ScheduleReader::closed, ENTRIES);
    private static final Field<List<PlannedDowntime>> DOWNTIMES = list("downtimes", ScheduleReader::downtime, ENTRIES);
    private static final Field<List<String>> WARNINGS = list("warnings", TEXT, ENTRIES);
    private static final Field<Search> SEARCH = required("search", ScheduleReader::search);
    private static final Field<List<Machine>> MACHINES =
            list("machines", SetupFormat::machine, Limits.MACHINES + Limits.STAGES);
    private static final Field<List<Disruption>> DISRUPTIONS = list("disruptions", ScheduleReader::disruption, ENTRIES);
    private static final Field<Boolean> RETIRED = optional("retired", Source::flag, false);

    private static final Field<String> ORDER_ID = required(Field.ORDER_ID, TEXT);
    private static final Field<String> FAMILY = optional("family", TEXT);
    private static final Field<OrderState> STATE = required("state", in -> in.symbol(OrderState.values()));
    private static final Field<Instant> START = required("start", TIME);
    private static final Field<Instant> END = required("end", TIME);
    private static final Field<Instant> DUE_AT = optional("dueAt", TIME);
    private static final Field<Long> LATE = optional("lateSeconds", WHOLE, 0L);
    private static final Field<List<PlannedOperation>> OPERATIONS = required(
            "operations", in -> in.list(ScheduleReader::operation, Limits.OPERATIONS_OF_AN_ORDER, "operations"));
    private static final Field<Map<String, String>> ATTRIBUTES =
            optional("attributes", in -> in.map(Limits.ATTRIBUTES, "attributes"), Map.of());
    private static final Field<String> STAGE = required("stage", TEXT);
    private static final Field<Long> CHANGEOVER = optional("changeoverSeconds", WHOLE, 0L);
    private static final Field<CloseReason> REASON = required("reason", in -> in.symbol(CloseReason.values()));
    private static final Field<String> STAGE_IF_ANY = optional("stage", TEXT);
    private static final Field<String> MACHINE = optional("machine", TEXT);
    private static final Field<Long> WAIT = optional("waitSeconds", WHOLE, 0L);
    private static final Field<Long> STRETCH = optional("stretchSeconds", WHOLE, 0L);
    private static final Field<Boolean> OFF_SHIFT = optional("offShift", Source::flag, false);
    private static final Field<Integer> OPERATION = required("operation", Source::smallWhole);
    private static final Field<Disruption.Kind> KIND = required("kind", in -> in.symbol(Disruption.Kind.values()));

    private static final Field<String> ALGORITHM = required("algorithm", TEXT);
    private static final Field<Long> SEED = required("seed", WHOLE);
    private static final Field<Integer> THREADS = required("threads", Source::smallWhole);
    private static final Field<Long> GENERATIONS = required("generations", WHOLE);
    private static final Field<Long> ELAPSED = required("elapsedMs", WHOLE);

    private ScheduleReader() {}

    static Schedule schedule(Source in) {
        Values v = in.record(List.of(
                LINE_ID,
                REVISION,
                BATCH_IDS,
                PLAN_START,
                STAGES,
                OBJECTIVE,
                VALUE,
                LOWER_BOUND,
                OPTIMAL,
                ARRIVAL_VALUE,
                FLOWTIME,
                MAKESPAN,
                TARDINESS,
                ORDERS,
                CLOSED,
                DOWNTIMES,
                WARNINGS,
                SEARCH,
                MACHINES,
                DISRUPTIONS,
                RETIRED));
        return new Schedule(
                v.get(LINE_ID),
                v.get(REVISION),
                v.get(BATCH_IDS),
                v.get(PLAN_START),
                v.get(STAGES),
                v.get(OBJECTIVE),
                v.get(VALUE),
                v.find(LOWER_BOUND),
                v.get(OPTIMAL),
                v.get(ARRIVAL_VALUE),
                v.get(FLOWTIME),
                v.get(MAKESPAN),
                v.get(TARDINESS),
                v.get(ORDERS),
                v.get(CLOSED),
                v.get(DOWNTIMES),
                v.get(WARNINGS),
                v.get(SEARCH),
                v.get(MACHINES),
                v.get(DISRUPTIONS),
                v.get(RETIRED));
    }

    private static PlannedOrder order(Source in) {
        Values v = in.record(List.of(ORDER_ID, FAMILY, STATE, START, END, DUE_AT, LATE, OPERATIONS, ATTRIBUTES));
        return new PlannedOrder(
                v.get(ORDER_ID),
                v.find(FAMILY),
                v.get(STATE),
                v.get(START),
                v.get(END),
                v.find(DUE_AT),
                v.get(LATE),
                v.get(OPERATIONS),
                v.get(ATTRIBUTES));
    }

    private static PlannedOperation operation(Source in) {
        Values v = in.record(List.of(STAGE, START, END, CHANGEOVER, MACHINE, WAIT, STRETCH));
        return new PlannedOperation(
                v.get(STAGE),
                v.get(START),
                v.get(END),
                v.get(CHANGEOVER),
                v.find(MACHINE),
                v.get(WAIT),
                v.get(STRETCH));
    }

    private static ClosedOrder closed(Source in) {
        Values v = in.record(List.of(ORDER_ID, REASON));
        return new ClosedOrder(v.get(ORDER_ID), v.get(REASON));
    }

    private static PlannedDowntime downtime(Source in) {
        Values v = in.record(List.of(STAGE_IF_ANY, START, END, MACHINE, OFF_SHIFT));
        return new PlannedDowntime(v.find(STAGE_IF_ANY), v.get(START), v.get(END), v.find(MACHINE), v.get(OFF_SHIFT));
    }

    private static Disruption disruption(Source in) {
        Values v = in.record(List.of(ORDER_ID, OPERATION, KIND, START, END));
        return new Disruption(v.get(ORDER_ID), v.get(OPERATION), v.get(KIND), v.get(START), v.get(END));
    }

    private static Search search(Source in) {
        Values v = in.record(List.of(ALGORITHM, SEED, THREADS, GENERATIONS, ELAPSED));
        return new Search(v.get(ALGORITHM), v.get(SEED), v.get(THREADS), v.get(GENERATIONS), v.get(ELAPSED));
    }

    private static <T> Field<List<T>> list(String name, Function<Source, T> item, int limit) {
        return optional(name, in -> in.list(item, limit, "entries"), List.of());
    }
}
