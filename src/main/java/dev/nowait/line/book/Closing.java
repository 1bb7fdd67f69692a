package dev.nowait.line.book;

import dev.nowait.line.event.Limits;
import dev.nowait.line.event.Schedule.CloseReason;
import dev.nowait.line.event.Schedule.ClosedOrder;
import dev.nowait.line.event.Warnings;
import dev.nowait.line.replay.Lot;
import dev.nowait.line.replay.Plan;
import dev.nowait.line.state.Booking;
import dev.nowait.line.state.LineState;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;

/** Closes a book once its orders have been planned: which orders have left or come back, and the line's next state. */
public final class Closing {
    private final Book book;
    private final Plan plan;
    private final List<Lot> closed = new ArrayList<>();

    /** The plan must be of this book's facts. */
    public Closing(Book book, Plan plan) {
        this.book = book;
        this.plan = plan;
        for (Lot lot : plan.lots()) {
            if (lot.closedAs() != null) {
                closed.add(lot);
            }
        }
        if (closed.size() > 1) {
            closed.sort(Comparator.comparingLong(Lot::closedAt));
        }
    }

    /** The orders that the next schedule lists as closed, in the order in which they left. */
    public List<ClosedOrder> notices() {
        List<ClosedOrder> notices = new ArrayList<>(book.forgotten);
        for (Lot lot : closed) {
            CloseReason reason = Objects.requireNonNull(lot.closedAs());
            if (Book.isNews(lot.booking(), reason)) {
                notices.add(new ClosedOrder(lot.id(), reason));
            }
        }
        return notices;
    }

    /** Warns of each order whose state has changed in a way that nobody would expect. */
    public void warn(Warnings warnings) {
        for (Lot lot : plan.lots()) {
            Booking booking = lot.booking();
            Booking.Published published = booking.published();
            CloseReason reason = lot.closedAs();
            if (reason == CloseReason.CANCELLED && Book.isNews(booking, reason) && lot.hasStarted()) {
                warnings.about(lot.id(), "was cancelled after it had started; its stages are taken to be free");
            } else if (reason == null && booking.closedAs() != null) {
                warnings.about(
                        lot.id(),
                        "had been closed as complete, but later news shows that it is not, so it is open again");
            } else if (reason == null
                    && published != null
                    && published.placement().start() < book.clock.publishedStart()
                    && !lot.hasStarted()
                    && !booking.reports().waiting()) {
                warnings.about(
                        lot.id(),
                        "was assumed to have started, but later news shows that it cannot have, so it is waiting again");
            } else if (reason == CloseReason.ASSUMED_COMPLETED
                    && published != null
                    && book.sentAgain.contains(lot.id())
                    && booking.changedAt() >= lot.closedAt()) {
                // The sender may have meant a second run under the same id, which must not vanish in silence.
                String event = published.order().equals(booking.order()) ? "was sent again" : "was amended";
                warnings.about(lot.id(), event + ", but has reached its planned end and is closed");
            }
        }
    }

    /** The state after the plan's schedule. */
    public LineState nextState() {
        Book next = new Book(book);
        next.forget(beyondRecall());
        List<Booking> bookings = new ArrayList<>();
        long earliest = book.clock.now() - Limits.REVOCABLE_SECONDS;
        for (int index = 0; index < plan.lots().size(); index++) {
            Lot lot = plan.lots().get(index);
            Booking booking = ChangeoverLengths.settled(index, lot, plan.timelines());
            if (next.bookings.containsKey(lot.id())) {
                bookings.add(booking.publishedAs(
                        lot.placement(),
                        lot.closedAs(),
                        step -> step < lot.routing().steps()
                                && lot.isOver(step, lot.placement().get(step), book.clock.now())));
                earliest = Math.min(earliest, lot.start());
            }
        }
        return new LineState(
                book.base.lineId(),
                book.base.revision() + 1,
                Instant.ofEpochSecond(book.clock.now()),
                null,
                book.rules.since(earliest),
                bookings,
                List.copyOf(next.lastUses.values()),
                next.memory);
    }

    /** The closed lots that no fact can bring back: those that never ran, are too old, or are the oldest of too many. */
    private List<Lot> beyondRecall() {
        Deque<Lot> gone = new ArrayDeque<>();
        int kept = 0;
        long operations = 0;
        for (int index = closed.size() - 1; index >= 0; index--) {
            Lot lot = closed.get(index);
            if (lot.hasStarted()) {
                kept++;
                operations += lot.order().operations().size();
            }
            if (!lot.hasStarted()
                    || lot.closedAt() < book.clock.now() - Limits.REVOCABLE_SECONDS
                    || kept > Limits.OPEN_ORDERS
                    || operations > Limits.OPERATIONS) {
                gone.addFirst(lot);
            }
        }
        return List.copyOf(gone);
    }
}
