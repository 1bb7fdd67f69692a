package dev.nowait.line.replay;

import dev.nowait.shop.Floor;
import dev.nowait.shop.Shop;
import dev.nowait.shop.flexible.Timetable;
import java.util.List;

/** The open work that the search may not touch, and the machines as it leaves them. */
public sealed interface FixedWork {
    /** The started and frozen lots, with their placements. */
    List<Lot> lots();

    /** The other open lots: those of the latest schedule in its order, and then the new ones. */
    List<Lot> free();

    Shop shop();

    /** Free work goes behind all that the floor holds. */
    record OnFlowLine(List<Lot> lots, List<Lot> free, Floor floor) implements FixedWork {
        @Override
        public Shop shop() {
            return floor.shop();
        }
    }

    /** Free work may use any gap. The free lots of the latest schedule are placed so that they all fit. */
    record OnFlexibleLine(List<Lot> lots, List<Lot> free, Timetable timetable) implements FixedWork {
        @Override
        public Shop shop() {
            return timetable.shop().shop();
        }
    }
}
