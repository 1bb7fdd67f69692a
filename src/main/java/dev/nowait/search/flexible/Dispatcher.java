package dev.nowait.search.flexible;

import dev.nowait.search.run.Budget;
import dev.nowait.search.run.Ranking;
import dev.nowait.shop.Job;
import dev.nowait.shop.flexible.FlexibleInstance;
import dev.nowait.shop.flexible.Manner;
import dev.nowait.shop.flexible.Slot;
import dev.nowait.shop.flexible.Task;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Builds first plans. The jobs wait in an order of priority, and of the first few, the one that can start soonest goes
 * next. Not thread-safe.
 */
final class Dispatcher {
    private final FlexibleInstance instance;
    private final Guide guide;
    private final ListDecoder decoder;
    private final Budget budget;

    Dispatcher(FlexibleInstance instance, Guide guide, ListDecoder decoder, Budget budget) {
        this.instance = instance;
        this.guide = guide;
        this.decoder = decoder;
        this.budget = budget;
    }

    /** With no noise, the same plan each time. */
    void build(SlotPlan plan, double noise, SplittableRandom random) {
        double[] keys = new double[instance.size()];
        for (int job = 0; job < keys.length; job++) {
            keys[job] = priority(job) * (1 + noise * (random.nextDouble() - 0.5));
        }
        int[] waiting = Ranking.ascending(keys);
        decoder.timetable.copyFrom(instance.fixed());
        int place = 0;
        for (long clock = 0;
                place < waiting.length && (waiting.length <= Tuning.LOOK_BACK || !budget.isOver());
                place++) {
            int chosen = choose(waiting, place, clock, plan.slots);
            int job = waiting[chosen];
            System.arraycopy(waiting, place, waiting, place + 1, chosen - place);
            waiting[place] = job;
            decoder.timetable.book(instance.tasks().get(job), plan.slots[job]);
            clock = Math.max(clock, plan.slots[job].start());
        }
        System.arraycopy(waiting, 0, plan.list, 0, place);
        if (place < waiting.length) {
            finishInHaste(plan, Arrays.copyOfRange(waiting, place, waiting.length));
        }
    }

    /** The jobs that still wait follow by release, and else by priority. */
    private void finishInHaste(SlotPlan plan, int[] waiting) {
        int placed = plan.list.length - waiting.length;
        double[] releases = new double[waiting.length];
        Arrays.setAll(releases, index ->
                (double) instance.tasks().get(waiting[index]).job().release());
        int[] ranks = Ranking.ascending(releases);
        for (int rank = 0; rank < ranks.length; rank++) {
            plan.list[placed + rank] = waiting[ranks[rank]];
        }
        decoder.decode(plan.list, placed, plan.slots);
    }

    private double priority(int index) {
        Job job = instance.tasks().get(index).job();
        double work = guide.work[index] / job.weight();
        return switch (instance.objective()) {
            case MAKESPAN -> (double) -job.length();
            case TOTAL_FLOWTIME -> work;
            case TOTAL_TARDINESS -> job.due() == Job.NEVER ? job.due() * 1e-6 + work : job.due() - job.length() + work;
        };
    }

    /** Passes over jobs that are not yet released, but for the first of them to be. */
    private int choose(int[] waiting, int place, long clock, Slot[] slots) {
        long notBefore = ListDecoder.notBefore(
                waiting, place, Tuning.NEAR_LOOK_BACK + (guide.isPacking() ? waiting.length : 0), slots);
        int nextReleased = -1;
        int chosen = -1;
        double lowest = Double.MAX_VALUE;
        for (int index = place, tried = 0;
                index < waiting.length && tried < (guide.isPacking() ? 1 : Tuning.CANDIDATES);
                index++) {
            Task task = instance.tasks().get(waiting[index]);
            if (task.job().release() > clock + task.job().length() / 2) {
                boolean sooner = nextReleased < 0
                        || task.job().release()
                                < instance.tasks()
                                        .get(waiting[nextReleased])
                                        .job()
                                        .release();
                nextReleased = sooner ? index : nextReleased;
                continue;
            }
            Slot slot = slots[waiting[index]];
            decoder.fitter.fit(task, notBefore, Job.NEVER, Manner.PLAIN, slot);
            double score = slot.end() - task.job().length() + Tuning.PULL * guide.grain * tried++;
            if (score < lowest) {
                lowest = score;
                chosen = index;
            }
        }
        if (chosen < 0) {
            decoder.fitter.fit(
                    instance.tasks().get(waiting[nextReleased]),
                    notBefore,
                    Job.NEVER,
                    Manner.PLAIN,
                    slots[waiting[nextReleased]]);
            return nextReleased;
        }
        return chosen;
    }
}
