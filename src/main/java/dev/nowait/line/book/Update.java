package dev.nowait.line.book;

import static dev.nowait.line.event.Phrases.quote;

import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Limits;
import dev.nowait.line.event.LineSetup;
import dev.nowait.line.event.Refusal;
import dev.nowait.line.event.Schedule.CloseReason;
import dev.nowait.line.event.Schedule.ClosedOrder;
import dev.nowait.line.replay.Lot;
import dev.nowait.line.state.Booking;
import dev.nowait.line.state.Memory;
import dev.nowait.line.state.Rules;
import dev.nowait.shop.Order;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The steps by which one batch changes a book, in their order. */
final class Update {
    private final Book before;
    private final Book book;
    private final Batch batch;
    private final long asOf;
    private final Standings earlier;
    private final Snapshot snapshot;

    private Update(Book before, Batch batch, long asOf) {
        this.before = before;
        this.batch = batch;
        this.asOf = asOf;
        book = new Book(before);
        earlier = new Standings(before);
        snapshot = new Snapshot(batch, asOf, book);
    }

    static Book apply(Book before, Batch batch, long asOf) {
        Long known = before.memory.batches().find(batch.batchId());
        if (known == null) {
            return new Update(before, batch, asOf).run();
        }
        if (known != Memory.UNKNOWN_CONTENT) {
            BatchCheck.content(batch);
            if (known != ContentDigest.of(batch)) {
                throw new Refusal("batchId " + quote(batch.batchId())
                        + " was used for another batch of this line. Only asOf and timeLimitMs"
                        + " may differ in a repeat; give these news an id of their own");
            }
        }
        return before;
    }

    private Book run() {
        Faults faults = new Faults();
        List<Order> sound = BatchCheck.content(batch, faults);
        LineSetup given = setupIn(sound, faults);
        settleChangeovers(given);
        book.passTime(asOf, (given == null ? book.rules.setup() : given).tracking());
        if (given != null) {
            SetupChange.apply(book, given, asOf);
        }
        Admission admission = new Admission(book.equipment);
        admission.check(sound, batch.downtimes(), faults);
        faults.refuseIfAny();

        DowntimeNews.enter(book, batch.downtimes(), asOf, snapshot);
        accept();
        new ReportEntry(book, asOf, snapshot).enter(batch.progress());
        cancel();
        snapshot.cancelTheMissing(this::standingsNow);
        unmergeWaitingOrders();
        if (batch.retire()) {
            retire();
        } else if (given != null) {
            admission.checkOpenOrders(book, this::standingsNow);
        }
        checkLimits();
        Memory memory = book.memory;
        book.memory = new Memory(
                memory.batches().with(Map.of(batch.batchId(), ContentDigest.of(batch)), Limits.REMEMBERED_BATCHES),
                memory.completed(),
                memory.cancelled(),
                batch.snapshot() ? Math.max(asOf, memory.snapshotAt()) : memory.snapshotAt());
        return book;
    }

    private @Nullable LineSetup setupIn(List<Order> sound, Faults faults) {
        if (batch.line() != null) {
            return snapshot.wouldUndo(book.rules.setupAt(), book.rules.differsFrom(batch.line()), "the set-up")
                    ? null
                    : batch.line();
        }
        if (!book.rules.setup().stages().isEmpty() || batch.orders().isEmpty()) {
            return null;
        }
        faults.refuseIfAny();
        LineSetup implied = LineSetup.impliedBy(sound);
        FieldCheck.count(
                "order " + quote(sound.get(0).id()) + ": operations",
                implied.stages().size(),
                Limits.STAGES,
                "stages");
        return implied;
    }

    /** A changeover that was reported must not pass for the one that a new set-up or another family needs. */
    private void settleChangeovers(@Nullable LineSetup given) {
        Set<String> refamilied = new HashSet<>();
        for (Order order : batch.orders()) {
            Booking booking = before.bookings.get(order.id());
            if (booking != null && !Objects.equals(booking.order().family(), order.family())) {
                refamilied.add(order.id());
            }
        }
        boolean setUpAnew = given != null && book.rules.differsFrom(given);
        ChangeoverLengths.settle(book, earlier, booking -> setUpAnew || refamilied.contains(booking.id()));
    }

    /** An order whose id had closed before this batch is a new one. */
    private void accept() {
        Standings now = batch.orders().isEmpty() ? earlier : standingsNow();
        List<Lot> replaced = new ArrayList<>();
        List<Order> arrived = new ArrayList<>();
        for (Order order : batch.orders()) {
            Booking booking = book.bookings.get(order.id());
            CloseReason closed = earlier.closedAs(order.id());
            if (booking != null && closed == null) {
                amend(booking, order, now);
            } else if (isNew(order.id(), booking, closed)) {
                arrived.add(order);
                if (booking != null) {
                    replaced.add(earlier.lot(order.id()));
                }
            }
        }
        if (!replaced.isEmpty()) {
            book.forget(replaced);
        }
        for (Order order : arrived) {
            book.bookings.put(order.id(), Booking.of(order, book.nextArrival++, asOf));
        }
    }

