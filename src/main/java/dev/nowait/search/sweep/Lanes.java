package dev.nowait.search.sweep;

import dev.nowait.search.run.Ranking;
import dev.nowait.shop.Job;
import dev.nowait.shop.Machine;
import dev.nowait.shop.flexible.FlexibleInstance;
import dev.nowait.shop.flexible.Slot;
import dev.nowait.shop.flexible.Step;
import dev.nowait.shop.flexible.Task;
import dev.nowait.shop.flexible.Timetable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The places on a line's machines: one for a machine, and several for a room. A <b>frontier</b> says for each lane how
 * far it is taken, as the worked time at which a mean job would have to start to find it free. Machines that can stand in
 * for each other are a <b>group</b>. Immutable.
 */
final class Lanes {
    /** A larger room is followed only by so many of its places. */
    private static final int MOST_LANES = 64;

    final WorkClock clock;
    final double meanLength;
    /** For each group, the seconds of work on each of its places. */
    final double[] loads;

    private final FlexibleInstance instance;
    private final int[] groupOf;
    private final int[] places;
    private final int[] firstLane;
    /** For each group, the mean time from a job's start to its last visit there. */
    private final double[] heads;

    Lanes(FlexibleInstance instance, long horizon) {
        this.instance = instance;
        List<Machine> machines = instance.shop().equipment().machines();
        groupOf = groups(instance, machines.size());
        places = new int[Arrays.stream(groupOf).max().orElseThrow() + 1];
        firstLane = new int[machines.size() + 1];
        for (int machine = 0; machine < groupOf.length; machine++) {
            firstLane[machine + 1] = firstLane[machine]
                    + Math.min(MOST_LANES, machines.get(machine).capacity());
            places[groupOf[machine]] += machines.get(machine).capacity();
        }
        loads = new double[places.length];
        heads = new double[places.length];
        double[] stageLoads = new double[instance.shop().stages()];
        int[] visitors = new int[places.length];
        double lengths = 0;
        for (Task task : instance.tasks()) {
            Job job = task.job();
            BitSet visited = new BitSet();
            for (int step = job.steps() - 1; step >= 0; step--) {
                int group = groupOf[task.step(step).service(0).machine()];
                double load = (double) job.seconds(step) / places[group];
                loads[group] += load;
                stageLoads[job.stage(step)] += load;
                if (!visited.get(group)) {
                    visited.set(group);
                    heads[group] += (job.entry(step) - heads[group]) / ++visitors[group];
                }
            }
            lengths += (double) job.length();
        }
        meanLength = Math.max(1, lengths / instance.size());
        int busiest = Ranking.ascending(stageLoads)[stageLoads.length - 1];
        clock = new WorkClock(
                instance.shop().calendar(busiest), horizon, Tuning.WIND_DOWN * meanLength, Tuning.BLUR * meanLength);
    }

    /** Numbers the groups from 0. */
    private static int[] groups(FlexibleInstance instance, int machines) {
        int[] labels = new int[machines];
        Arrays.setAll(labels, machine -> machine);
        for (Task task : instance.tasks()) {
            for (int step = 0; step < task.job().steps(); step++) {
                Step one = task.step(step);
                int label = labels[one.service(0).machine()];
                for (int choice = 1; choice < one.choices(); choice++) {
                    int other = labels[one.service(choice).machine()];
                    for (int machine = 0; other != label && machine < machines; machine++) {
                        labels[machine] = labels[machine] == other ? label : labels[machine];
                    }
                }
            }
        }
        Map<Integer, Integer> numbers = new HashMap<>();
        Arrays.setAll(labels, machine -> Kinship.number(numbers, labels[machine]));
        return labels;
    }

    /** The load of the busiest group, which is above 0. */
    double greatestLoad() {
        return Math.max(1, Arrays.stream(loads).max().orElseThrow());
    }

    /** What a second on each lane costs, if those of the groups have these prices. All together cost 1. */
    double[] prices(double[] ofGroups) {
        double sum = Arrays.stream(ofGroups).sum();
        double[] prices = new double[firstLane[groupOf.length]];
        for (int machine = 0; machine < groupOf.length; machine++) {
            int group = groupOf[machine];
            Arrays.fill(prices, firstLane[machine], firstLane[machine + 1], ofGroups[group] / sum / places[group]);
        }
        return prices;
    }

    /** What a job's own work costs at these prices. */
    double load(Task task, double[] prices) {
        double load = 0;
        for (int step = 0; step < task.job().steps(); step++) {
            load += prices[firstLane[task.step(step).service(0).machine()]]
                    * task.job().seconds(step);
        }
        return load;
    }

    /** The frontier behind the fixed work that is under way, or about to be. */
    double[] firstFrontier() {
        double[] frontier = new double[firstLane[groupOf.length]];
        Timetable fixed = instance.fixed();
        for (int machine = 0; machine < groupOf.length; machine++) {
            double head = heads[groupOf[machine]];
            for (long time = 0, free = 0; time <= free + head; time = fixed.nextChange(machine, time)) {
                if (fixed.freePlaces(machine, time) == 0) {
                    free = fixed.nextChange(machine, time);
                    Arrays.fill(frontier, firstLane[machine], firstLane[machine + 1], clock.worked(free - head));
                }
            }
        }
        return frontier;
    }

    void advance(double[] frontier, Task task, Slot slot) {
        int day = clock.dayOf((double) slot.start());
        for (int step = 0; step < task.job().steps(); step++) {
            int machine = slot.machine(task, step);
            int lane = firstLane[machine];
            for (int other = lane + 1; other < firstLane[machine + 1]; other++) {
                lane = frontier[other] < frontier[lane] ? other : lane;
            }
            double worked = clock.worked(day, slot.end(step) - heads[groupOf[machine]]);
            frontier[lane] = worked > frontier[lane] ? worked : frontier[lane];
        }
    }
}
