package dev.nowait.line.replay;

import dev.nowait.line.event.Limits;
import dev.nowait.line.event.Schedule.CloseReason;
import dev.nowait.line.state.Booking;
import dev.nowait.line.state.LastUse;
import dev.nowait.line.state.Reports;
import dev.nowait.shop.Downtime;
import dev.nowait.shop.Equipment;
import dev.nowait.shop.Order;
import dev.nowait.shop.PlacedOperation;
import dev.nowait.shop.Span;
import dev.nowait.shop.flexible.Feasibility;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What is assumed to have happened on a line: the published plan, replayed under all known facts. This is the only
 * place where anything is assumed, and it depends on nothing but the {@link Facts}.
 *
 * <p>It finds the earliest time at which a fact contradicts the plan, and times the plan again from there: orders that
 * had started go on as best they can, and the others slide. Then it takes the next such time, and last the present.
 */
public final class Replay {
    /** Operations times steps. Past this much work, all remaining facts are taken in at once. */
    private static final long MOST_WORK = 1_000_000;

    private final Facts facts;
    private final List<Lot> sequence = new ArrayList<>();
    private final News news;

    /** By their own times, the downtimes that have changed since the latest schedule and are still to be taken in. */
    private final NavigableMap<Long, List<Downtime>> changedDowntimes = new TreeMap<>();

    private final Moment present;
    private final FixedWork fixed;
    private Breakdowns breakdowns;

    public Replay(Facts facts) {
        this.facts = facts;
        long operations = 1;
        Map<Long, Reports> known = new HashMap<>();
        for (Booking booking : facts.publishedBookings()) {
            known.put(booking.arrival(), booking.reports());
        }
        for (Booking booking : facts.bookings()) {
            sequence.add(new Lot(booking, !Objects.equals(known.get(booking.arrival()), booking.reports())));
            operations += booking.order().operations().size();
        }
        news = new News(facts, sequence);
        breakdowns = new Breakdowns(facts.publishedDowntimes());
        if (facts.clock().publishedStart() > Limits.FIRST_TIME.getEpochSecond()) {
            noteChangedDowntimes();
        }
        StartReckoning.run(sequence, facts);
        for (Lot lot : sequence) {
            if (!lot.isUpToDate() && !fitsSetup(lot.order)) {
                news.takeIn(lot, News.NONE);
            }
        }
        replayThePast(Math.max(2, MOST_WORK / operations));
        takeIn(News.NONE);
        present = new Moment(facts, facts.clock().now(), facts.downtimes(), breakdowns);
        fixed = retime(present);
    }

    private boolean fitsSetup(Order order) {
        Equipment equipment = facts.equipment();
        return equipment.misfit(order) == null
                && (!Feasibility.isInDoubt(order, equipment) || new Feasibility(equipment).allows(order));
    }

    /** A downtime of which only the end has changed is news from the earlier of its two ends. */
    private void noteChangedDowntimes() {
        if (facts.downtimes().equals(facts.publishedDowntimes())) {
            return;
        }
        Set<Downtime> removed = new HashSet<>(facts.publishedDowntimes());
        Set<Downtime> added = new HashSet<>(facts.downtimes());
        facts.downtimes().forEach(removed::remove);
        facts.publishedDowntimes().forEach(added::remove);
        Map<Downtime, Downtime> byBeginning = new HashMap<>();
        added.forEach(downtime -> byBeginning.put(beginning(downtime), downtime));
        for (Downtime downtime : removed) {
            Downtime corrected = byBeginning.remove(beginning(downtime));
            added.remove(corrected);
            Span span = Span.of(downtime);
            noteChange(
                    corrected == null
                            ? span.start()
                            : Math.min(span.end(), Span.of(corrected).end()),
                    downtime);
        }
        added.forEach(downtime -> noteChange(Span.of(downtime).start(), downtime));
    }

    private static Downtime beginning(Downtime downtime) {
        return new Downtime(downtime.stage(), downtime.machine(), downtime.start(), downtime.start());
    }

