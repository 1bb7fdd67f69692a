package dev.nowait.search.flow;

import dev.nowait.shop.Floor;
import dev.nowait.shop.Instance;
import dev.nowait.shop.Job;

/** Holds each applied move to a full evaluation by the scheduling rules. Only assertions call it. */
final class MoveCheck {
    private final Instance instance;
    private final Floor floor;
    private long valueBefore;
    private long tieBreakBefore;

    MoveCheck(Instance instance) {
        this.instance = instance;
        floor = instance.floor().copy();
    }

    /** Notes the cost before a move. Always true, so that it can stand in an assertion. */
    boolean remembers(Tour tour) {
        valueBefore = tour.value;
        tieBreakBefore = tour.tieBreak;
        return true;
    }

    /** Whether the tour costs what it says, and less than before. */
    boolean confirms(Tour tour) {
        floor.copyFrom(instance.floor());
        long value = 0;
        long tieBreak = 0;
        for (int position = 1; position <= tour.size; position++) {
            Job job = instance.jobs().get(tour.nodes[position]);
            long end = floor.place(job) + job.length();
            value = instance.criterion().add(value, job, end);
            tieBreak = instance.criterion().addTieBreak(tieBreak, job, end);
        }
        return value == tour.value
                && tieBreak == tour.tieBreak
                && Tour.priceOf(value - valueBefore, tieBreak - tieBreakBefore) < 0;
    }
}
