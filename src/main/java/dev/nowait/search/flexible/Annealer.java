package dev.nowait.search.flexible;

import dev.nowait.search.run.Budget;
import dev.nowait.shop.flexible.Fitter;
import dev.nowait.shop.flexible.FlexibleInstance;
import dev.nowait.shop.flexible.Slot;
import dev.nowait.shop.flexible.Task;
import dev.nowait.shop.flexible.Timetable;
import java.util.SplittableRandom;

/**
 * The local search of a flexible line. Every move takes some jobs out of the plan and fits them in again in another
 * order. One that loses a little is still taken, ever less often as the box runs out. Not thread-safe.
 */
final class Annealer implements LocalSearch {
    private final SlotPlan best;

    private final FlexibleInstance instance;
    private final Task[] tasks;
    private final Guide guide;
    private final MovedJobs moved;
    private final Timetable timetable;
    /** A copy, since restoring it is quicker than undoing a run. */
    private final Timetable saved;

    private boolean savedIsCurrent;
    private final Fitter fitter;
    private final SplittableRandom random;
    private final Refit refit;
    private final Slot[] spare;
    private final boolean[] out;
    private final long[] hopedEnds;
    private final SlotPlan plan;
    private double energy;
    private long bestValue;
    private long bestTieBreak;
    private long fits;

    /** Works on this plan, whose slots the decoder's timetable must hold at each run. */
    Annealer(
            FlexibleInstance instance,
            Guide guide,
            MovedJobs moved,
            ListDecoder decoder,
            SlotPlan plan,
            SplittableRandom random) {
        this.instance = instance;
        this.guide = guide;
        this.moved = moved;
        this.plan = plan;
        this.random = random;
        timetable = decoder.timetable;
        saved = timetable.copy();
        fitter = decoder.fitter;
        tasks = instance.tasks().toArray(new Task[0]);
        refit = new Refit(plan, guide, random);
        spare = instance.newSlots();
        out = new boolean[spare.length];
        hopedEnds = new long[spare.length];
        best = new SlotPlan(instance, guide);
    }

    @Override
    public Slot[] best() {
        return best.slots;
    }

    @Override
    public long movesPriced() {
        return fits;
    }

    @Override
    public void run(long fitsWanted, double progress, Budget budget) {
        double temperature = guide.temperature(progress);
        plan.movesCost = moved.cost(plan.slots);
        energy = guide.of(plan.slots) + plan.movesCost;
        savedIsCurrent = false;
        bestValue = Long.MAX_VALUE;
        noteIfBest();
        for (long end = fits + fitsWanted; fits < end && !budget.isOver(); ) {
            refit.draw(progress);
            if (tryRefit(energy - temperature * Math.log(1 - random.nextDouble()))) {
                refit.updateList();
                noteIfBest();
                assert Math.abs(guide.of(plan.slots) + moved.cost(plan.slots) - energy) <= 1e-9 * (1 + energy)
                        : "a move was priced wrongly";
            }
        }
    }

    /** Keeps the move if the plan then costs no more than the limit. */
    private boolean tryRefit(double limit) {
        int[] jobs = refit.jobs;
        if (refit.isRun() && !savedIsCurrent) {
            saved.copyFrom(timetable);
            savedIsCurrent = true;
        }
        for (int index = refit.count - 1; index >= 0; index--) {
            timetable.remove(tasks[jobs[index]], plan.slots[jobs[index]]);
            out[jobs[index]] = true;
            hopedEnds[jobs[index]] = hopedEnd(jobs[index], refit.notBefore[index], refit.isRun() && index > 0);
        }
        double terms = 0;
        long last = 0;
        for (int job = 0; job < tasks.length; job++) {
            long end = out[job] ? hopedEnds[job] : plan.slots[job].end();
            terms += guide.term(job, end);
            last = Math.max(last, end);
            out[job] = false;
        }
        int placed = 0;
        double reached = terms;
        while (placed < refit.count && reached <= limit) {
            int job = jobs[placed];
            fits++;
            long latestEnd =
                    guide.isMakespan() ? (long) (limit - terms) : guide.latestEnd(job, hopedEnds[job], limit - terms);
            if (!fitter.fit(tasks[job], refit.notBefore[placed], latestEnd, refit.manners[placed], spare[job])) {
                break;
            }
            exchange(job);
            timetable.book(tasks[job], plan.slots[job]);
            placed++;
            terms += guide.term(job, plan.slots[job].end()) - guide.term(job, hopedEnds[job]);
            last = Math.max(last, plan.slots[job].end());
            reached = guide.isMakespan() ? terms + last : terms;
        }
        if (placed == refit.count) {
            reached = guide.of(plan.slots);
        }
        if (placed == refit.count && reached <= limit && keepsChangeovers()) {
            long movesCost = moved.cost(plan.slots);
            if (reached + movesCost <= limit) {
                savedIsCurrent = false;
                plan.movesCost = movesCost;
                energy = reached + movesCost;
                return true;
            }
        }
        undo(placed);
        return false;
    }

    /** The spare slots are those that the jobs have just left. */
    private boolean keepsChangeovers() {
        boolean sound = true;
        for (int index = 0; sound && index < refit.count; index++) {
            sound = timetable.hasChangeoversBehind(tasks[refit.jobs[index]], spare[refit.jobs[index]]);
        }
        return sound;
    }

    private void undo(int placed) {
        if (refit.isRun()) {
            for (int index = 0; index < placed; index++) {
                exchange(refit.jobs[index]);
            }
            timetable.copyFrom(saved);
            return;
        }
        for (int index = placed - 1; index >= 0; index--) {
            timetable.remove(tasks[refit.jobs[index]], plan.slots[refit.jobs[index]]);
            exchange(refit.jobs[index]);
        }
        for (int index = 0; index < refit.count; index++) {
            timetable.book(tasks[refit.jobs[index]], plan.slots[refit.jobs[index]]);
        }
    }

    private void exchange(int job) {
        Slot other = spare[job];
        spare[job] = plan.slots[job];
        plan.slots[job] = other;
    }

    /** A job that only closes up behind others is not expected to gain much. */
    private long hopedEnd(int job, long notBefore, boolean closesUp) {
        long soonest = Math.max(notBefore, tasks[job].job().release())
                + tasks[job].job().length();
        return closesUp ? Math.max(soonest, plan.slots[job].end() - (long) (Tuning.HOPE * guide.grain)) : soonest;
    }

    private void noteIfBest() {
        long value = instance.goal().fixedValue();
        long tieBreak = 0;
        for (int job = 0; job < tasks.length; job++) {
            value = instance.objective().add(value, tasks[job].job(), plan.slots[job].end());
            tieBreak = instance.objective().addTieBreak(tieBreak, tasks[job].job(), plan.slots[job].end());
        }
        value += plan.movesCost;
        if (value < bestValue || (value == bestValue && tieBreak < bestTieBreak)) {
            bestValue = value;
            bestTieBreak = tieBreak;
            best.copyFrom(plan);
        }
    }
}