    private void noteChange(long time, Downtime downtime) {
        changedDowntimes.computeIfAbsent(time, unseen -> new ArrayList<>()).add(downtime);
    }

    private void replayThePast(long mostSteps) {
        PlantClock clock = facts.clock();
        long unheardFrom = clock.followedFrom() > clock.publishedStart() ? clock.publishedStart() : News.NONE;
        for (long step = 1; ; step++) {
            long time = Math.min(unheardFrom, changedDowntimes.isEmpty() ? News.NONE : changedDowntimes.firstKey());
            for (Lot lot : sequence) {
                time = Math.min(time, news.of(lot));
            }
            if (time >= clock.now()) {
                return;
            }
            // Only an assumed start can tell one fact's time from the next, so all before it are taken in together.
            takeIn(step < mostSteps ? firstAssumedStartFrom(time) : News.NONE);
            unheardFrom = time < unheardFrom ? unheardFrom : News.NONE;
            Moment moment = new Moment(facts, time, knownDowntimes(), breakdowns);
            retime(moment);
            breakdowns = moment.breakdowns;
        }
    }

    private long firstAssumedStartFrom(long time) {
        long first = News.NONE;
        for (Lot lot : sequence) {
            first = lot.start() >= time && news.isAssumed(lot) ? Math.min(first, lot.start()) : first;
        }
        return first;
    }

    private void takeIn(long until) {
        changedDowntimes.headMap(until, true).clear();
        for (Lot lot : sequence) {
            news.takeIn(lot, until);
        }
    }

    private List<Downtime> knownDowntimes() {
        Set<Downtime> unforeseen = new HashSet<>();
        changedDowntimes.values().forEach(unforeseen::addAll);
        return facts.downtimes().stream()
                .filter(downtime -> !unforeseen.contains(downtime))
                .toList();
    }

    private FixedWork retime(Moment moment) {
        Projection.run(sequence, moment, true);
        FixedWork work = facts.equipment().isFlowLine()
                ? new FlowRetiming(sequence, moment).run()
                : new FlexibleRetiming(sequence, moment).run();
        for (Lot lot : sequence) {
            lot.displaced = false;
            lot.fresh = false;
        }
        return work;
    }

    /** Every order of the facts, closed ones too, in sequence. */
    public List<Lot> lots() {
        return sequence;
    }

    public boolean hasStarted(Lot lot) {
        return present.hasStarted(lot);
    }

    /** Why the order has left the line, or null if it is open. */
    public @Nullable CloseReason closedAs(Lot lot) {
        if (hasStarted(lot)) {
            return lot.closedAs(lot.placement().end(), facts.clock());
        }
        return lot.booking.reports().cancelledAt() == null ? null : CloseReason.CANCELLED;
    }

    /** When a closed order left. */
    public long closedAt(Lot lot) {
        return lot.leftAt() == Long.MAX_VALUE ? lot.placement().end() : lot.leftAt();
    }

    /** What the search must plan around. */
    public FixedWork fixedWork() {
        return fixed;
    }

    public Breakdowns breakdowns() {
        return present.breakdowns;
    }

    /** The work on each machine, in order of time, of the lots that have started and of these others. */
    public MachineQueues queuesWith(Collection<Lot> planned) {
        Set<Lot> included = new HashSet<>(planned);
        return new MachineQueues(
                sequence.stream()
                        .filter(lot -> hasStarted(lot) || included.contains(lot))
                        .toList(),
                present);
    }

    /** How a closed lot left the machines that it used. */
    public List<LastUse> usesBy(Lot lot) {
        List<LastUse> uses = new ArrayList<>();
        for (int step = 0; hasStarted(lot) && step < lot.order.operations().size(); step++) {
            PlacedOperation placed = lot.placement().get(step);
            if (lot.reaches(step)) {
                uses.add(new LastUse(placed.machine(), lot.order.family(), placed.start(), placed.end()));
            }
        }
        return uses;
    }
}
