package dev.nowait.search.sweep;

import dev.nowait.shop.flexible.FlexibleInstance;
import dev.nowait.shop.flexible.Slot;
import dev.nowait.shop.flexible.Task;
import dev.nowait.shop.flexible.Timetable;
import org.jspecify.annotations.Nullable;

/** The beginning of a plan, and the machines as it leaves them. Sweeps overwrite fronts. Not thread-safe. */
final class Front {
    /** Fronts share the jobs that they have in common. */
    private record Placed(int job, Slot slot, @Nullable Placed before) {}

    final Timetable timetable;
    final double[] frontier;
    final boolean[] placed;
    /** The latest start. */
    long clock;
    /** Of the jobs that are placed, by the guide, and of their moves. */
    double cost;

    /** How far its jobs have moved the frontier on, but for waiting for releases. */
    double flowed;
    /** The same for fronts that differ only in the order in which their jobs were placed. */
    long hash;
    /** How many jobs of the previous plan it has passed, and the start of the last that kept its turn. */
    int turn;

    long turnStart;
    private @Nullable Placed last;

    Front(FlexibleInstance instance, double[] frontier) {
        timetable = instance.fixed().copy();
        this.frontier = frontier.clone();
        placed = new boolean[instance.size()];
    }

    void copyFrom(Front other) {
        timetable.copyFrom(other.timetable);
        System.arraycopy(other.frontier, 0, frontier, 0, frontier.length);
        System.arraycopy(other.placed, 0, placed, 0, placed.length);
        clock = other.clock;
        cost = other.cost;
        flowed = other.flowed;
        hash = other.hash;
        turn = other.turn;
        turnStart = other.turnStart;
        last = other.last;
    }

    /** Nothing may change the slot afterwards. */
    void place(int job, Task task, Slot slot) {
        timetable.book(task, slot);
        placed[job] = true;
        clock = Math.max(clock, slot.start());
        hash = hashWith(job, slot);
        last = new Placed(job, slot, last);
    }

    long hashWith(int job, Slot slot) {
        long mixed = ((job * 0x9E3779B97F4A7C15L) ^ slot.end()) * 0xBF58476D1CE4E5B9L;
        return hash + (mixed ^ mixed >>> 29) * 0x94D049BB133111EBL;
    }

    /** Puts each placed job's slot into the array. */
    void write(Slot[] slots) {
        for (Placed each = last; each != null; each = each.before) {
            slots[each.job] = each.slot;
        }
    }
}
