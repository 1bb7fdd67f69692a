package dev.nowait.shop.flexible;

import dev.nowait.shop.Equipment;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import dev.nowait.shop.Seconds;
import dev.nowait.shop.Shop;
import java.util.List;
import java.util.Map;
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
    public static boolean isInDoubt(Order order, Equipment equipment) {
        boolean doubt = !equipment.hours().isEmpty();
        for (Operation operation : order.operations()) {
            doubt |= operation.offsetSeconds() != null;
        }
        return doubt;
    }

    public boolean allows(Order order) {
        return shapeOf(order) != null;
    }

    @Nullable
    Slot shapeOf(Order order) {
        Order undated = new Order(order.id(), order.family(), null, null, 1, order.operations(), false, Map.of());
        Routing routing = shop.routing(undated);
        Slot shape = new Slot(routing);
        Slot later = new Slot(routing);
        long from = equipment.changeovers().longest();
        for (int attempt = 0; attempt < TRIES; attempt++) {
            if (fitter.tryOnce(routing, from, attempt << 2, shape)
                    && shapes.fit(routing, shape, from + SUMMER, shape.end + SUMMER + 2 * Seconds.WEEK, later)) {
                return shape;
            }
        }
        return null;
    }
}
