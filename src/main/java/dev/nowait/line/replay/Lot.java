package dev.nowait.line.replay;

import dev.nowait.line.event.Schedule.CloseReason;
import dev.nowait.line.state.Booking;
import dev.nowait.line.state.Reports;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import dev.nowait.shop.Placement;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One order in a replay: its booking, how much of that has been taken in so far, and where that puts it. */
public final class Lot {
    public final Booking booking;

    /** Whether its reports are other than those that the latest schedule knew. */
    final boolean newlyReported;

    /** The order as it was published, until its amendment has been taken in. */
    Order order;

    /** Whether its reports have been taken in. */
    boolean informed;

    /** Those that have: all or none. */
    Reports reports = Reports.NONE;

    /** The start that is reported, or that the other reports imply. */
    @Nullable
    Long impliedStart;

    /** If it is placed to start before this time, that start is assumed instead. */
    long assumedBefore = Long.MIN_VALUE;

    /** Whether its placement was laid out afresh, with no regard to other work, and has not been projected yet. */
    boolean fresh;

    /** Whether a report has moved its start since the sequence was last corrected. */
    boolean displaced;

    private @Nullable Placement placement;

    Lot(Booking booking, boolean newlyReported) {
        this.booking = booking;
        this.newlyReported = newlyReported;
        Booking.Published published = booking.published();
        order = published == null ? booking.order() : published.order();
        placement = published == null ? null : published.placement();
    }

    public Order order() {
        return order;
    }

    public String id() {
        return order.id();
    }

    /** False for an order that no plan has held and no report has started. */
    public boolean isPlaced() {
        return placement != null;
    }

    /** For a waiting order that has been amended, this is of the order as it was until it is placed again. */
    public Placement placement() {
        return Objects.requireNonNull(placement, order.id());
    }

    public void place(Placement other) {
        placement = other;
    }

    public long start() {
        return placement == null ? Long.MAX_VALUE : placement.start();
    }

    /** Whether it has no amendment that is still to be taken in. */
    boolean isUpToDate() {
        return Objects.equals(order, booking.order());
    }

    /** The start that its reports call for; null if any that it is placed at will do. */
    @Nullable
    Long knownStart() {
        return start() < assumedBefore ? null : impliedStart;
    }

    /** Whether it stands where the latest schedule put it, under the reports that it still has. */
    boolean isSettled() {
        return !newlyReported
                && booking.published() != null
                && booking.published().placement().equals(placement);
    }

    long publishedStart() {
        return booking.published() == null
                ? Long.MAX_VALUE
                : booking.published().placement().start();
    }

    Operation operation(int step) {
        return order.operations().get(step);
    }

    /** When it left the line by a report, complete or cancelled; else later than any time. */
    long leftAt() {
        Long left = reports.completedAt() != null
                ? reports.completedAt()
                : booking.reports().cancelledAt();
        return left == null ? Long.MAX_VALUE : left;
    }

    /** Whether nothing speaks against its having started when it was placed to. */
    boolean mayFollowPlan() {
        return !booking.reports().waiting() && start() < leftAt();
    }

    /** Whether it has started at this time, by a report or, up to {@code followedUntil}, by the plan. */
    boolean hasStarted(long time, PlantClock clock) {
        if (reports.showStart()) {
            return true;
        }
        boolean instant = isUpToDate() && isPublishedAsAnInstant() && start() == publishedStart();
        return mayFollowPlan()
                && (start() < Math.min(time, clock.followedUntil())
                        || (instant
                                && start() <= time
                                && (start() == clock.closesUntil() || booking.closedAs() != null)));
    }

    private boolean isPublishedAsAnInstant() {
        Booking.Published published = booking.published();
        return published != null
                && published.placement().end() == publishedStart()
                && published.order().equals(booking.order());
    }

    /** A cancelled order never reached the operations that were still ahead of it. */
    boolean reaches(int step) {
        return reports.completedAt() != null || placement().get(step).start() < leftAt();
    }

    /** The operation with which it ends. */
    int lastStep() {
        int last = order.operations().size() - 1;
        for (int step = last; step >= 0; step--) {
            last = !order.follows(step + 1) && endOf(step) > endOf(last) ? step : last;
        }
        return last;
    }

    private long endOf(int step) {
        return placement().get(step).end() + operation(step).transferSeconds();
    }

    /** Why a started order that ends at this time has left the line, or null if it is open. */
    @Nullable
    CloseReason closedAs(long end, PlantClock clock) {
        if (booking.reports().completedAt() != null) {
            return CloseReason.COMPLETED;
        }
        if (booking.reports().cancelledAt() != null) {
            return CloseReason.CANCELLED;
        }
        if (end <= clock.now() && booking.reports().of(lastStep()).end() != null) {
            return CloseReason.COMPLETED;
        }
        boolean assumed = end <= clock.closesUntil()
                || (end <= clock.now() && booking.closedAs() == CloseReason.ASSUMED_COMPLETED);
        return assumed ? CloseReason.ASSUMED_COMPLETED : null;
    }

    /** When the changeover before this step was reported to have begun, or null. */
    @Nullable
    Long changeoverReportedAt(int step) {
        return isUpToDate() ? booking.reports().of(step).changeoverStart() : null;
    }

    boolean hasReportedChangeover() {
        for (int step : booking.reports().operations().keySet()) {
            if (changeoverReportedAt(step) != null) {
                return true;
            }
        }
        return false;
    }
}
