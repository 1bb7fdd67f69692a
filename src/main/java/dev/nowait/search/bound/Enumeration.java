package dev.nowait.search.bound;

import static dev.nowait.shop.Feature.CHANGEOVERS;
import static dev.nowait.shop.Feature.FLOWTIME;
import static dev.nowait.shop.Feature.MAKESPAN;
import static dev.nowait.shop.Feature.MOVE_COST;
import static dev.nowait.shop.Feature.OTHER_CRITERION;
import static dev.nowait.shop.Feature.STOPS;
import static dev.nowait.shop.Feature.TARDINESS;

import dev.nowait.search.flow.BestSequence;
import dev.nowait.search.run.Budget.Allowance;
import dev.nowait.shop.Criterion;
import dev.nowait.shop.Feature;
import dev.nowait.shop.Floor;
import dev.nowait.shop.Instance;
import dev.nowait.shop.Job;
import dev.nowait.shop.Objective;
import java.util.Arrays;
import java.util.Set;

/** Tries every sequence of a small book by the full rules, leaving out only those that cannot beat the incumbent. */
final class Enumeration implements Bound {
    private static final int MOST_JOBS = 13;

    private final Instance instance;
    private final Criterion criterion;
    private final BestSequence incumbent;
    private int[] sequence = {};
    private Floor[] floors = {};

    Enumeration(BestSequence incumbent) {
        instance = incumbent.instance();
        this.incumbent = incumbent;
        criterion = instance.criterion();
    }

    /** Only on a flow line is every plan a sequence, timed as early as it can be. */
    @Override
    public Set<Feature> supports() {
        return Set.of(CHANGEOVERS, STOPS, FLOWTIME, MAKESPAN, TARDINESS, OTHER_CRITERION, MOVE_COST);
    }

    @Override
    public boolean suits() {
        return instance.size() <= MOST_JOBS;
    }

    /** Marks the incumbent unbeatable, unless the allowance ends first. */
    @Override
    public void advance(Allowance allowance) {
        sequence = incumbent.plan().clone();
        floors = new Floor[sequence.length + 1];
        Arrays.setAll(floors, placed -> instance.floor().copy());
        if (extend(0, instance.goal().fixedValue(), 0, allowance)) {
            incumbent.markUnbeatable();
        }
    }

    private boolean extend(int placed, long value, long tieBreak, Allowance allowance) {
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
                    || !extend(
                            placed + 1,
                            criterion.add(value, job, end),
                            criterion.addTieBreak(tieBreak, job, end),
                            allowance)) {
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
