package dev.nowait.search.flexible;

import dev.nowait.shop.Cost;
import dev.nowait.shop.flexible.FlexibleInstance;
import dev.nowait.shop.flexible.Slot;
import java.util.Map;

/** What a plan's departures from the previous one cost: another place in the order of starts, or another machine. Not thread-safe. */
public final class MovedJobs {
    private final FlexibleInstance instance;
    private final Map<Integer, Slot> previous;
    private final int[] jobs;
    private final Slot[] previousSlots;
    private final int[] byStart;
    private final int[] unchanged;

    /** The previous plan had these slots, in this order. */
    public MovedJobs(FlexibleInstance instance, Map<Integer, Slot> previous) {
        this.instance = instance;
        this.previous = previous;
        jobs = new int[previous.size()];
        previousSlots = new Slot[instance.size()];
        byStart = new int[jobs.length];
        unchanged = new int[jobs.length];
        int count = 0;
        for (Map.Entry<Integer, Slot> kept : previous.entrySet()) {
            jobs[count++] = kept.getKey();
            previousSlots[kept.getKey()] = kept.getValue();
        }
    }

    /** The jobs of the previous plan, in its order; none if a move costs nothing. */
    public int[] previousOrder() {
        return instance.goal().hasPrices() ? jobs.clone() : new int[0];
    }

    public Slot previousSlot(int job) {
        return previousSlots[job];
    }

    public MovedJobs forAnotherThread() {
        return new MovedJobs(instance, previous);
    }

    public long cost(Slot[] slots) {
        if (!instance.goal().hasPrices()) {
            return 0;
        }
        System.arraycopy(jobs, 0, byStart, 0, jobs.length);
        SlotPlan.sortByStart(byStart, slots);
        int count = 0;
        for (int job : byStart) {

            unchanged[count] = job;
            count += previousSlots[job].usesSameMachines(slots[job]) ? 1 : 0;
        }
        return instance.goal().moveCost().of(unchanged, count, byStart);
    }

    /** The objective and the cost of the moves together. */
    public Cost total(Slot[] slots) {
        return instance.cost(slots).plusPrices(cost(slots));
    }
}
