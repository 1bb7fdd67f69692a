package dev.nowait.line.replay;

import dev.nowait.shop.Job;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import dev.nowait.shop.Placement;
import dev.nowait.shop.flexible.Feasibility;
import dev.nowait.shop.flexible.Fitter;
import dev.nowait.shop.flexible.FlexibleShop;
import dev.nowait.shop.flexible.Routing;
import dev.nowait.shop.flexible.ShapeFitter;
import dev.nowait.shop.flexible.Slot;
import dev.nowait.shop.flexible.Timetable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds new slots for a flexible line's waiting lots, and books them. */
final class Slider {
    private final Timetable timetable;
    private final FlexibleShop shop;
    private final Fitter fitter;
    private final ShapeFitter shapes;

    Slider(Timetable timetable) {
        this.timetable = timetable;
        shop = timetable.shop();
        fitter = new Fitter(timetable);
        shapes = new ShapeFitter(timetable);
    }

    /** The lot as it was if that fits; else moved as a whole, unless other machines or waits would end it sooner. */
    Placement slide(Lot lot, Routing routing, long notBefore) {
        long from = notBefore - shop.shop().planStart();
        Slot former = lot.isPlaced() ? shop.slot(routing, lot.placement()) : null;
        Slot slot = new Slot(routing);
        if (former == null || former.start() != from || !shapes.fit(routing, former, from, former.end(), slot)) {
            fitter.fit(routing, from, Job.NEVER, Fitter.PLAIN, slot);
            if (former != null) {
                shapes.fit(routing, former, from, slot.end(), slot);
            }
        }
        timetable.book(routing, slot);
        return shop.placement(routing, slot);
    }

    /** The lot on the machines that are reported to be changing over to it, as soon as they have. Spoils the timetable. */
    Placement afterChangeover(Lot lot, MachineQueues queues, Moment moment, long notBefore) {
        List<Operation> operations = new ArrayList<>(lot.order.operations());
        Map<Integer, Long> readyAt = new HashMap<>();
        for (int step = 0; step < operations.size(); step++) {
            String machine = lot.booking.reports().of(step).machine();
            Long end = machine == null
                            || operations.subList(0, step).stream()
                                    .anyMatch(earlier -> moment.equipment()
                                            .choicesFor(earlier)
                                            .contains(machine))
                            || !operations.get(step).allows(machine)
                            || !moment.equipment()
                                    .serves(machine, operations.get(step).stage())
                    ? null
                    : queues.endOfReportedChangeover(lot, step, machine);
            if (machine != null && end != null) {
                operations.set(step, operations.get(step).onlyOn(machine));
                readyAt.put(step, end);
            }
        }
        Order order = lot.order;
        Order tied = order.withOperations(operations);
        if (Feasibility.isInDoubt(tied, moment.equipment()) && !new Feasibility(moment.equipment()).allows(tied)) {
            return slide(lot, shop.routing(order), notBefore);
        }
        Routing routing = shop.routing(tied);
        readyAt.forEach((step, end) -> timetable.hold(
                routing.job(),
                operations.get(step).stage(),
                operations.get(step).machines().get(0).name(),
                moment.time,
                end));
        return slide(lot, routing, Math.max(notBefore, moment.equipment().releaseOf(order)));
    }
}
