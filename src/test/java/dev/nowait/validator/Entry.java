package dev.nowait.validator;

import dev.nowait.line.event.Schedule.PlannedOrder;
import dev.nowait.shop.Order;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One order: as it was sent, as it was reported, and as it was last published. */
final class Entry {
    enum Standing {
        WAITING,
        STARTED,
        ASSUMED_COMPLETED,
        COMPLETED,
        CANCELLED;

        boolean isOpen() {
            return this == WAITING || this == STARTED;
        }
    }

    final long arrival;
    Order order;
    Told told = new Told();

    /** The latest {@code asOf} of a batch that sent it, and of one that reported or cancelled it. */
    long changedAt = Long.MIN_VALUE;

    long reportedAt = Long.MIN_VALUE;

    @Nullable
    Long cancelledAt;

    /** As the last schedule that held it had it. */
    @Nullable
    PlannedOrder published;

    int position;

    /** As the last schedule left it, and as the one being checked does. */
    Standing was = Standing.WAITING;

    Standing is = Standing.WAITING;
    long closedAt;

    /** It was amended since it was published; or it closed at times that no schedule has shown. */
    boolean amended;

    /** Whether it was reported, or met by something that needs a warning, since the last schedule. */
    boolean reported;

    boolean owesWarning;

    /** The schedules leave open whether this is a new order, or an old one that reopened and was amended. */
    boolean doubtful;

    /** An earlier order had its id, and a snapshot may be taken to speak of that one. */
    boolean reused;

    /** Its line has retired since, so it stays as it {@link #is}. */
    boolean retired;

    /** The closed order whose id this one took since the last schedule. */
    @Nullable
    Entry replaced;

    Entry(Order order, long arrival) {
        this.order = order;
        this.arrival = arrival;
    }

    Entry copy() {
        Entry copy = new Entry(order, arrival);
        copy.told = told.copy();
        copy.changedAt = changedAt;
        copy.reportedAt = reportedAt;
        copy.cancelledAt = cancelledAt;
        copy.published = published;
        copy.position = position;
        copy.was = was;
        copy.is = is;
        copy.closedAt = closedAt;
        copy.amended = amended;
        copy.reported = reported;
        copy.owesWarning = owesWarning;
        copy.doubtful = doubtful;
        copy.retired = retired;
        copy.reused = reused;
        copy.replaced = replaced;
        return copy;
    }

    Entry withWarning() {
        Entry copy = copy();
        copy.owesWarning = true;
        return copy;
    }

    List<Work> publishedWork() {
        return published == null ? List.of() : Work.of(published);
    }

    /** Or is bound to begin as it is placed, by a report of a time that is still to come. */
    boolean hasBegun(Work work, long now) {
        return is != Standing.WAITING
                && (work.start() < now
                        || work.step() == 0
                        || told.vague
                        || Stream.concat(told.starts.keySet().stream(), told.ends.keySet().stream())
                                .anyMatch(step -> step >= work.step()));
    }

    /** Whether the last schedule had it open. */
    boolean wasListed() {
        return published != null && was.isOpen();
    }

    /** What a schedule must list as closed under this id, if the order now stands so. */
    List<String> closings(Standing standing) {
        List<String> closings = replaced == null ? new ArrayList<>() : replaced.closings(replaced.is);
        if (!standing.isOpen() && (was.isOpen() || (standing == Standing.CANCELLED && was != standing))) {
            closings.add(standing.name());
        }
        return closings;
    }

    @Override
    public String toString() {
        return order.id() + " was " + was + ", as " + published;
    }
}
