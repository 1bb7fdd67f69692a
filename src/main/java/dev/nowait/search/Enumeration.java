package dev.nowait.search;

import dev.nowait.search.Budget.Allowance;
import dev.nowait.shop.Criterion;
import dev.nowait.shop.Floor;
import dev.nowait.shop.Instance;
import dev.nowait.shop.Job;
import dev.nowait.shop.Objective;

/** Tries every sequence of a small book by the full rules, leaving out only those that cannot beat the incumbent. */
final class Enumeration {
    static final int MOST_JOBS = 13;

    private final Instance instance;
    private final Criterion criterion;
    private final Incumbent incumbent;
    private final Allowance allowance;
    private final int[] sequence;
    private final Floor[] floors;

    private Enumeration(Instance instance, Incumbent incumbent, Allowance allowance) {
        this.instance = instance;
        this.incumbent = incumbent;
        this.allowance = allowance;
        criterion = instance.criterion();
        sequence = incumbent.sequence().clone();
        floors = new Floor[sequence.length + 1];
        for (int placed = 0; placed < floors.length; placed++) {
            floors[placed] = instance.floor().copy();
        }
    }

    /** Marks the incumbent unbeatable, unless the allowance ends first. */
    static void run(Instance instance, Incumbent incumbent, Allowance allowance) {
        if (new Enumeration(instance, incumbent, allowance).extend(0, 0, 0)) {
            incumbent.markUnbeatable();
        }
    }

    private boolean extend(int placed, long value, long tieBreak) {
        if (!mayWin(placed, value, tieBreak)) {
            return true;
        }
        if (placed == sequence.length) {
            incumbent.offer(sequence);
            return true;
        }
        Floor floor = floors[placed + 1];
        for (int next = placed; next < sequence.length; next++) {
            swap(placed, next);
            Job job = instance.jobs().get(sequence[placed]);
            floor.copyFrom(floors[placed]);
            long end = floor.place(job) + job.length();
            if (!allowance.spend((5L + job.steps()) * (4 + 2L * (sequence.length - placed)))
                    || !extend(placed + 1, criterion.add(value, job, end), criterion.addTieBreak(tieBreak, job, end))) {
                return false;
            }
            swap(placed, next);
        }
        return true;
    }

    /** The built-in objectives ignore the order of their terms, so the jobs to come can count at their best ends. */
    private boolean mayWin(int placed, long value, long tieBreak) {
        long valueAtBest = value;
        long tieBreakAtBest = tieBreak;
        for (int next = placed; criterion instanceof Objective && next < sequence.length; next++) {
            Job job = instance.jobs().get(sequence[next]);
            long end = floors[placed].startAtBest(job) + job.length();
            valueAtBest = criterion.add(valueAtBest, job, end);
            tieBreakAtBest = criterion.addTieBreak(tieBreakAtBest, job, end);
        }
        return incumbent.isBeatenBy(valueAtBest, tieBreakAtBest);
    }

    private void swap(int one, int other) {
        int job = sequence[one];
        sequence[one] = sequence[other];
        sequence[other] = job;
    }
}
