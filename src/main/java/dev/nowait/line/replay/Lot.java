package dev.nowait.line.replay;

import dev.nowait.line.event.Schedule.CloseReason;
import dev.nowait.line.event.Schedule.OrderState;
import dev.nowait.line.state.Booking;
import dev.nowait.line.state.Reports;
import dev.nowait.line.state.Reports.OfOperation;
import dev.nowait.shop.Claim;
import dev.nowait.shop.Order;
import dev.nowait.shop.PlacedOperation;
import dev.nowait.shop.Placement;
import dev.nowait.shop.Routing;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A booking as a replay sees it: compiled, and with the place and the state that the facts give it. Immutable.
 *
 * @param published the latest schedule's place for each step; null for one that it did not hold
 * @param known the reports that the latest schedule knew
 * @param wasStarted whether that schedule had it as started
 * @param placed null for an order that no plan has held and no report has started
 * @param closedAs null if it is open
 */
public record Lot(
        Booking booking,
        Routing routing,
        List<@Nullable PlacedOperation> published,
        Reports known,
        boolean wasStarted,
        @Nullable Placement placed,
        OrderState state,
        @Nullable CloseReason closedAs) {

    /** Waiting where it was published. If its rules do not allow that, it is laid out anew from the same start. */
    static Lot of(Booking booking, Reports former, Facts facts) {
        Booking.Published was = booking.published();
        Reports known = was == null || booking.isAsPublished()
                ? former
                : former.carriedOver(
                        IntStream.range(0, booking.order().operations().size())
                                .map(was::source)
                                .toArray(),
                        was.placement().start());
        Routing routing = facts.equipment().routing(booking.order());
        List<@Nullable PlacedOperation> published = booking.publishedOperations();
        Placement placement = was == null ? null : was.placement();
        boolean wasStarted =
                placement != null && placement.start() < facts.clock().publishedStart();
        Lot lot = new Lot(booking, routing, published, known, wasStarted, placement, OrderState.PLANNED, null);
        if (placement == null || routing.allows(placement)) {
            return lot;
        }
        PlacedOperation first = published.getFirst();
        return lot.at(lot.laidOut(first == null ? placement.start() : first.start(), false));
    }

    /** With no wait or stretch, on its published machines, with their changeovers, or on those that are being changed over to it. */
    Placement laidOut(long start, boolean followsChangeovers) {
        @Nullable String[] machines = new String[routing.steps()];
        for (int step = 0; step < machines.length; step++) {
            String machine = preferredMachine(step, followsChangeovers);
            machines[step] = machine != null && routing.claim(step).machines().contains(machine) ? machine : null;
        }
        Placement unhindered = routing.unhindered(start, machines);
        List<PlacedOperation> placed = new ArrayList<>();
        for (PlacedOperation operation : unhindered.operations()) {
            PlacedOperation was = published.get(placed.size());
            placed.add(
                    was != null && was.machine().equals(operation.machine())
                            ? operation.withChangeover(was.changeover())
                            : operation);
        }
        return new Placement(placed, unhindered.end());
    }

    @Nullable
    String preferredMachine(int step, boolean followsChangeovers) {
        OfOperation report = reports().of(step);
        PlacedOperation was = published.get(step);
        return followsChangeovers && report.changeoverStart() != null && report.machine() != null
                ? report.machine()
                : was == null ? null : was.machine();
    }

    public Lot at(Placement placement) {
        return new Lot(booking, routing, published, known, wasStarted, placement, state, closedAs);
    }

    Lot as(OrderState other, @Nullable CloseReason reason) {
        return new Lot(booking, routing, published, known, wasStarted, placed, other, reason);
    }

    /** Started then, with its other operations still to be timed. */
    Lot startedAt(long start) {
        return at(placed == null ? routing.unhindered(start) : placed.startingAt(start))
                .as(OrderState.STARTED, null);
    }

    public Order order() {
        return booking.order();
    }

    public String id() {
        return booking.id();
    }

    public Reports reports() {
        return booking.reports();
    }

    public Placement placement() {
        return Objects.requireNonNull(placed, id());
    }

    public long start() {
        return placed == null ? Long.MAX_VALUE : placed.start();
    }

    long publishedStart() {
        return booking.published() == null
                ? Long.MAX_VALUE
                : booking.published().placement().start();
    }

    public boolean hasStarted() {
        return state == OrderState.STARTED;
    }

    public boolean isOpen() {
        return closedAs == null;
    }

    boolean isWaiting() {
        return isOpen() && !hasStarted();
    }

    public boolean isFree() {
        return isOpen() && state == OrderState.PLANNED;
    }

    public boolean isNewlyReported() {
        return !reports().equals(known) && !reports().sayTheSameAs(known);
    }

    /** Whether an amendment has given a step another time on its published machine. */
    boolean takesOtherTime(int step) {
        Booking.Published was = booking.published();
        PlacedOperation placed = published.get(step);
        if (was == null || placed == null || was.sources().isEmpty()) {
            return false;
        }
        Claim former = Routing.alone(was.order()).claim(was.source(step));
        return former.secondsOn(placed.machine()) != routing.claim(step).secondsOn(placed.machine())
                || former.longestOn(placed.machine()) != routing.claim(step).longestOn(placed.machine());
    }

    /** Whether a changeover for a step has been reported since the latest schedule. */
    boolean isNewlyChangedOver(int step) {
        OfOperation report = reports().of(step);
        return report.changeoverStart() != null
                && !(report.changeoverStart().equals(known.of(step).changeoverStart())
                        && Objects.equals(report.machine(), known.of(step).machine()));
    }

    boolean isNewlyReported(int step) {
        return !reports().of(step).leaving(null).equals(known.of(step).leaving(null));
    }

    /** When it left the line by a report, complete or cancelled; else later than any time. */
    long leftAt() {
        Long left = reports().completedAt() != null
                ? reports().completedAt()
                : reports().cancelledAt();
        return left == null ? Long.MAX_VALUE : left;
    }

    /** When a closed lot left. */
    public long closedAt() {
        return leftAt() == Long.MAX_VALUE ? placement().end() : leftAt();
    }

    /** Whether a plan had it begin with its present first operation, and nothing speaks against that. */
    boolean mayFollowPlan() {
        PlacedOperation first = published.get(0);
        return first != null
                && first.start() == publishedStart()
                && (booking.isAsPublished()
                        || wasStarted
                        || booking.changedAt() > first.start()
                        || routing.claim(0).machines().contains(first.machine()))
                && !reports().waiting()
                && start() < leftAt();
    }

    /** A cancelled order never reaches the operations that were still ahead of it. */
    public boolean reaches(long time) {
        return reports().completedAt() != null || time < leftAt();
    }

    /** Whether the reports show that a step has taken place. */
    public boolean isAttested(int step) {
        return reports().attest(routing, step);
    }

    /** Whether it goes ahead of other waiting work. */
    boolean hasPriority() {
        return order().runNext() || hasReportedChangeover();
    }

    boolean hasReportedChangeover() {
        return reports().operations().values().stream().anyMatch(report -> report.changeoverStart() != null);
    }

    /** What a step that has ended left on its machine, which may be a family that the order no longer has. */
    public @Nullable String familyLeftBy(int step) {
        String former = reports().of(step).family();
        return former != null ? former : order().family();
    }

    /** Whether a step with this place is over. A final one that lasts until now may only be overrunning. */
    public boolean isOver(int step, PlacedOperation place, long now) {
        boolean mayOverrun = routing.isFinal(step) && reports().of(step).end() == null && leftAt() > now;
        return place.hasEndedBy(mayOverrun && place.end() > booking.changedAt() ? now - 1 : now);
    }

    /** The step with which it ends. */
    public int lastStep() {
        return routing.lastStep(placement().operations());
    }

    /** Why it has left the line if it has started and ends at this time, or null if it is open. */
    @Nullable
    CloseReason closing(long end, PlantClock clock) {
        if (leftAt() < Long.MAX_VALUE) {
            return reports().completedAt() != null ? CloseReason.COMPLETED : CloseReason.CANCELLED;
        }
        if (end <= clock.now() && reports().of(lastStep()).end() != null) {
            return CloseReason.COMPLETED;
        }
        boolean assumed = end <= clock.closesUntil()
                || (end <= clock.now() && booking.closedAs() == CloseReason.ASSUMED_COMPLETED);
        return assumed ? CloseReason.ASSUMED_COMPLETED : null;
    }

    /** With the close reason that its place and its reports give it. */
    Lot settled(PlantClock clock) {
        CloseReason unstarted = reports().cancelledAt() == null ? null : CloseReason.CANCELLED;
        return as(state, hasStarted() ? closing(placement().end(), clock) : unstarted);
    }

    /** Whether an amendment has given a length to a step that was published with none. */
    boolean hasGrownFromAnInstant(int step) {
        PlacedOperation was = published.get(step);
        return was != null && was.seconds() == 0 && was.start() < booking.changedAt() && takesOtherTime(step);
    }

    /** Whether a step had begun as published before this time. One that had no length goes ahead of all else then. */
    boolean hadBegunBy(int step, long time) {
        PlacedOperation was = published.get(step);
        return was != null
                && (was.start() < time || (was.start() == time && start() <= time && hasGrownFromAnInstant(step)));
    }

    boolean hasNewFamily() {
        return booking.published() != null
                && !Objects.equals(booking.published().order().family(), order().family());
    }
}
