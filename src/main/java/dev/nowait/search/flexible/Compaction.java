package dev.nowait.search.flexible;

import dev.nowait.search.run.Budget;
import dev.nowait.shop.Objective;
import dev.nowait.shop.flexible.FlexibleInstance;
import dev.nowait.shop.flexible.Manner;
import dev.nowait.shop.flexible.ShapeFitter;
import dev.nowait.shop.flexible.Slot;
import dev.nowait.shop.flexible.Task;
import java.util.ArrayList;
import java.util.List;

/**
 * Tidies a finished plan. One job after another takes a slot that is better for the objective, or as good with less
 * waiting and stretching, or as good in both and earlier.
 */
public final class Compaction {
    private static final int LATER_GAPS = 16;

    private final FlexibleInstance instance;
    private final MovedJobs moved;
    private final Slot[] slots;
    private final ListDecoder decoder;
    private final ShapeFitter shapes;
    private final long makespan;

    private Compaction(FlexibleInstance instance, MovedJobs moved, Slot[] slots, Budget budget) {
        this.instance = instance;
        this.moved = moved;
        this.slots = slots;
        decoder = new ListDecoder(instance, budget);
        shapes = new ShapeFitter(decoder.timetable);
        makespan = instance.objective() == Objective.MAKESPAN
                ? instance.cost(slots).value()
                : 0;
    }

    /** Replaces slots in the array until no job gains, or a few milliseconds have passed. */
    public static void run(FlexibleInstance instance, MovedJobs moved, Slot[] slots, Budget search) {
        Budget budget = search.followedBy(Tuning.COMPACTION);
        Budget.Allowance allowance = budget.allow(1);
        int[] list = SlotPlan.byStart(slots);
        Compaction compaction = new Compaction(instance, moved, slots, budget);
        compaction.decoder.decode(list, list.length, slots);
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int place = 0; place < list.length && allowance.spend(20_000); place++) {
                changed |= compaction.improve(list[place], ListDecoder.notBefore(list, place, Tuning.LOOK_BACK, slots));
            }
        }
    }

    private boolean improve(int job, long notBefore) {
        Task task = instance.tasks().get(job);
        Slot before = slots[job];
        Slot closed = before.copy(task);
        long latestEnd = Math.max(makespan, before.end());
        List<Slot> candidates = new ArrayList<>();
        Slot slot = new Slot(task);
        decoder.timetable.remove(task, before);
        if (decoder.fitter.fit(task, notBefore, latestEnd, Manner.PLAIN, slot)) {
            candidates.add(slot.copy(task));
        }
        if (closed.close(task) && shapes.fit(task, closed, notBefore, latestEnd, slot)) {
            candidates.add(slot.copy(task));
        }
        // One whose family shortens a changeover cannot leave its neighbours, so later gaps are tried too.
        long from = notBefore;
        for (int tries = decoder.timetable.hasChangeoversBehind(task, before) ? 1 : LATER_GAPS;
                tries > 0 && shapes.fit(task, before, from, latestEnd, slot);
                tries--) {
            candidates.add(slot.copy(task));
            from = Math.max(slot.start() + 1, slot.end(0));
        }
        if (shapes.fit(task, before, Math.max(notBefore, 2 * before.start() - before.end() - 1), latestEnd, slot)) {
            candidates.add(slot);
        }
        decoder.timetable.book(task, before);
        for (Slot candidate : candidates) {
            if (isBetter(task, candidate, slots[job])) {
                tryOut(job, candidate);
            }
        }
        return slots[job] != before;
    }

    private boolean isBetter(Task task, Slot one, Slot other) {
        int byObjective = Long.compare(Math.max(makespan, one.end()), Math.max(makespan, other.end()));
        int bySlack = Long.compare(one.slack(task), other.slack(task));
        return (byObjective != 0 ? byObjective : bySlack != 0 ? bySlack : Long.compare(one.end(), other.end())) < 0;
    }

    private void tryOut(int job, Slot candidate) {
        Slot before = slots[job];
        long movesCost = moved.cost(slots);
        replace(job, candidate);
        if (!decoder.timetable.hasChangeoversBehind(instance.tasks().get(job), before)
                || moved.cost(slots) > movesCost) {
            replace(job, before);
        }
    }

    private void replace(int job, Slot slot) {
        decoder.timetable.remove(instance.tasks().get(job), slots[job]);
        decoder.timetable.book(instance.tasks().get(job), slot);
        slots[job] = slot;
    }
}
