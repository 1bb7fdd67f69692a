package dev.nowait.search.sweep;

import dev.nowait.search.flexible.MovedJobs;
import dev.nowait.shop.flexible.FlexibleInstance;
import dev.nowait.shop.flexible.Slot;
import java.util.Arrays;

/**
 * Follows the previous plan's order through a sweep, to tell which jobs move. One keeps its turn if it stays on its
 * machines and is next, or next but one. It is an estimate: a whole plan's moves are counted afresh. Immutable.
 */
final class Turns {
    static final int NONE = -1;

    private final MovedJobs previous;
    private final int[] order;
    private final int[] ranks;
    private final long moveCost;

    Turns(FlexibleInstance instance, MovedJobs previous) {
        this.previous = previous;
        order = previous.previousOrder();
        moveCost = instance.goal().moveCost().seconds();
        ranks = new int[instance.size()];
        Arrays.fill(ranks, NONE);
        for (int rank = 0; rank < order.length; rank++) {
            ranks[order[rank]] = rank;
        }
    }

    boolean matter() {
        return order.length > 0;
    }

    /** The job whose turn it is after so many others that wait, or {@link #NONE}. */
    int next(Front front, int passed) {
        for (int rank = front.turn, left = passed; rank < order.length; rank++) {
            if (!front.placed[order[rank]] && left-- == 0) {
                return order[rank];
            }
        }
        return NONE;
    }

    Slot previousSlot(int job) {
        return previous.previousSlot(job);
    }

    /** A job that is passed is paid for then. */
    long cost(Front front, int job, Slot slot) {
        return ranks[job] < front.turn || (job == next(front, 0) && staysInLine(front, job, slot)) ? 0 : moveCost;
    }

    /** Call before the job is placed. */
    void pass(Front front, int job, Slot slot) {
        if (ranks[job] >= front.turn
                && staysInLine(front, job, slot)
                && (job == next(front, 0) || job == next(front, 1))) {
            front.turn = ranks[job] + 1;
            front.turnStart = slot.start();
        }
    }

    private boolean staysInLine(Front front, int job, Slot slot) {
        return slot.start() >= front.turnStart && slot.usesSameMachines(previousSlot(job));
    }
}
