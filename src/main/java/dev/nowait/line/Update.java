package dev.nowait.line;

import dev.nowait.line.event.Progress;
import dev.nowait.line.event.Schedule.CloseReason;
import dev.nowait.shop.Order;
import dev.nowait.shop.Seconds;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The steps by which one batch changes a book, at one plant time. */
final class Update {
    private final Book book;
    private final long time;
    private final List<Departure> departures = new ArrayList<>();
    private final Warnings warnings = new Warnings();
    private final Set<String> sentAgain = new HashSet<>();

    Update(Book book, long time) {
        this.book = book;
        this.time = time;
    }

    /** Only a published plan can have been followed, so an order that was in none does not start here. */
    void assumeStarts() {
        for (OpenOrder open : book.all()) {
            if (!open.started() && open.plannedStart() < time) {
                book.put(open.startedAsPlanned());
            }
        }
    }

    void accept(Order order, long arrival) {
        OpenOrder open = book.get(order.id());
        book.put(open == null ? OpenOrder.arrived(order, arrival) : open.amendedTo(order));
        if (open != null) {
            sentAgain.add(order.id());
        }
    }

    void report(List<Progress> reports) {
        Map<String, Progress> latest = new LinkedHashMap<>();
        for (Progress report : reports) {
            latest.merge(report.orderId(), report, Update::overlay);
        }
        for (Progress report : latest.values()) {
            OpenOrder open = book.get(report.orderId());
            if (open == null) {
                warnings.about(report.orderId(), "is not open, so its progress report was ignored");
                continue;
            }
            if (report.startedAt() != null) {
                open = open.reportedAt(reportedTime(open, "started", report.startedAt()), book.publishedStart);
                book.put(open);
            }
            if (report.completedAt() != null) {
                long completedAt = reportedTime(open, "completed", report.completedAt());
                close(open, CloseReason.COMPLETED, Math.min(completedAt, time));
            }
        }
    }

    private static Progress overlay(Progress earlier, Progress later) {
        return new Progress(
                later.orderId(),
                later.startedAt() == null ? earlier.startedAt() : later.startedAt(),
                later.completedAt() == null ? earlier.completedAt() : later.completedAt());
    }

    private long reportedTime(OpenOrder open, String event, Instant reported) {
        if (Seconds.ceil(reported) > time) {
            warnings.about(open.id(), "was reported as " + event + " at " + reported + ", which is still to come");
        }
        return Seconds.ceil(reported);
    }

    void cancel(List<String> orderIds, List<Order> sentAlong) {
        Set<String> cancelled = new LinkedHashSet<>(orderIds);
        for (Order order : sentAlong) {
            if (cancelled.contains(order.id())) {
                warnings.about(order.id(), "was both sent and cancelled in one batch, so it is not planned");
            }
        }
        for (String orderId : cancelled) {
            OpenOrder open = book.get(orderId);
            if (open == null) {
                warnings.about(orderId, "is not open, so its cancellation was ignored");
                continue;
            }
            if (open.started()) {
                warnings.about(orderId, "was cancelled after it had started; its stages are taken to be free");
            }
            close(open, CloseReason.CANCELLED, time);
        }
    }

    /** Comes last, so that a report, an amendment or a cancellation in the same batch overrides the assumption. */
    void assumeCompletions(List<OpenOrder> candidates) {
        for (OpenOrder open : candidates) {
            Booking booking = open.booking();
            if (open.started()) {
                long end = open.start() + open.order().seconds();
                if (end <= time) {
                    if (booking != null && !booking.order().equals(open.order())) {
                        warnings.about(open.id(), "was amended, but has reached its planned end and is closed");
                    } else if (sentAgain.contains(open.id())) {
                        // The sender may have meant a second run under the same id, which must not vanish in silence.
                        warnings.about(open.id(), "was sent again, but has reached its planned end and is closed");
                    }
                    close(open, CloseReason.ASSUMED_COMPLETED, end);
                }
            } else if (booking != null && booking.start() == time && takesNoTime(open, booking)) {
                close(open.startedAsPlanned(), CloseReason.ASSUMED_COMPLETED, time);
            }
        }
    }

    private static boolean takesNoTime(OpenOrder open, Booking booking) {
        return open.order().seconds() == 0 && open.order().equals(booking.order());
    }

    private void close(OpenOrder open, CloseReason reason, long at) {
        book.remove(open);
        departures.add(new Departure(open, reason, at));
    }

    /** In the order in which they left. */
    List<Departure> departures() {
        departures.sort(Comparator.comparingLong(Departure::time)
                .thenComparingLong(departure -> departure.open().turn()));
        return departures;
    }

    Warnings warnings() {
        return warnings;
    }
}
