package dev.nowait.search.flexible;

import dev.nowait.search.run.Ranking;
import dev.nowait.shop.Changeovers;
import dev.nowait.shop.Equipment;
import dev.nowait.shop.Machine;
import dev.nowait.shop.flexible.FlexibleInstance;
import dev.nowait.shop.flexible.Service;
import dev.nowait.shop.flexible.Slot;
import dev.nowait.shop.flexible.Step;
import dev.nowait.shop.flexible.Task;
import java.util.Arrays;

/**
 * The order of the operations on each lane. A lane is a machine, or one place in a room. Operations are numbered through
 * all jobs, and after them comes a head for each lane. Not thread-safe.
 */
final class Sequences {
    static final int NONE = -1;

    final int operations;
    final int[] firstOperation;
    final int[] firstLane;
    final int[] jobOf;
    final int[] choices;
    /** {@link #NONE} for an operation that is on no lane. */
    final int[] lanes;

    final int[] next;
    final int[] previous;
    /** For each operation: its least and its most time, and the least time since the one before it on its lane. */
    final long[] seconds;

    final long[] longest;
    final long[] gaps;
    private final Task[] tasks;
    private final Changeovers changeovers;
    private final boolean[] changesOver;

    Sequences(FlexibleInstance instance) {
        tasks = instance.tasks().toArray(new Task[0]);
        Equipment equipment = instance.shop().equipment();
        changeovers = equipment.changeovers();
        firstOperation = new int[tasks.length + 1];
        for (int job = 0; job < tasks.length; job++) {
            firstOperation[job + 1] = firstOperation[job] + tasks[job].job().steps();
        }
        operations = firstOperation[tasks.length];
        changesOver = new boolean[equipment.machines().size()];
        firstLane = new int[changesOver.length + 1];
        for (int index = 0; index < changesOver.length; index++) {
            Machine machine = equipment.machines().get(index);
            firstLane[index + 1] = firstLane[index] + Math.min(operations, machine.capacity());
            changesOver[index] = equipment.changesOver(machine.name());
        }
        jobOf = new int[operations];
        for (int job = 0; job < tasks.length; job++) {
            Arrays.fill(jobOf, firstOperation[job], firstOperation[job + 1], job);
        }
        choices = new int[operations];
        lanes = new int[operations];
        next = new int[operations + firstLane[changesOver.length]];
        previous = new int[operations];
        seconds = new long[operations];
        longest = new long[operations];
        gaps = new long[operations];
    }

    Task task(int operation) {
        return tasks[jobOf[operation]];
    }

    int stepOf(int operation) {
        return operation - firstOperation[jobOf[operation]];
    }

    Step step(int operation) {
        return task(operation).step(stepOf(operation));
    }

    Service service(int operation) {
        return step(operation).service(choices[operation]);
    }

    boolean isOperation(int number) {
        return number != NONE && number < operations;
    }

    /** Takes the sequences of a plan. In a room, each operation takes the first place that is free. */
    void load(Slot[] slots) {
        Arrays.fill(next, NONE);
        double[] starts = new double[operations];
        for (int operation = 0; operation < operations; operation++) {
            Slot slot = slots[jobOf[operation]];
            int step = stepOf(operation);
            starts[operation] = slot.start(step) + (slot.end(step) > slot.start(step) ? 0.5 : 0);
        }
        int[] last = new int[next.length - operations];
        long[] freeAt = new long[last.length];
        Arrays.setAll(last, lane -> operations + lane);
        for (int operation : Ranking.ascending(starts)) {
            Slot slot = slots[jobOf[operation]];
            int step = stepOf(operation);
            int machine = slot.machine(task(operation), step);
            int lane = firstLane[machine];
            while (lane + 1 < firstLane[machine + 1] && freeAt[lane] > slot.start(step)) {
                lane++;
            }
            link(operation, slot.choice(step), lane, last[lane]);
            last[lane] = operation;
            freeAt[lane] = slot.end(step);
        }
    }

    void link(int operation, int choice, int lane, int before) {
        int after = next[before];
        lanes[operation] = lane;
        choices[operation] = choice;
        seconds[operation] = step(operation).seconds(choice);
        longest[operation] = step(operation).longest(choice);
        join(before, operation);
        join(operation, after);
    }

    /** On no lane, it may take the time of any of its machines. */
    void unlink(int operation) {
        join(previous[operation], next[operation]);
        lanes[operation] = next[operation] = previous[operation] = NONE;
        if (step(operation).choices() > 1) {
            seconds[operation] = task(operation).job().seconds(stepOf(operation));
            longest[operation] =
                    task(operation).job().routing().claim(stepOf(operation)).longest();
        }
    }

    private void join(int before, int after) {
        next[before] = after;
        if (after != NONE) {
            previous[after] = before;
            gaps[after] = isOperation(before) && changesOver[service(after).machine()] ? gap(before, after) : 0;
        }
    }

    /** Two operations of no length are kept a second apart, unless they are one job's and in its order. */
    private long gap(int before, int after) {
        long apart = seconds[before] + seconds[after] == 0 ? 1 : 0;
        if (jobOf[before] == jobOf[after]) {
            return before < after ? 0 : apart;
        }
        return Math.max(
                apart,
                changeovers.seconds(
                        service(after).stage(),
                        task(before).job().family(),
                        task(after).job().family()));
    }
}
