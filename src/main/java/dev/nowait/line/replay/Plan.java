package dev.nowait.line.replay;

import dev.nowait.line.event.Schedule.OrderState;
import dev.nowait.line.state.Booking;
import dev.nowait.line.state.LineState;
import dev.nowait.shop.PlacedOperation;
import dev.nowait.shop.Placement;
import dev.nowait.shop.Shop;
import dev.nowait.shop.Timelines;
import dev.nowait.shop.Use;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** A whole plan: every lot in its place, with the changeovers that follow from that, and the work on each machine. */
public final class Plan {
    private final List<Lot> lots;
    private final Timelines timelines;

    Plan(List<Lot> sequence, Premises premises) {
        timelines = premises.timelines(sequence, lot -> lot.isOpen() || lot.hasStarted());
        lots = new ArrayList<>(sequence);
        if (premises.shop().changeovers().longest() > 0 || sequence.stream().anyMatch(Plan::hasChangeovers)) {
            for (int index = 0; index < lots.size(); index++) {
                Lot lot = lots.get(index);
                lots.set(index, lot.isOpen() || lot.hasStarted() ? withChangeovers(index, lot, premises) : lot);
            }
        }
    }

    private Plan(List<Lot> lots, Timelines timelines) {
        this.lots = lots;
        this.timelines = timelines;
    }

    /** The plan that a state holds, without the orders that it has forgotten. Its schedule says which orders are frozen, which the state does not keep. */
    public static Plan published(LineState state, Set<String> frozen) {
        Premises premises = Premises.of(Facts.of(state));
        List<Lot> lots = new ArrayList<>();
        for (Booking booking : state.bookings()) {
            boolean started = booking.closedAs() != null || booking.hasStartedBy(premises.now());
            OrderState waiting = frozen.contains(booking.id()) ? OrderState.FROZEN : OrderState.PLANNED;
            lots.add(Lot.of(booking, booking.reports(), premises.facts())
                    .at(Objects.requireNonNull(booking.published()).placement())
                    .as(started ? OrderState.STARTED : waiting, booking.closedAs()));
        }
        Timelines timelines = new Timelines(premises.shop());
        for (int index = 0; index < lots.size(); index++) {
            premises.add(index, lots.get(index), timelines);
        }
        return new Plan(lots, timelines);
    }

    private static boolean hasChangeovers(Lot lot) {
        return lot.placed() != null
                && lot.placement().operations().stream().anyMatch(placed -> placed.changeover() > 0);
    }

    private Lot withChangeovers(int index, Lot lot, Premises premises) {
        List<PlacedOperation> shown = new ArrayList<>();
        for (PlacedOperation placed : lot.placement().operations()) {
            Use use = premises.use(index, lot, shown.size(), placed, true);

            boolean reached = !lot.hasStarted() || lot.reaches(placed.start());
            shown.add(placed.withChangeover(reached ? timelines.of(use).shownChangeover(use) : 0));
        }
        return lot.at(new Placement(shown, lot.placement().end()));
    }

    /** Closed ones too, in the order in which the line keeps them. A use names its lot by the index in this list. */
    public List<Lot> lots() {
        return lots;
    }

    public List<Lot> openLots() {
        return lots.stream().filter(Lot::isOpen).toList();
    }

    public Timelines timelines() {
        return timelines;
    }

    public Shop shop() {
        return timelines.shop();
    }
}
