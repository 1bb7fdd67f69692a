package dev.nowait.shop.flexible;

import dev.nowait.shop.Cost;
import dev.nowait.shop.MoveCost;
import dev.nowait.shop.Objective;
import java.util.Arrays;
import java.util.List;

/**
 * A problem on a flexible line. A plan is one slot for each routing.
 *
 * @param fixed the machines with all started and frozen work; copy it before booking
 * @param fixedValue that work's value, which every cost here includes
 * @param routings the free orders, in order of arrival
 */
public record FlexibleInstance(
        Timetable fixed, long fixedValue, List<Routing> routings, Objective objective, MoveCost moveCost) {
    public FlexibleInstance {
        routings = List.copyOf(routings);
    }

    public int size() {
        return routings.size();
    }

    public Slot[] newSlots() {
        Slot[] slots = new Slot[size()];
        Arrays.setAll(slots, job -> new Slot(routings.get(job)));
        return slots;
    }

    /** The objective alone, without the cost of moves. */
    public Cost cost(Slot[] slots) {
        Cost cost = new Cost(fixedValue, 0);
        for (int job = 0; job < slots.length; job++) {
            cost = cost.plus(objective, routings.get(job).job, slots[job].end);
        }
        return cost;
    }
}
