package dev.nowait.search.flexible;

import dev.nowait.search.run.Budget;
import dev.nowait.search.run.Ranking;
import dev.nowait.shop.Objective;
import dev.nowait.shop.flexible.Fitter;
import dev.nowait.shop.flexible.FlexibleInstance;
import dev.nowait.shop.flexible.Routing;
import dev.nowait.shop.flexible.ShapeFitter;
import dev.nowait.shop.flexible.Slot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Tidies a finished plan. One job after another takes a slot that is better for the objective, or as good with less
 * waiting and stretching, or as good in both and earlier.
 */
public final class Compaction {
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
        double[] starts = new double[slots.length];
        Arrays.setAll(starts, job -> (double) slots[job].start());
        int[] list = Ranking.ascending(starts);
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
        Routing routing = instance.routings().get(job);
        Slot before = slots[job];
        Slot closed = new Slot(routing);
        closed.copyFrom(before);
        long latestEnd = Math.max(makespan, before.end());
        List<Slot> candidates = new ArrayList<>();
        decoder.timetable.remove(routing, before);
        for (int way = 0; way < 3; way++) {
            Slot slot = new Slot(routing);
            boolean fits = switch (way) {
                case 0 -> decoder.fitter.fit(routing, notBefore, latestEnd, Fitter.PLAIN, slot);
                case 1 -> shapes.fit(routing, before, notBefore, latestEnd, slot);
                default -> closed.close(routing) && shapes.fit(routing, closed, notBefore, latestEnd, slot);
            };
            if (fits) {
                candidates.add(slot);
            }
        }
        decoder.timetable.book(routing, before);
        for (Slot candidate : candidates) {
            if (isBetter(routing, candidate, slots[job])) {
                tryOut(job, candidate);
            }
        }
        return slots[job] != before;
    }

    private boolean isBetter(Routing routing, Slot one, Slot other) {
        int byObjective = Long.compare(Math.max(makespan, one.end()), Math.max(makespan, other.end()));
        int bySlack = Long.compare(one.slack(routing), other.slack(routing));
        return (byObjective != 0 ? byObjective : bySlack != 0 ? bySlack : Long.compare(one.end(), other.end())) < 0;
    }

    private void tryOut(int job, Slot candidate) {
        Slot before = slots[job];
        long movesCost = moved.cost(slots);
        replace(job, candidate);
        if (!decoder.timetable.checkChangeovers() || moved.cost(slots) > movesCost) {
            replace(job, before);
        }
    }

    private void replace(int job, Slot slot) {
        decoder.timetable.remove(instance.routings().get(job), slots[job]);
        decoder.timetable.book(instance.routings().get(job), slot);
        slots[job] = slot;
    }
}
