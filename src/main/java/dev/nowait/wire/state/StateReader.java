package dev.nowait.wire.state;

import static dev.nowait.wire.Field.optional;
import static dev.nowait.wire.Field.required;

import dev.nowait.line.Booking;
import dev.nowait.line.LastRun;
import dev.nowait.line.LineState;
import dev.nowait.line.Longs;
import dev.nowait.line.event.LineSetup;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import dev.nowait.shop.PlacedOperation;
import dev.nowait.shop.Placement;
import dev.nowait.wire.BatchReader;
import dev.nowait.wire.Field;
import dev.nowait.wire.Source;
import dev.nowait.wire.Values;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/** Reads a line's state by field name. A field that is added must be optional, since stored records lack it. */
final class StateReader {
    private static final Function<Source, Long> WHOLE = Source::whole;
    private static final Function<Source, String> TEXT = Source::text;

    private static final Field<String> LINE_ID = required("lineId", TEXT);
    private static final Field<Long> REVISION = required("revision", WHOLE);
    private static final Field<Long> PLAN_START = required("planStart", WHOLE);
    private static final Field<LineSetup> SETUP = required("setup", BatchReader::line);
    private static final Field<List<Booking>> BOOKINGS = list("bookings", StateReader::booking);
    private static final Field<List<LastRun>> LAST_RUNS = list("lastRuns", StateReader::lastRun);
    private static final Field<List<Long>> DIGESTS = list("batchDigests", WHOLE);

    private static final Field<Order> ORDER = required("order", BatchReader::order);
    private static final Field<Long> ARRIVAL = required("arrival", WHOLE);
    private static final Field<Long> RANK = required("rank", WHOLE);
    private static final Field<Long> START = required("start", WHOLE);
    private static final Field<Long> REPORTED_START = optional("reportedStart", WHOLE);

    private static final Field<String> MACHINE = optional("machine", TEXT);
    private static final Field<Long> OFFSET = required("offset", WHOLE);
    private static final Field<Long> SECONDS = required("seconds", WHOLE);
    private static final Field<Long> CHANGEOVER = required("changeover", WHOLE);
    private static final Field<List<Values>> PLACED =
            list("placed", in -> in.record(List.of(MACHINE, OFFSET, SECONDS, CHANGEOVER)));

    private static final Field<String> FAMILY = optional("family", TEXT);
    private static final Field<Long> ENTRY = required("entry", WHOLE);
    private static final Field<Long> EXIT = required("exit", WHOLE);

    private StateReader() {}

    static LineState state(Source in) {
        Values v = in.record(List.of(LINE_ID, REVISION, PLAN_START, SETUP, BOOKINGS, LAST_RUNS, DIGESTS));
        return new LineState(
                v.get(LINE_ID),
                v.get(REVISION),
                Instant.ofEpochSecond(v.get(PLAN_START)),
                v.get(SETUP),
                v.get(BOOKINGS),
                v.get(LAST_RUNS),
                Longs.of(v.get(DIGESTS).stream().mapToLong(Long::longValue).toArray()));
    }

    private static Booking booking(Source in) {
        Values v = in.record(List.of(ORDER, ARRIVAL, RANK, START, PLACED, REPORTED_START));
        Order order = v.get(ORDER);
        return new Booking(
                order,
                v.get(ARRIVAL),
                v.get(RANK),
                placement(order, v.get(START), v.get(PLACED)),
                v.find(REPORTED_START));
    }

    private static Placement placement(Order order, long orderStart, List<Values> steps) {
        List<PlacedOperation> placed = new ArrayList<>(steps.size());
        for (Operation operation : order.operations()) {
            Values v = steps.get(placed.size());
            String machine = Objects.requireNonNullElse(v.find(MACHINE), operation.stage());
            long start = orderStart + v.get(OFFSET);
            placed.add(
                    new PlacedOperation(operation.stage(), machine, start, start + v.get(SECONDS), v.get(CHANGEOVER)));
        }
        return Placement.of(order, placed);
    }

    private static LastRun lastRun(Source in) {
        Values v = in.record(List.of(MACHINE, FAMILY, ENTRY, EXIT, RANK));
        return new LastRun(v.get(MACHINE), v.find(FAMILY), v.get(ENTRY), v.get(EXIT), v.get(RANK));
    }

    private static <T> Field<List<T>> list(String name, Function<Source, T> item) {
        return optional(name, in -> in.list(item, Integer.MAX_VALUE, "entries"), List.of());
    }
}
