package dev.nowait.line;

import dev.nowait.shop.Order;
import dev.nowait.shop.Seconds;
import org.jspecify.annotations.Nullable;

/**
 * An order in a draft: what the latest schedule said of it, and what has been learnt since.
 *
 * @param booking null if no schedule has held the order yet
 * @param start in epoch seconds, or {@link #NOT_STARTED}
 * @param reported whether a report since the latest schedule gave news of its start
 */
record OpenOrder(
        Order order,
        long arrival,
        @Nullable Booking booking,
        long start,
        boolean reported,
        @Nullable Long reportedStart) {
    private static final long NOT_STARTED = Long.MIN_VALUE;

    static OpenOrder booked(Booking booking, long planStart) {
        long start = booking.reportedStart() != null || booking.start() < planStart ? booking.start() : NOT_STARTED;
        return new OpenOrder(booking.order(), booking.arrival(), booking, start, false, booking.reportedStart());
    }

    static OpenOrder arrived(Order order, long arrival) {
        return new OpenOrder(order, arrival, null, NOT_STARTED, false, null);
    }

    OpenOrder amendedTo(Order amended) {
        return new OpenOrder(amended, arrival, booking, start, reported, reportedStart);
    }

    OpenOrder startedAsPlanned() {
        return new OpenOrder(order, arrival, booking, plannedStart(), false, null);
    }

    OpenOrder reportedAt(long time, long planStart) {
        boolean known = booking != null && booked(booking, planStart).started() && booking.start() == time;
        return new OpenOrder(order, arrival, booking, time, !known, time);
    }

    String id() {
        return order.id();
    }

    boolean started() {
        return start != NOT_STARTED;
    }

    /** Its start in the latest schedule; for an order that was not in it, later than any time. */
    long plannedStart() {
        return booking == null ? Long.MAX_VALUE : booking.start();
    }

    /** Its place in the previous sequence; new orders follow in order of arrival. */
    long turn() {
        return booking == null ? arrival : booking.rank();
    }

    /** The time before which it cannot begin, whatever else is on the line. */
    long notBefore() {
        return started() || order.releaseAt() == null ? start : Seconds.ceil(order.releaseAt());
    }
}
