package dev.nowait.search.sweep;

import dev.nowait.search.flexible.Guide;
import dev.nowait.search.flexible.SlotPlan;
import dev.nowait.search.run.Ranking;
import dev.nowait.shop.Lag;
import dev.nowait.shop.flexible.Slot;
import dev.nowait.shop.flexible.Task;
import java.nio.LongBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Which jobs are alike. <b>Twins</b> could take each other's slots. Jobs of one <b>kind</b> have the same family, weight,
 * waits and machines, as a product does in different quantities. Immutable.
 */
final class Kinship {
    /** A twin is offered the slots of so many others. */
    private static final int REACH = 30;

    /** For each job, a number that it shares with its twins of the same weight; and one that it shares with its kind. */
    final int[] equalOf;

    final int[] kindOf;
    final int kinds;
    private final List<Task> tasks;
    private final int[] twinOf;

    Kinship(List<Task> tasks) {
        this.tasks = tasks;
        twinOf = new int[tasks.size()];
        equalOf = new int[tasks.size()];
        kindOf = new int[tasks.size()];
        Map<LongBuffer, Integer> shapes = new HashMap<>();
        Map<Long, Integer> equals = new HashMap<>();
        Map<Long, Integer> kindNumbers = new HashMap<>();
        for (int index = 0; index < tasks.size(); index++) {
            Task task = tasks.get(index);
            twinOf[index] = number(shapes, task.shape());
            equalOf[index] = number(
                    equals, (long) twinOf[index] << Integer.SIZE | task.job().weight());
            kindOf[index] = number(kindNumbers, kind(task));
        }
        kinds = kindNumbers.size();
    }

    /** Two kinds that share this by chance are only tried less often. */
    private static long kind(Task task) {
        long kind = task.job().family() * 1_000_003L + task.job().weight();
        for (int step = 0; step < task.job().steps(); step++) {
            kind = kind * 31 + task.step(step).machines().hashCode();
            for (Lag lag : task.job().routing().lags(step)) {
                kind = kind * 31 + lag.most();
            }
        }
        return kind;
    }

    /** Numbers keys from 0, as they come. */
    static <K> int number(Map<K, Integer> numbers, K key) {
        Integer known = numbers.putIfAbsent(key, numbers.size());
        return known == null ? numbers.size() - 1 : known;
    }

    /** Lets twins exchange their slots for as long as that pays. No machine notices, so nothing is fitted. */
    void exchangeTwins(Slot[] slots, Guide guide) {
        double[] keys = new double[slots.length];
        int[] byStart = SlotPlan.byStart(slots);
        for (int place = 0; place < keys.length; place++) {
            keys[byStart[place]] = (double) twinOf[byStart[place]] * keys.length + place;
        }
        int[] jobs = Ranking.ascending(keys);
        for (boolean more = true; more; ) {
            more = false;
            for (int first = 0; first < jobs.length; first++) {
                int last = Math.min(jobs.length - 1, first + REACH);
                for (int second = first + 1; second <= last && twinOf[jobs[second]] == twinOf[jobs[first]]; second++) {
                    if (exchanges(jobs[first], jobs[second], slots, guide)) {
                        int job = jobs[first];
                        jobs[first] = jobs[second];
                        jobs[second] = job;
                        more = true;
                    }
                }
            }
        }
    }

    private boolean exchanges(int one, int other, Slot[] slots, Guide guide) {
        Slot early = slots[one];
        Slot late = slots[other];
        double now = guide.term(one, early.end()) + guide.term(other, late.end());
        boolean pays = tasks.get(other).job().release() <= early.start()
                && guide.term(one, late.end()) + guide.term(other, early.end()) < now * (1 - 1e-12);
        if (pays) {
            slots[one] = late;
            slots[other] = early;
        }
        return pays;
    }
}
