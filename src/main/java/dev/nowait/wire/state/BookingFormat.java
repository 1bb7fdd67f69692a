package dev.nowait.wire.state;

import static dev.nowait.wire.Field.optional;
import static dev.nowait.wire.Field.required;
import static dev.nowait.wire.state.StateFormat.TEXT;
import static dev.nowait.wire.state.StateFormat.WHOLE;
import static dev.nowait.wire.state.StateFormat.list;

import dev.nowait.line.event.Schedule.CloseReason;
import dev.nowait.line.state.Booking;
import dev.nowait.line.state.Reports;
import dev.nowait.line.state.Reports.OfOperation;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import dev.nowait.shop.PlacedOperation;
import dev.nowait.shop.Placement;
import dev.nowait.wire.Field;
import dev.nowait.wire.OrderFormat;
import dev.nowait.wire.Sink;
import dev.nowait.wire.Source;
import dev.nowait.wire.Values;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** One order in a line's state: as it was sent, as it was published, and as it was reported. */
final class BookingFormat {
    private static final Field<String> MACHINE = optional("machine", TEXT);
    private static final Field<Long> OFFSET = required("offset", WHOLE);
    private static final Field<Long> SECONDS = required("seconds", WHOLE);
    private static final Field<Long> CHANGEOVER = required("changeover", WHOLE);
    private static final List<Field<?>> PLACED_OPERATION = List.of(MACHINE, OFFSET, SECONDS, CHANGEOVER);

    private static final Field<Integer> OPERATION = required("operation", Source::smallWhole);
    private static final Field<Long> STARTED_AT = optional("startedAt", WHOLE);
    private static final Field<Long> COMPLETED_AT = optional("completedAt", WHOLE);
    private static final Field<Long> CHANGEOVER_AT = optional("changeoverStartedAt", WHOLE);
    private static final List<Field<?>> REPORT = List.of(OPERATION, STARTED_AT, COMPLETED_AT, MACHINE, CHANGEOVER_AT);

    private static final Field<Order> ORDER = required("order", OrderFormat::read);
    private static final Field<Long> ARRIVAL = required("arrival", WHOLE);
    private static final Field<Long> CHANGED_AT = required("changedAt", WHOLE);
    private static final Field<Long> START = required("start", WHOLE);
    private static final Field<List<Values>> PLACED = list("placed", in -> in.record(PLACED_OPERATION));
    private static final Field<CloseReason> CLOSED_AS = optional("closedAs", in -> in.symbol(CloseReason.values()));
    private static final Field<List<Values>> REPORTS = list("reports", in -> in.record(REPORT));
    private static final Field<Long> CANCELLED_AT = optional("cancelledAt", WHOLE);
    private static final Field<Long> REPORTED_AT = required("reportedAt", WHOLE);

    private BookingFormat() {}

    static Booking read(Source in) {
        Values v = in.record(List.of(
                ORDER,
                ARRIVAL,
                CHANGED_AT,
                START,
                PLACED,
                CLOSED_AS,
                REPORTS,
                COMPLETED_AT,
                CANCELLED_AT,
                REPORTED_AT));
        Order order = v.get(ORDER);
        Map<Integer, OfOperation> reports = new HashMap<>();
        for (Values report : v.get(REPORTS)) {
            reports.put(
                    report.get(OPERATION),
                    new OfOperation(
                            report.find(STARTED_AT),
                            report.find(COMPLETED_AT),
                            report.find(MACHINE),
                            report.find(CHANGEOVER_AT)));
        }
        return new Booking(
                order,
                v.get(ARRIVAL),
                v.get(CHANGED_AT),
                new Reports(reports, v.find(COMPLETED_AT), v.find(CANCELLED_AT), false, v.get(REPORTED_AT)),
                new Booking.Published(order, placement(order, v.get(START), v.get(PLACED)), v.find(CLOSED_AS)));
    }

    static void write(Sink out, Booking booking) throws IOException {
        Booking.Published published = Objects.requireNonNull(booking.published(), "Only published orders are stored");
        Reports reports = booking.reports();
        long start = published.placement().start();
        out.record("order", booking.order(), OrderFormat::write);
        out.whole("arrival", booking.arrival());
        out.whole("changedAt", booking.changedAt());
        out.whole("start", start);
        out.records("placed", published.placement().operations(), (sink, placed) -> writePlaced(sink, placed, start));
        out.optionalText(
                "closedAs",
                published.closedAs() == null ? null : published.closedAs().name());
        out.records(
                "reports",
                List.copyOf(reports.operations().keySet()),
                (sink, step) -> writeReport(sink, step, reports.of(step)));
        out.optionalWhole("completedAt", reports.completedAt());
        out.optionalWhole("cancelledAt", reports.cancelledAt());
        out.whole("reportedAt", reports.asOf());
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

    private static void writePlaced(Sink out, PlacedOperation placed, long orderStart) throws IOException {
        out.optionalText("machine", placed.machine().equals(placed.stage()) ? null : placed.machine());
        out.whole("offset", placed.start() - orderStart);
        out.whole("seconds", placed.end() - placed.start());
        out.whole("changeover", placed.changeover());
    }

    private static void writeReport(Sink out, int step, OfOperation report) throws IOException {
        out.whole("operation", step);
        out.optionalWhole("startedAt", report.start());
        out.optionalWhole("completedAt", report.end());
        out.optionalText("machine", report.machine());
        out.optionalWhole("changeoverStartedAt", report.changeoverStart());
    }
}
