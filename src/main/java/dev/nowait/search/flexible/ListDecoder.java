package dev.nowait.search.flexible;

import dev.nowait.search.run.Budget;
import dev.nowait.search.run.Ranking;
import dev.nowait.shop.Job;
import dev.nowait.shop.flexible.Fitter;
import dev.nowait.shop.flexible.FlexibleInstance;
import dev.nowait.shop.flexible.Manner;
import dev.nowait.shop.flexible.Slot;
import dev.nowait.shop.flexible.Task;
import dev.nowait.shop.flexible.Timetable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Turns a list of jobs into a plan: each in turn takes the earliest slot that those before it have left. Not thread-safe. */
public final class ListDecoder {
    final Timetable timetable;
    final Fitter fitter;

    private final FlexibleInstance instance;
    private final Budget budget;

    public ListDecoder(FlexibleInstance instance, Budget budget) {
        this.instance = instance;
        this.budget = budget;
        timetable = instance.fixed().copy();
        fitter = new Fitter(timetable);
    }

    /**
     * Plans the whole list; the first {@code kept} jobs keep the slots that they have. Once the budget is over, the rest
     * is put behind the last few with little thought.
     */
    public void decode(int[] list, int kept, Slot[] slots) {
        timetable.copyFrom(instance.fixed());
        for (int place = 0; place < list.length; place++) {
            Task task = instance.tasks().get(list[place]);
            if (place >= kept) {
                boolean hasty = list.length > Tuning.LOOK_BACK && budget.isOver();
                long notBefore = notBefore(list, place, hasty ? Tuning.HASTY_LOOK_BACK : Tuning.LOOK_BACK, slots);
                fitter.fit(task, notBefore, Job.NEVER, hasty ? Manner.HASTY : Manner.PLAIN, slots[list[place]]);
            }
            timetable.book(task, slots[list[place]]);
        }
    }

    /** Gives a slot to each job that has none, behind the others: by release, and else as they are listed. */
    public void complete(int[] list, @Nullable Slot[] slots) {
        double[] keys = new double[list.length];
        int kept = 0;
        for (int place = 0; place < list.length; place++) {
            Task task = instance.tasks().get(list[place]);
            Slot slot = slots[list[place]];
            keys[place] = slot == null ? (double) task.job().release() : -1.0 / (1 + slot.start());
            kept += slot == null ? 0 : 1;
            slots[list[place]] = slot == null ? new Slot(task) : slot;
        }
        decode(Arrays.stream(Ranking.ascending(keys)).map(place -> list[place]).toArray(), kept, slots);
    }

    /** In a long list, a job looks for gaps only among the jobs shortly before it. */
    static long notBefore(int[] list, int place, int lookBack, Slot[] slots) {
        long earliest = place < lookBack ? 0 : Job.NEVER;
        for (int before = place - lookBack; before >= 0 && before < place; before++) {
            earliest = Math.min(earliest, slots[list[before]].start());
        }
        return earliest;
    }
}
