package dev.nowait.line.book;

import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Limits;
import dev.nowait.line.event.Refusal;
import dev.nowait.line.event.Schedule.CloseReason;
import dev.nowait.line.event.Schedule.ClosedOrder;
import dev.nowait.line.event.Tracking;
import dev.nowait.line.event.Warnings;
import dev.nowait.line.replay.Facts;
import dev.nowait.line.replay.Lot;
import dev.nowait.line.replay.PlantClock;
import dev.nowait.line.state.Booking;
import dev.nowait.line.state.LastUse;
import dev.nowait.line.state.LineState;
import dev.nowait.line.state.Memory;
import dev.nowait.line.state.Rules;
import dev.nowait.shop.Equipment;
import dev.nowait.shop.PlacedOperation;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/**
 * A line's orders and rules between its latest schedule and its next. A batch is entered in a copy, so one that is
 * refused leaves no trace. Not thread-safe.
 */
public final class Book {
    final LineState base;
    final Map<String, Booking> bookings;
    final Map<String, LastUse> lastUses;

    /** Orders that have closed since the latest schedule, and have left the bookings already. */
    final List<ClosedOrder> forgotten;

    /** Open orders that a batch has sent again. */
    final Set<String> sentAgain;

    final Warnings warnings = new Warnings();
    Rules rules;
    Equipment equipment;
    Memory memory;
    PlantClock clock;

    /** Whether the line has been on PLAN tracking ever since its latest schedule. */
    boolean followed;

    long nextArrival;

    public Book(LineState state) {
        base = state;
        bookings = new LinkedHashMap<>();
        lastUses = new TreeMap<>();
        forgotten = new ArrayList<>();
        sentAgain = new HashSet<>();
        rules = state.rules();
        equipment = rules.setup().equipment();
        memory = state.memory();
        clock = PlantClock.of(state);
        followed = rules.setup().tracking() == Tracking.PLAN;
        for (Booking booking : state.bookings()) {
            bookings.put(booking.id(), booking);
            nextArrival = Math.max(nextArrival, booking.arrival() + 1);
        }
        for (LastUse use : state.lastUses()) {
            lastUses.put(use.machine(), use);
        }
    }

    Book(Book other) {
        base = other.base;
        bookings = new LinkedHashMap<>(other.bookings);
        lastUses = new TreeMap<>(other.lastUses);
        forgotten = new ArrayList<>(other.forgotten);
        sentAgain = new HashSet<>(other.sentAgain);
        warnings.addAll(other.warnings);
        rules = other.rules;
        equipment = other.equipment;
        memory = other.memory;
        clock = other.clock;
        followed = other.followed;
        nextArrival = other.nextArrival;
    }

    /**
     * This book with a batch entered; or this very book if the batch is a repeat.
     *
     * @param asOf the batch's own time in epoch seconds
     * @throws Refusal if the batch is invalid
     */
    public Book with(Batch batch, long asOf) {
        return Update.apply(this, batch, asOf);
    }

    /** This book at a later time, with no other news. */
    public Book at(long time) {
        Book later = new Book(this);
        later.passTime(time, rules.setup().tracking());
        return later;
    }

    /** The time up to a change of tracking passes under the old one. */
    void passTime(long time, Tracking next) {
        boolean wasOnPlan = rules.setup().tracking() == Tracking.PLAN
                && !rules.setup().stages().isEmpty();
        boolean closing = wasOnPlan || next == Tracking.PLAN;
        clock = clock.at(Math.max(clock.now(), time), followed, closing);
        followed &= next == Tracking.PLAN;
    }

    public Facts facts() {
        return new Facts(base, rules, equipment, List.copyOf(bookings.values()), List.copyOf(lastUses.values()), clock);
    }

    public Rules rules() {
        return rules;
    }

    /** Those on the batches since the latest schedule. */
    public Warnings warnings() {
        return warnings;
    }

    void cancel(Booking booking, long asOf) {
        bookings.put(
                booking.id(), booking.with(booking.reports().upTo(clock.now()).cancelled(clock.now(), asOf)));
    }

    /** Drops closed lots. Their families stay on the machines, their ids in the memory, and nothing can reopen them. */
    void forget(List<Lot> lots) {
        Map<String, Long> completed = new LinkedHashMap<>();
        Map<String, Long> cancelled = new LinkedHashMap<>();
        for (Lot lot : lots) {
            CloseReason reason = Objects.requireNonNull(lot.closedAs());
            bookings.remove(lot.id());
            if (isNews(lot.booking(), reason)) {
                forgotten.add(new ClosedOrder(lot.id(), reason));
            }
            if (reason == CloseReason.CANCELLED) {
                cancelled.put(lot.id(), lot.booking().reports().asOf());
            } else {
                completed.put(lot.id(), clock.now());
            }
            for (int step = 0; lot.hasStarted() && step < lot.routing().steps(); step++) {
                PlacedOperation placed = lot.placement().get(step);
                if (lot.reaches(placed.start())) {
                    LastUse use = new LastUse(placed.machine(), lot.familyLeftBy(step), placed.start(), placed.end());
                    lastUses.merge(use.machine(), use, (known, added) -> known.isAfter(added) ? known : added);
                }
            }
        }
        lastUses.keySet().removeIf(machine -> equipment.machineIndex(machine) < 0);
        long since = clock.now() - Limits.REMEMBERED_SECONDS;
        memory = new Memory(
                memory.batches(),
                memory.completed().with(completed, Limits.REMEMBERED_IDS).since(since),
                memory.cancelled().with(cancelled, Limits.REMEMBERED_IDS).since(since),
                memory.snapshotAt());
    }

    /** Whether a schedule must list the order as closed. A report that confirms an assumption is no news. */
    static boolean isNews(Booking booking, CloseReason reason) {
        return booking.closedAs() == null || (reason == CloseReason.CANCELLED && booking.closedAs() != reason);
    }
}
