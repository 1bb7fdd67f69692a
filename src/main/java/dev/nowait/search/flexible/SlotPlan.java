package dev.nowait.search.flexible;

import dev.nowait.search.genetic.Individual;
import dev.nowait.search.run.Ranking;
import dev.nowait.shop.flexible.FlexibleInstance;
import dev.nowait.shop.flexible.Slot;

/** A flexible line's plan as a member of a population: a slot for each job, and the order in which they got them. */
public final class SlotPlan implements Individual<SlotPlan> {
    final Slot[] slots;
    final int[] list;
    long movesCost;

    private final Guide guide;

    SlotPlan(FlexibleInstance instance, Guide guide) {
        this.guide = guide;
        slots = instance.newSlots();
        list = new int[slots.length];
    }

    @Override
    public void copyFrom(SlotPlan other) {
        take(other.slots);
        System.arraycopy(other.list, 0, list, 0, list.length);
        movesCost = other.movesCost;
    }

    void take(Slot[] others) {
        for (int job = 0; job < slots.length; job++) {
            slots[job].copyFrom(others[job]);
        }
    }

    @Override
    public boolean isBetterThan(SlotPlan other) {
        return guide.of(slots) + movesCost < guide.of(other.slots) + other.movesCost;
    }

    /** The jobs that do not even overlap their times in the other plan by half. */
    @Override
    public int distanceTo(SlotPlan other) {
        int distance = 0;
        for (int job = 0; job < slots.length; job++) {
            long apart = Math.abs(slots[job].start() - other.slots[job].start());
            distance += 2 * apart > slots[job].end() - slots[job].start() ? 1 : 0;
        }
        return distance;
    }

    public static int[] byStart(Slot[] slots) {
        double[] starts = new double[slots.length];
        for (int job = 0; job < starts.length; job++) {
            starts[job] = (double) slots[job].start();
        }
        return Ranking.ascending(starts);
    }

    /** Sorts jobs by start, quickly if they nearly are. Equal ones keep their order. */
    static void sortByStart(int[] jobs, Slot[] slots) {
        for (int next = 1; next < jobs.length; next++) {
            int job = jobs[next];
            int place = next;
            for (; place > 0 && slots[jobs[place - 1]].start() > slots[job].start(); place--) {
                jobs[place] = jobs[place - 1];
            }
            jobs[place] = job;
        }
    }
}
