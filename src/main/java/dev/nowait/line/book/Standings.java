package dev.nowait.line.book;

import dev.nowait.line.event.Schedule.CloseReason;
import dev.nowait.line.replay.Lot;
import dev.nowait.line.replay.Replay;
import dev.nowait.line.state.Booking;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Which of a book's orders have started and closed. It replays the plan only if a question cannot be answered without. */
final class Standings {
    private final Book book;
    private final Map<String, Lot> lots = new HashMap<>();
    private @Nullable Replay replay;

    /** The book must not change while this is in use. */
    Standings(Book book) {
        this.book = book;
    }

    Replay replay() {
        if (replay == null) {
            replay = Replay.of(book.facts());
            replay.lots().forEach(lot -> lots.put(lot.id(), lot));
        }
        return replay;
    }

    Lot lot(String orderId) {
        replay();
        return Objects.requireNonNull(lots.get(orderId));
    }

    /** Null for an order that is open, or not in the book. */
    @Nullable
    CloseReason closedAs(String orderId) {
        return mayHaveLeftTheQueue(orderId) ? lot(orderId).closedAs() : null;
    }

    boolean hasStarted(String orderId) {
        return mayHaveLeftTheQueue(orderId) && lot(orderId).hasStarted();
    }

    private boolean mayHaveLeftTheQueue(String orderId) {
        Booking booking = book.bookings.get(orderId);
        if (booking == null) {
            return false;
        }
        Booking.Published published = booking.published();
        return booking.reports().showStart()
                || booking.reports().cancelledAt() != null
                || (published != null && published.placement().start() <= book.clock.now());
    }
}
