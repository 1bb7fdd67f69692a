package dev.nowait.wire.state;

import dev.nowait.line.event.LineSetup;
import dev.nowait.line.event.Tracking;
import dev.nowait.line.state.Booking;
import dev.nowait.line.state.IdLog;
import dev.nowait.line.state.LastUse;
import dev.nowait.line.state.LineState;
import dev.nowait.line.state.Memory;
import dev.nowait.line.state.Reports;
import dev.nowait.line.state.Rules;
import dev.nowait.shop.Changeover;
import dev.nowait.shop.Downtime;
import dev.nowait.shop.Objective;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import dev.nowait.shop.PlacedOperation;
import dev.nowait.shop.Placement;
import dev.nowait.shop.Routing;
import dev.nowait.wire.AvroBytes;
import dev.nowait.wire.AvroSchemas;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.DecoderFactory;
import org.jspecify.annotations.Nullable;

/**
 * Opens the records of release 1, which had one start time for each order and one machine for each stage. It did not
 * date its news, so all count as of its last {@code planStart}, and no older snapshot undoes them.
 */
final class Format1 {
    private static final Schema SCHEMA = AvroSchemas.load("/state/LineState.v1.avsc");

    private final long planStart;
    private final List<String> names;

    private Format1(GenericRecord state) {
        planStart = whole(state, "planStart");
        names = items(state, "names").stream().map(Object::toString).toList();
    }

    static LineState read(byte[] bytes) throws IOException {
        // Avro's own reader would allocate whatever length a damaged record claims.
        AvroBytes checked = new AvroBytes(ByteBuffer.wrap(bytes));
        checked.skip(SCHEMA);
        if (checked.remaining() > 0) {
            throw new IOException("bytes follow its last field");
        }
        GenericRecord state = new GenericDatumReader<GenericRecord>(SCHEMA)
                .read(null, DecoderFactory.get().binaryDecoder(bytes, null));
        return new Format1(state).state(state);
    }

    private LineState state(GenericRecord state) {
        LongBuffer stored = ((ByteBuffer) state.get("batchDigests")).asLongBuffer();
        long[] digests = new long[stored.remaining()];
        stored.get(digests);
        LineSetup setup = setup(state);
        return new LineState(
                state.get("lineId").toString(),
                whole(state, "revision"),
                Instant.ofEpochSecond(planStart),
                null,
                new Rules(setup, planStart, List.of(), false),
                records(state, "bookings", booking -> booking(booking, setup.tracking())),
                records(state, "lastRuns", this::lastRun),
                new Memory(new IdLog(digests, new long[digests.length]), IdLog.EMPTY, IdLog.EMPTY, Memory.LONG_AGO));
    }

    private LineSetup setup(GenericRecord state) {
        return new LineSetup(
                items(state, "stages").stream()
                        .map(index -> names.get((Integer) index))
                        .toList(),
                Objective.valueOf(state.get("objective").toString()),
                Tracking.valueOf(state.get("tracking").toString()),
                whole(state, "freezeSeconds"),
                records(
                        state,
                        "changeovers",
                        entry -> new Changeover(
                                name(entry, "stage"), name(entry, "from"), name(entry, "to"), whole(entry, "seconds"))),
                records(
                        state,
                        "downtimes",
                        entry -> new Downtime(nameIfAny(entry, "stage"), time(entry, "start"), time(entry, "end"))),
                List.of(),
                false,
                null,
                List.of(),
                null,
                0);
    }

    /** Format 1 did not say how it knew of a start. One that the plan cannot explain must have been reported. */
    private Booking booking(GenericRecord booking, Tracking tracking) {
        Order order = order(booking);
        long start = planStart + whole(booking, "startSecond");
        long[] changeovers = items(booking, "changeoverSeconds").stream()
                .mapToLong(Long.class::cast)
                .toArray();
        boolean reported = (Boolean) booking.get("started") && (tracking == Tracking.REPORTS || start >= planStart);
        Placement unhindered = Routing.alone(order)
                .unhindered(
                        start, order.operations().stream().map(Operation::stage).toArray(String[]::new));
        List<PlacedOperation> placed = new ArrayList<>();
        for (PlacedOperation operation : unhindered.operations()) {
            placed.add(operation.withChangeover(placed.size() < changeovers.length ? changeovers[placed.size()] : 0));
        }
        Placement placement = new Placement(placed, unhindered.end());
        Reports reports =
                reported ? Reports.NONE.with(0, Reports.OfOperation.startedAt(start), planStart) : Reports.NONE;
        return new Booking(
                order,
                List.of(),
                whole(booking, "arrival"),
                planStart,
                reports,
                Booking.Published.of(order, placement, null));
    }

    private Order order(GenericRecord booking) {
        return new Order(
                booking.get("orderId").toString(),
                nameIfAny(booking, "family"),
                booking.get("releaseAt") == null ? null : time(booking, "releaseAt"),
                booking.get("dueAt") == null ? null : time(booking, "dueAt"),
                (int) whole(booking, "weight"),
                records(
                        booking,
                        "operations",
                        step -> new Operation(
                                name(step, "stage"), whole(step, "seconds"), whole(step, "transferSeconds"))));
    }

    private LastUse lastRun(GenericRecord run) {
        return new LastUse(
                name(run, "stage"),
                nameIfAny(run, "family"),
                planStart + whole(run, "entrySecond"),
                planStart + whole(run, "exitSecond"));
    }

    private Instant time(GenericRecord record, String field) {
        GenericRecord time = (GenericRecord) record.get(field);
        return Instant.ofEpochSecond(planStart + whole(time, "second"), whole(time, "nanos"));
    }

    private String name(GenericRecord record, String field) {
        return names.get((Integer) record.get(field));
    }

    private @Nullable String nameIfAny(GenericRecord record, String field) {
        return whole(record, field) < 0 ? null : name(record, field);
    }

    private static long whole(GenericRecord record, String field) {
        return ((Number) record.get(field)).longValue();
    }

    private static List<?> items(GenericRecord record, String field) {
        return (List<?>) record.get(field);
    }

    private static <T> List<T> records(GenericRecord record, String field, Function<GenericRecord, T> item) {
        return items(record, field).stream()
                .map(GenericRecord.class::cast)
                .map(item)
                .toList();
    }
}