    private void amend(Booking booking, Order order, Standings now) {
        boolean differs = !order.equals(booking.asSent())
                || (booking.isMerged() && book.equipment.misfit(booking.order()) != null);
        if (snapshot.wouldUndo(booking.changedAt(), differs, "order " + quote(order.id()))) {
            return;
        }
        boolean started = differs && now.hasStarted(order.id());
        Booking amended = started
                ? Amendment.of(now.lot(order.id()), order, book, asOf)
                : differs ? booking.amendedTo(order, asOf) : booking.sentAgain(asOf);
        book.bookings.put(order.id(), amended);
        if (differs || !batch.snapshot()) {
            book.sentAgain.add(order.id());
        }
        boolean meant =
                !batch.snapshot() && order.operations().equals(booking.asSent().operations());
        if (booking.order().runNext() && !order.runNext() && !started && !meant) {
            book.warnings.about(
                    order.id(), "was to run next, but has been sent again without runNext, so it no longer is");
        }
    }

    private boolean isNew(String orderId, @Nullable Booking booking, @Nullable CloseReason closed) {
        Long cancelledAt = booking == null
                ? book.memory.cancelled().find(orderId)
                : closed == CloseReason.CANCELLED ? (Long) booking.reports().asOf() : null;
        Long completedAt = booking == null
                ? book.memory.completed().find(orderId)
                : closed == CloseReason.CANCELLED
                        ? null
                        : (Long) earlier.lot(orderId).closedAt();
        boolean made = completedAt != null
                && completedAt >= book.clock.now() - Limits.REMEMBERED_SECONDS
                && (cancelledAt == null || cancelledAt <= completedAt);
        if (batch.snapshot()) {
            return snapshot.admits(orderId, made, cancelledAt);
        }
        if (made) {
            book.warnings.about(
                    orderId, "was completed lately and has been sent again, so it is planned as a new order");
        }
        return true;
    }

    private void cancel() {
        Set<String> cancelled = new LinkedHashSet<>(batch.cancelled());
        for (Order order : batch.orders()) {
            if (cancelled.contains(order.id())) {
                book.warnings.about(order.id(), "was both sent and cancelled in one batch, so it is not planned");
            }
        }
        Standings now = cancelled.isEmpty() ? earlier : standingsNow();
        for (String orderId : cancelled) {
            Booking booking = book.bookings.get(orderId);
            if (booking == null || hasLeft(booking) || (booking.closedAs() != null && now.closedAs(orderId) != null)) {
                book.warnings.about(orderId, "is not open, so its cancellation was ignored");
            } else if (!snapshot.wouldUndo(booking.latestNews(), true, "order " + quote(orderId))) {
                book.cancel(booking, asOf);
            }
        }
    }

    /** Late news may show that an order had not started when an amendment was merged with it. */
    private void unmergeWaitingOrders() {
        for (boolean more = true; more; ) {
            List<Booking> merged = book.bookings.values().stream()
                    .filter(booking -> booking.isMerged() && !booking.reports().showStart())
                    .toList();
            Standings now = merged.isEmpty() ? earlier : standingsNow();
            List<Booking> waiting = merged.stream()
                    .filter(booking -> !now.hasStarted(booking.id()))
                    .toList();
            waiting.forEach(booking -> book.bookings.put(booking.id(), booking.unmerged()));
            more = !waiting.isEmpty();
        }
    }

    /** Cancels whatever is still open, and forgets all but the ids. */
    private void retire() {
        Standings now = standingsNow();
        for (Booking booking : List.copyOf(book.bookings.values())) {
            boolean closedBefore = booking.arrival() < before.nextArrival && earlier.closedAs(booking.id()) != null;
            if (!hasLeft(booking) && !(closedBefore && now.closedAs(booking.id()) != null)) {
                book.cancel(booking, asOf);
            }
        }
        book.forget(standingsNow().replay().lots().stream()
                .filter(lot -> !lot.isOpen())
                .toList());
        book.bookings.keySet().forEach(orderId -> book.forgotten.add(new ClosedOrder(orderId, CloseReason.CANCELLED)));
        book.bookings.clear();
        book.lastUses.clear();
        book.rules = new Rules(Rules.NONE.setup(), asOf, List.of(), true);
        book.equipment = book.rules.setup().equipment();
    }

    private static boolean hasLeft(Booking booking) {
        return booking.reports().completedAt() != null || booking.reports().cancelledAt() != null;
    }

    /** Orders that do not fit a new set-up cannot be replayed under it, so while there are any, the old one serves. */
    private Standings standingsNow() {
        Book view = new Book(book);
        if (book.equipment != before.equipment && !new Admission(book.equipment).takesAll(book.bookings.values())) {
            view.rules = before.rules;
            view.equipment = before.equipment;
            view.lastUses.clear();
            Admission old = new Admission(before.equipment);
            view.bookings.values().removeIf(booking -> !old.takes(booking));
        }
        return new Standings(view);
    }

    private void checkLimits() {
        List<Booking> open = new ArrayList<>();
        List<Order> orders = new ArrayList<>();
        for (Booking booking : book.bookings.values()) {
            if (booking.closedAs() == null && !hasLeft(booking)) {
                open.add(booking);
                orders.add(booking.order());
            }
        }
        if (!batch.orders().isEmpty() && !Size.of(orders).isWithinLimits()) {
            Standings now = standingsNow();
            orders.removeIf(order -> now.closedAs(order.id()) != null);
            Size.of(orders).check();
        }
        Horizon.check(open, book);
    }
}
