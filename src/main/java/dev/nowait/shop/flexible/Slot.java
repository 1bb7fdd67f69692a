package dev.nowait.shop.flexible;

import java.util.Arrays;

/** The machines and times of one routing's steps, in seconds after the plan's start. Searches overwrite slots. */
public final class Slot {
    final int[] choices;
    final long[] starts;
    final long[] ends;
    long end;

    public Slot(Routing routing) {
        choices = new int[routing.steps.length];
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
    public long slack(Routing routing) {
        long slack = 0;
        for (int step = 0; step < choices.length; step++) {
            slack += ends[step] - starts[step] - routing.steps[step].seconds(choices[step]);
            if (step > 0 && routing.steps[step].offset == Step.FOLLOWS) {
                slack += starts[step] - ends[step - 1] - routing.steps[step - 1].transfer;
            }
        }
        return slack;
    }

    /** Takes out every wait and stretch, whether or not it then fits. False if its branches could then collide. */
    public boolean close(Routing routing) {
        for (int step = 0; step < choices.length; step++) {
            if (step > 0 && routing.steps[step].offset == Step.FOLLOWS) {
                starts[step] = ends[step - 1] + routing.steps[step - 1].transfer;
            }
            ends[step] = starts[step] + routing.steps[step].seconds(choices[step]);
        }
        finish(routing);
        return !routing.hasRivals;
    }

    void finish(Routing routing) {
        end = Long.MIN_VALUE;
        for (int step = 0; step < choices.length; step++) {
            end = Math.max(end, ends[step] + routing.steps[step].transfer);
        }
    }

    boolean overlaps(int step, long from, long to) {
        return starts[step] < to && from < ends[step];
    }

    /** The most of a step's rivals that hold this machine at one moment between two times. */
    int rivalsOn(Routing routing, int step, int machine, long from, long to) {
        int most = 0;
        for (int rival : routing.rivals[step]) {
            if (machine(routing, rival) == machine && overlaps(rival, from, to)) {
                long moment = Math.max(from, starts[rival]);
                int others = 0;
                for (int other : routing.rivals[step]) {
                    boolean there =
                            other != rival && machine(routing, other) == machine && overlaps(other, moment, moment + 1);
                    others += there ? 1 : 0;
                }
                most = Math.max(most, 1 + others);
            }
        }
        return most;
    }

    int machine(Routing routing, int step) {
        return routing.steps[step].services[choices[step]].machine();
    }
}
