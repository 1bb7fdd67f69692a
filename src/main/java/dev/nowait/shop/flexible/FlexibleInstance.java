package dev.nowait.shop.flexible;

import dev.nowait.shop.Cost;
import dev.nowait.shop.Feature;
import dev.nowait.shop.Goal;
import dev.nowait.shop.Objective;
import dev.nowait.shop.Shop;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * A problem on a flexible line. A plan is one slot for each task.
 *
 * @param fixed the machines with all started and frozen work; copy it before booking
 * @param tasks the free orders, in order of arrival
 */
public record FlexibleInstance(Timetable fixed, List<Task> tasks, Goal goal) {
    public FlexibleInstance {
        tasks = List.copyOf(tasks);
    }

    public int size() {
        return tasks.size();
    }

    public Shop shop() {
        return fixed.shop().shop();
    }

    public Slot[] newSlots() {
        Slot[] slots = new Slot[size()];
        Arrays.setAll(slots, job -> new Slot(tasks.get(job)));
        return slots;
    }

    /** Without prices. */
    public Cost cost(Slot[] slots) {
        Cost cost = goal.opening();
        for (int job = 0; job < slots.length; job++) {
            cost = cost.plus(goal.objective(), tasks.get(job).job, slots[job].end);
        }
        return cost;
    }

    /** This engine supports only the objectives that a line can choose. */
    public Objective objective() {
        return (Objective) goal.objective();
    }

    public Set<Feature> features() {
        return shop().features(tasks.stream().map(Task::job).toList(), goal);
    }

    /** When the last of these slots ends. */
    public static long end(Slot[] slots) {
        return Arrays.stream(slots).mapToLong(Slot::end).max().orElse(0);
    }
}
