package dev.nowait.line.book;

import static dev.nowait.line.event.Phrases.quote;

import dev.nowait.line.event.Batch;
import dev.nowait.line.state.Booking;
import dev.nowait.shop.Order;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The rules for a batch that holds its sender's whole open list. For any other batch they do nothing. */
final class Snapshot {
    private final Batch batch;
    private final long asOf;
    private final Book book;

    Snapshot(Batch batch, long asOf, Book book) {
        this.batch = batch;
        this.asOf = asOf;
        this.book = book;
    }

    /** Whether a batch with a later {@code asOf} has changed something. Warns if the snapshot says otherwise. */
    boolean wouldUndo(long changedAt, boolean differs, String what) {
        boolean stale = batch.snapshot() && changedAt > asOf;
        if (stale && differs) {
            book.warnings.add(
                    "A snapshot is older than the latest news of " + what + ", which therefore stays as it is.");
        }
        return stale;
    }

    /** Whether a listed order that is not open becomes a new one. */
    boolean admits(String orderId, boolean made, @Nullable Long cancelledAt) {
        String objection = null;
        if (made) {
            objection = "has been completed";
        } else if (cancelledAt != null && cancelledAt > asOf) {
            objection = "was cancelled after it";
        } else if (book.memory.snapshotAt() > asOf) {
            objection = "a later snapshot lacks it";
        }
        if (objection != null) {
            book.warnings.about(orderId, "is in a snapshot but " + objection + ", so it is not planned");
        }
        return objection == null;
    }

    /** Cancels the open orders that are not listed, unless they have started or are newer than the list. */
    void cancelTheMissing(Supplier<Standings> standings) {
        if (!batch.snapshot()) {
            return;
        }
        Set<String> listed = batch.orders().stream().map(Order::id).collect(Collectors.toSet());
        Standings now = standings.get();
        for (Booking booking : List.copyOf(book.bookings.values())) {
            String id = booking.id();
            if (listed.contains(id)
                    || now.closedAs(id) != null
                    || wouldUndo(booking.latestNews(), true, "order " + quote(id))) {
                continue;
            }
            if (now.hasStarted(id)) {
                book.warnings.about(id, "is missing from a snapshot but has started, so it stays");
            } else {
                book.warnings.about(id, "is missing from a snapshot, so it is cancelled");
                book.cancel(booking, asOf);
            }
        }
    }
}
