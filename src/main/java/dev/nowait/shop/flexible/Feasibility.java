package dev.nowait.shop.flexible;

import dev.nowait.shop.Equipment;
import dev.nowait.shop.Feature;
import dev.nowait.shop.Job;
import dev.nowait.shop.Routing;
import dev.nowait.shop.Seconds;
import dev.nowait.shop.Shop;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether an order could run on an empty line, in an ordinary week and after any family. One that can is sure to
 * find a place in every plan, since other work and downtimes end. Not thread-safe.
 */
public final class Feasibility {
    private static final int TRIES = 200;

    /** Two Mondays, in January and July 2030, far from any change of the clocks. */
    private static final long WINTER = 1_894_579_200;

    private static final long SUMMER = 25 * Seconds.WEEK;

    private final Equipment equipment;
    private final FlexibleShop shop;
    private final Fitter fitter;
    private final ShapeFitter shapes;

    public Feasibility(Equipment equipment) {
        this.equipment = equipment;
        shop = new FlexibleShop(new Shop(equipment, List.of(), WINTER));
        Timetable empty = new Timetable(shop);
        for (int machine = 0; machine < equipment.machines().size(); machine++) {
            empty.remember(machine, ChangeoverMachine.WORST_FAMILY);
        }
        fitter = new Fitter(empty);
        shapes = new ShapeFitter(empty);
    }

    /** Only shifts and branches can stand in an order's way for ever. */
    public static boolean isInDoubt(Routing routing, Equipment equipment) {
        return !equipment.hours().isEmpty() || routing.features().contains(Feature.BRANCHES);
    }

    public boolean allows(Routing routing) {
        return shapeOf(routing) != null;
    }

    @Nullable
    Slot shapeOf(Routing routing) {
        Task task = shop.task(new Job(routing, shop.shop(), 0));
        Slot shape = new Slot(task);
        Slot later = new Slot(task);
        long from = equipment.changeovers().longest();
        for (int attempt = 0; attempt < TRIES; attempt++) {
            if (fitter.tryOnce(task, from, new Manner(false, false, attempt, null), shape)
                    && shapes.fit(task, shape, from + SUMMER, shape.end + SUMMER + 2 * Seconds.WEEK, later)) {
                return shape;
            }
        }
        return null;
    }
}
