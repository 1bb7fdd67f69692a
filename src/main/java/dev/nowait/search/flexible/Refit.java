package dev.nowait.search.flexible;

import dev.nowait.shop.flexible.Manner;
import dev.nowait.shop.flexible.Slot;
import java.util.Arrays;
import java.util.SplittableRandom;

/** One move: the jobs to take out, in the order in which they go back, and how each is to be fitted. Not thread-safe. */
final class Refit {
    final int[] jobs;
    final long[] notBefore;
    final Manner[] manners;
    int count;

    private final SlotPlan plan;
    private final Guide guide;
    private final SplittableRandom random;
    private final int size;

    /** Where in the list the jobs stood, if they are one run of it; else -1. */
    private int runStart;

    Refit(SlotPlan plan, Guide guide, SplittableRandom random) {
        this.plan = plan;
        this.guide = guide;
        this.random = random;
        size = plan.list.length;
        jobs = new int[size];
        notBefore = new long[size];
        manners = new Manner[size];
    }

    boolean isRun() {
        return runStart >= 0;
    }

    void draw(double progress) {
        double share = isSmall()
                ? 0.5
                : guide.isPacking()
                        ? (progress < Tuning.PACKING_UNTIL ? 1 : Tuning.LAST_RUN_RATE)
                        : Tuning.RUNS_PER_ROUND / size;
        if (size > 1 && random.nextDouble() < share) {
            drawRun();
        } else {
            drawFew();
        }
    }

    /** A run of the list in which one job has moved, or two have changed places. All behind them can close up. */
    private void drawRun() {
        runStart = random.nextInt(size - 1);
        count = Math.min(size - runStart, Tuning.LONGEST_RUN);
        System.arraycopy(plan.list, runStart, jobs, 0, count);
        int other = 1 + random.nextInt(count - 1);
        int first = jobs[0];
        switch (random.nextInt(3)) {
            case 0 -> {
                jobs[0] = jobs[other];
                jobs[other] = first;
            }
            case 1 -> {
                System.arraycopy(jobs, 1, jobs, 0, other);
                jobs[other] = first;
            }
            default -> {
                int job = jobs[other];
                System.arraycopy(jobs, 0, jobs, 1, other);
                jobs[0] = job;
            }
        }
        Arrays.fill(notBefore, 0, count, earliestNear(runStart));
        Arrays.fill(manners, 0, count, Manner.PLAIN);
        vary(0, isSmall() ? Tuning.SMALL_DELAY_RATE : Tuning.RUN_DELAY_RATE);
    }

    /** A few jobs that run at about the same time, and perhaps one from late in the plan. All others stay. */
    private void drawFew() {
        runStart = -1;
        count = 0;
        int centre = random.nextInt(size);
        int from = Math.max(0, centre - Tuning.NEARBY / 2);
        int to = Math.min(size, centre + Tuning.NEARBY / 2 + 1);
        if (random.nextDouble() < Tuning.LATE_RATE) {
            add(guide.isMakespan() ? lateJob() : plan.list[random.nextInt(centre, size)]);
        }
        Slot around = plan.slots[plan.list[centre]];
        long time = around.start() + (long) (random.nextDouble() * (around.end() - around.start()));
        long reach = (long) (Tuning.REACH * guide.grain);
        int wanted = count + 1 + random.nextInt(Tuning.MOST_REMOVED);
        add(plan.list[centre]);
        for (int draw = 0; draw < 8 * Tuning.MOST_REMOVED && count < wanted; draw++) {
            int job = guide.isPacking() ? random.nextInt(size) : plan.list[random.nextInt(from, to)];
            if (!guide.isPacking()
                    || (plan.slots[job].start() < time + reach && plan.slots[job].end() > time - reach)) {
                add(job);
            }
        }
        long earliest = earliestNear(from);
        for (int index = 0; index < count; index++) {
            notBefore[index] = earliest;
            manners[index] = Manner.PLAIN;
            vary(index, isSmall() ? Tuning.SMALL_DELAY_RATE : Tuning.DELAY_RATE);
        }
    }

    private boolean isSmall() {
        return size <= Tuning.NEARBY;
    }

    private long earliestNear(int place) {
        return guide.isPacking() ? 0 : ListDecoder.notBefore(plan.list, place, Tuning.NEAR_LOOK_BACK, plan.slots);
    }

    private int lateJob() {
        int latest = random.nextInt(size);
        for (int draw = 0; draw < size / 5; draw++) {
            int job = random.nextInt(size);
            latest = plan.slots[job].end() > plan.slots[latest].end() ? job : latest;
        }
        return latest;
    }

    private void add(int job) {
        for (int index = 0; index < count; index++) {
            if (jobs[index] == job) {
                return;
            }
        }
        jobs[count++] = job;
    }

    /** The earliest slot is not always the best one: a job may have to let another pass, or leave it a machine. */
    private void vary(int index, double delayRate) {
        if (random.nextDouble() < delayRate) {
            Slot slot = plan.slots[jobs[index]];
            Slot near = random.nextBoolean() ? slot : plan.slots[jobs[random.nextInt(count)]];
            double reach = random.nextBoolean() ? guide.grain : (double) (slot.end() - slot.start());
            notBefore[index] = near.start() + (long) ((random.nextDouble() - 0.3) * random.nextDouble() * 2 * reach);
        }
        if (random.nextDouble() < (isSmall() ? Tuning.SMALL_VARIANT_RATE : Tuning.VARIANT_RATE)) {
            manners[index] = random.nextInt(4) == 0
                    ? Manner.UNTRIMMED
                    : new Manner(false, random.nextBoolean(), random.nextInt(), null);
        }
    }

    /** Makes the plan's list agree with this move, once it has been taken. */
    void updateList() {
        if (runStart >= 0) {
            System.arraycopy(jobs, 0, plan.list, runStart, count);
        }
        if (!guide.isPacking() || (isSmall() && runStart < 0 && random.nextBoolean())) {
            SlotPlan.sortByStart(plan.list, plan.slots);
        }
    }
}
