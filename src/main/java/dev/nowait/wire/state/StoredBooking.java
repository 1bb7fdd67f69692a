package dev.nowait.wire.state;

import dev.nowait.line.event.Schedule.CloseReason;
import dev.nowait.line.state.Booking;
import dev.nowait.line.state.Reports;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import dev.nowait.shop.PlacedOperation;
import dev.nowait.shop.Routing;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A booking as it is stored: with its order once, and its placement in small numbers. */
record StoredBooking(
        Order order,
        long arrival,
        long changedAt,
        long start,
        List<Step> placed,
        @Nullable CloseReason closedAs,
        List<Report> reports,
        @Nullable Long completedAt,
        @Nullable Long cancelledAt,
        long reportedAt,
        List<Operation> sent) {
    /** The machine is null if it has the stage's name, and the offset counts from the order's start. */
    record Step(@Nullable String machine, long offset, long seconds, long changeover) {}

    record Report(int operation, Reports.OfOperation said) {}

    static StoredBooking of(Booking booking) {
        Booking.Published published = Objects.requireNonNull(booking.published(), "Only published orders are stored");
        long start = published.placement().start();
        List<Step> steps = new ArrayList<>(published.placement().operations().size());
        for (PlacedOperation placed : published.placement().operations()) {
            String machine = placed.machine().equals(placed.stage()) ? null : placed.machine();
            steps.add(new Step(machine, placed.start() - start, placed.end() - placed.start(), placed.changeover()));
        }
        Reports all = booking.reports();
        List<Report> reports = new ArrayList<>();
        all.operations().forEach((operation, said) -> reports.add(new Report(operation, said)));
        return new StoredBooking(
                booking.order(),
                booking.arrival(),
                booking.changedAt(),
                start,
                steps,
                published.closedAs(),
                reports,
                all.completedAt(),
                all.cancelledAt(),
                all.asOf(),
                booking.sent());
    }

    Booking restore() {
        List<PlacedOperation> operations = new ArrayList<>(placed.size());
        for (Operation operation : order.operations()) {
            Step step = placed.get(operations.size());
            String machine = Objects.requireNonNullElse(step.machine, operation.stage());
            long from = start + step.offset;
            operations.add(new PlacedOperation(operation.stage(), machine, from, from + step.seconds, step.changeover));
        }
        Map<Integer, Reports.OfOperation> said = new HashMap<>();
        reports.forEach(report -> said.put(report.operation, report.said));
        return new Booking(
                order,
                sent,
                arrival,
                changedAt,
                new Reports(said, completedAt, cancelledAt, false, reportedAt),
                Booking.Published.of(order, Routing.alone(order).placement(operations), closedAs));
    }
}
