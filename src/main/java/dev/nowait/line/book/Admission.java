package dev.nowait.line.book;

import static dev.nowait.line.event.Phrases.quote;

import dev.nowait.line.event.Limits;
import dev.nowait.line.event.NamedDowntime;
import dev.nowait.line.event.Phrases;
import dev.nowait.line.event.Refusal;
import dev.nowait.line.state.Booking;
import dev.nowait.shop.Equipment;
import dev.nowait.shop.Order;
import dev.nowait.shop.flexible.Feasibility;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Refuses orders and downtimes that a line's equipment cannot take. */
final class Admission {
    private final Equipment equipment;
    private @Nullable Feasibility feasibility;

    Admission(Equipment equipment) {
        this.equipment = equipment;
    }

    void check(List<Order> orders, List<NamedDowntime> downtimes, Faults faults) {
        for (Order order : orders) {
            String fault = fault(order);
            if (fault != null) {
                faults.add("order " + quote(order.id()) + ": operations: " + fault);
            }
        }
        for (NamedDowntime named : downtimes) {
            faults.check(
                    () -> "downtime " + quote(named.id()),
                    () -> SetupCheck.owner(
                            named.downtime().stage(), named.downtime().machine(), equipment));
        }
    }

    boolean takes(Booking booking) {
        return fault(booking) == null;
    }

    boolean takesAll(Collection<Booking> bookings) {
        return bookings.stream().allMatch(this::takes);
    }

    /** Refuses a new set-up that open orders do not fit, and forgets the closed ones that do not. */
    void checkOpenOrders(Book book, Supplier<Standings> standings) {
        Map<String, String> misfits = new LinkedHashMap<>();
        for (Booking booking : book.bookings.values()) {
            String fault = fault(booking);
            if (fault != null) {
                misfits.put(booking.id(), fault);
            }
        }
        if (misfits.isEmpty()) {
            return;
        }
        Standings now = standings.get();
        List<String> open =
                misfits.keySet().stream().filter(id -> now.closedAs(id) == null).toList();
        if (!open.isEmpty()) {
            throw new Refusal("line.stages, line.machines and line.shifts no longer fit the open orders "
                    + Phrases.some(open, Limits.NAMED_FAULTS) + " (in the first, " + misfits.get(open.get(0))
                    + "); amend or cancel them in the same batch");
        }
        book.forget(misfits.keySet().stream().map(now::lot).toList());
    }

    /** An order that was merged with what had run has started, so it need not be able to run again. */
    private @Nullable String fault(Booking booking) {
        String misfit = equipment.misfit(booking.order());
        return misfit != null ? misfit : fault(booking.asSent());
    }

    private @Nullable String fault(Order order) {
        String misfit = equipment.misfit(order);
        if (misfit != null || !Feasibility.isInDoubt(equipment.routing(order), equipment)) {
            return misfit;
        }
        feasibility = feasibility == null ? new Feasibility(equipment) : feasibility;
        if (feasibility.allows(equipment.routing(order))) {
            return null;
        }
        return equipment.hours().isEmpty()
                        || !new Feasibility(equipment.withoutShifts()).allows(equipment.routing(order))
                ? "it could never run, since its branches need more machines at once than may do them"
                : "it could never run, since it does not fit into the shifts with its longest changeovers";
    }
}
