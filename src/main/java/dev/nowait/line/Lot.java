package dev.nowait.line;

import dev.nowait.shop.Job;
import java.util.Comparator;

/** An open order, with its numbers in the shop of one replan. */
record Lot(OpenOrder open, Job job) {
    static final Comparator<Lot> BY_TURN = (one, other) -> Long.compare(one.open.turn(), other.open.turn());
    static final Comparator<Lot> BY_ARRIVAL = (one, other) -> Long.compare(one.open.arrival(), other.open.arrival());

    String stage(int step) {
        return open.order().operations().get(step).stage();
    }

    /** A started lot's visit to a stage. */
    LastRun run(int step) {
        long start = open.start();
        return new LastRun(
                stage(step), open.order().family(), start + job.entry(step), start + job.exit(step), open.turn());
    }
}
