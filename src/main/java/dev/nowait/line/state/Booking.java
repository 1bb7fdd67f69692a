package dev.nowait.line.state;

import dev.nowait.line.event.Schedule.CloseReason;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import dev.nowait.shop.PlacedOperation;
import dev.nowait.shop.Placement;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * An order on a line: as it was last sent, as the floor has reported it, and as it was last published.
 *
 * @param order what is planned: as it was sent, or merged with what had run of it by then
 * @param sent the operations that were sent, if those of {@code order} are others; else empty
 * @param arrival rises with the time at which the line first accepted the order
 * @param changedAt the latest {@code asOf} of a batch that sent it
 * @param published null until a schedule has held the order
 */
public record Booking(
        Order order,
        List<Operation> sent,
        long arrival,
        long changedAt,
        Reports reports,
        @Nullable Published published) {
    /**
     * What the latest schedule made of an order.
     *
     * @param order as it was then; a stored booking has had no amendment since
     * @param closedAs null if the order was open
     * @param sources for each step that the order has now, the one that it had then, or {@link StepMatch#NONE}
     */
    public record Published(
            Order order, Placement placement, @Nullable CloseReason closedAs, List<Integer> sources) {
        public static Published of(Order order, Placement placement, @Nullable CloseReason closedAs) {
            return new Published(order, placement, closedAs, List.of());
        }

        /** An order that has not been amended has no list of sources. */
        public int source(int step) {
            return sources.isEmpty() || step == StepMatch.NONE ? step : sources.get(step);
        }
    }

    /** An order that no schedule has held. */
    public static Booking of(Order order, long arrival, long asOf) {
        return new Booking(order, List.of(), arrival, asOf, Reports.NONE, null);
    }

    /** Whether an amendment was merged with what had run of it. */
    public boolean isMerged() {
        return !sent.isEmpty() || reports.operations().values().stream().anyMatch(report -> report.family() != null);
    }

    public Order asSent() {
        return sent.isEmpty() ? order : order.withOperations(sent);
    }

    public String id() {
        return order.id();
    }

    public @Nullable CloseReason closedAs() {
        return published == null ? null : published.closedAs;
    }

    /** Whether the schedule that placed it, which has this {@code planStart}, had it as started. */
    public boolean hasStartedBy(long planStart) {
        return reports.showStart() || (published != null && published.placement.start() < planStart);
    }

    /** The latest {@code asOf} of a batch that sent it or reported it. */
    public long latestNews() {
        return Math.max(changedAt, reports.asOf());
    }

    /** Whether no amendment has come since the latest schedule. */
    public boolean isAsPublished() {
        return published != null && published.order.equals(order) && !published.sources.contains(StepMatch.NONE);
    }

    /** The latest schedule's place for each of the order's operations; null for one that it did not hold. */
    public List<@Nullable PlacedOperation> publishedOperations() {
        @Nullable
        PlacedOperation[] placed = new PlacedOperation[order.operations().size()];
        for (int step = 0; published != null && step < placed.length; step++) {
            placed[step] =
                    published.source(step) == StepMatch.NONE ? null : published.placement.get(published.source(step));
        }
        return Arrays.asList(placed);
    }

    /** Without its amendments since the latest schedule, and with no reports. It must have been published. */
    public Booking asPublished() {
        Published was = Objects.requireNonNull(published);
        return new Booking(
                was.order,
                List.of(),
                arrival,
                changedAt,
                Reports.NONE,
                Published.of(was.order, was.placement, was.closedAs));
    }

    public Booking sentAgain(long asOf) {
        return new Booking(order, sent, arrival, Math.max(changedAt, asOf), reports, published);
    }

    public Booking amendedTo(Order amended, long asOf) {
        return amendedTo(amended, amended, StepMatch.of(order, amended), asOf);
    }

    /** Takes a merged order. For each of its steps, {@code sources} has that of this one, or {@link StepMatch#NONE}. */
    public Booking amendedTo(Order given, Order merged, int[] sources, long asOf) {
        long start = published == null ? Long.MAX_VALUE : published.placement.start();
        return new Booking(
                merged.equals(order) ? order : merged,
                merged.equals(given) ? List.of() : given.operations(),
                arrival,
                Math.max(changedAt, asOf),
                reports.carriedOver(sources, start),
                published == null
                        ? null
                        : new Published(
                                published.order,
                                published.placement,
                                published.closedAs,
                                Arrays.stream(sources)
                                        .map(published::source)
                                        .boxed()
                                        .toList()));
    }

    /** As it was sent, for an order that turns out not to have started when it was amended. */
    public Booking unmerged() {
        return with(reports.withoutFormerFamilies(step -> true)).amendedTo(asSent(), changedAt);
    }

    /** A step that turns out not to be over is of the order's present family. */
    public Booking publishedAs(Placement placement, @Nullable CloseReason closed, IntPredicate over) {
        Reports kept = reports.plannedAgain().withoutFormerFamilies(over.negate());
        return new Booking(order, sent, arrival, changedAt, kept, Published.of(order, placement, closed));
    }

    public Booking with(Reports others) {
        return new Booking(order, sent, arrival, changedAt, others, published);
    }
}
