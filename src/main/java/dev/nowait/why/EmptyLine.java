package dev.nowait.why;

import dev.nowait.line.replay.Lot;
import dev.nowait.shop.Claim;
import dev.nowait.shop.PlacedOperation;
import dev.nowait.shop.Routing;
import dev.nowait.shop.Shop;
import dev.nowait.shop.flexible.FlexibleShop;
import dev.nowait.shop.flexible.GapFinder;
import dev.nowait.shop.flexible.Timetable;
import java.util.ArrayList;
import java.util.List;

/** The line with its shifts and downtimes, but no order and so no changeover. In epoch seconds. Not thread-safe. */
final class EmptyLine {
    private final Shop shop;
    private final FlexibleShop tasks;
    private final GapFinder gaps;

    EmptyLine(Shop shop) {
        this.shop = shop;
        tasks = new FlexibleShop(shop);
        gaps = new GapFinder(new Timetable(tasks));
    }

    /** A time before which the order could not end. It is exact for a waiting order on a flow line. */
    long soonestEnd(Lot lot) {
        Routing routing = lot.routing();
        long[] starts = lot.hasStarted() ? new long[0] : gaps.soonestStarts(tasks.task(routing));
        List<PlacedOperation> soonest = new ArrayList<>();
        for (int step = 0; step < routing.steps(); step++) {
            long ready =
                    step > 0 ? routing.window(step, soonest).start() : lot.hasStarted() ? lot.start() : Long.MIN_VALUE;
            long from = lot.hasStarted() ? ready : Math.max(ready, shop.planStart() + starts[step]);
            soonest.add(lot.placement().get(step).at(from, soonestEnd(lot, step, from)));
        }
        return Math.max(
                shop.planStart(),
                Math.min(routing.placement(soonest).end(), lot.placement().end()));
    }

    /** The quickest machine may be the one that is stopped. A started order pauses, and what has begun keeps its machine. */
    private long soonestEnd(Lot lot, int step, long from) {
        Claim claim = lot.routing().claim(step);
        PlacedOperation placed = lot.placement().get(step);
        long soonest = Long.MAX_VALUE;
        for (String machine :
                lot.hasStarted() && placed.start() < shop.planStart() ? List.of(placed.machine()) : claim.machines()) {
            long seconds = claim.secondsOn(machine);
            long end = lot.hasStarted()
                    ? shop.downtimes().endOfWork(claim.stage(), machine, from, seconds)
                    : from + seconds + shop.calendars().clearance(claim.stage(), machine, from, from + seconds);
            soonest = Math.min(soonest, end);
        }
        return soonest;
    }
}
