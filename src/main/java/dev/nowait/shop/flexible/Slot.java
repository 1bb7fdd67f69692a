package dev.nowait.shop.flexible;

import java.util.Arrays;

/** The machines and times of one task's steps, in seconds after the plan's start. Searches overwrite slots. */
public final class Slot {
    final int[] choices;
    final long[] starts;
    final long[] ends;
    long end;

    public Slot(Task task) {
        choices = new int[task.steps.length];
        starts = new long[choices.length];
        ends = new long[choices.length];
    }

    public void copyFrom(Slot other) {
        System.arraycopy(other.choices, 0, choices, 0, choices.length);
        System.arraycopy(other.starts, 0, starts, 0, choices.length);
        System.arraycopy(other.ends, 0, ends, 0, choices.length);
        end = other.end;
    }

    public long start() {
        return starts[0];
    }

    /** When all steps and their transfers have ended. */
    public long end() {
        return end;
    }

    public boolean usesSameMachines(Slot other) {
        return Arrays.equals(choices, other.choices);
    }

    /** The seconds for which the order waits or is stretched. */
    public long slack(Task task) {
        long slack = 0;
        for (int step = 0; step < choices.length; step++) {
            slack += ends[step] - starts[step] - task.steps[step].seconds(choices[step]);
            if (task.steps[step].follows) {
                slack += starts[step] - ends[step - 1] - task.steps[step].leastLag;
            }
        }
        return slack;
    }

    /** Takes out every wait and stretch, whether or not it then fits. False if its branches could then collide. */
    public boolean close(Task task) {
        for (int step = 0; step < choices.length; step++) {
            if (task.steps[step].follows) {
                starts[step] = ends[step - 1] + task.steps[step].leastLag;
            }
            ends[step] = starts[step] + task.steps[step].seconds(choices[step]);
        }
        finish(task);
        return !task.hasRivals;
    }

    public void finish(Task task) {
        end = Long.MIN_VALUE;
        for (int step = 0; step < choices.length; step++) {
            end = Math.max(end, ends[step] + task.tail(step));
        }
    }

    boolean overlaps(int step, long from, long to) {
        return starts[step] < to && from < ends[step];
    }

    /** The most of a step's rivals that hold this machine at one moment between two times. */
    int rivalsOn(Task task, int step, int machine, long from, long to) {
        int most = 0;
        for (int rival : task.rivals[step]) {
            if (machine(task, rival) == machine && overlaps(rival, from, to)) {
                long moment = Math.max(from, starts[rival]);
                int others = 0;
                for (int other : task.rivals[step]) {
                    boolean there =
                            other != rival && machine(task, other) == machine && overlaps(other, moment, moment + 1);
                    others += there ? 1 : 0;
                }
                most = Math.max(most, 1 + others);
            }
        }
        return most;
    }

    public int machine(Task task, int step) {
        return task.steps[step].services[choices[step]].machine();
    }

    public long start(int step) {
        return starts[step];
    }

    public long end(int step) {
        return ends[step];
    }

    public Slot copy(Task task) {
        Slot copy = new Slot(task);
        copy.copyFrom(this);
        return copy;
    }

    public int choice(int step) {
        return choices[step];
    }

    /** Call {@link #finish} after the last step. */
    public void set(int step, int choice, long start, long end) {
        choices[step] = choice;
        starts[step] = start;
        ends[step] = end;
    }
}
