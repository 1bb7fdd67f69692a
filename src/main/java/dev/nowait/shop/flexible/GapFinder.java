package dev.nowait.shop.flexible;

import dev.nowait.shop.Job;
import java.util.Arrays;

/** Finds gaps for one task's steps while nothing is booked or removed, and remembers them. Not thread-safe. */
public final class GapFinder {
    Timetable timetable;
    private Gap[] gaps = {};
    private int[] checkOrder = {};
    private long giveUp;

    public GapFinder(Timetable timetable) {
        this.timetable = timetable;
    }

    /** Forgets all gaps. */
    void turnTo(Task task, long latestStart) {
        int count = task.choicesBefore[task.steps.length];
        if (gaps.length < count) {
            gaps = new Gap[count];
            Arrays.setAll(gaps, index -> new Gap());
        }
        for (int index = 0; index < count; index++) {
            gaps[index].forget();
        }
        checkOrder = checkOrder.length < task.steps.length ? new int[task.steps.length] : checkOrder;
        giveUp = latestStart;
    }

    /** The first gap in which a step, done by this choice, can start at {@code from} or later. */
    Gap find(Task task, int step, int choice, long from) {
        Gap gap = gaps[task.choicesBefore[step] + choice];
        if (from < gap.searchedFrom || from > gap.latestStart) {
            search(task, task.steps[step], choice, from, gap);
        }
        return gap;
    }

    private void search(Task task, Step step, int choice, long from, Gap gap) {
        Service service = step.services[choice];
        long seconds = step.seconds(choice);
        gap.cursor = from < gap.searchedFrom ? 0 : gap.cursor;
        gap.searchedFrom = from;
        timetable.machines[service.machine()].find(service, task.job, from, seconds, 1, giveUp, gap);
        gap.latestStart = gap.until - seconds;
    }

    /**
     * A time before which the task cannot start: each step must find some machine, as far from the start as its
     * waits and stretches allow. Where there are none, it can start then. Stops once it is past {@code enough}.
     */
    long soonestStart(Task task, long notBefore, long enough) {
        Step[] steps = task.steps;
        int[] order = checkOrder;
        System.arraycopy(task.hardestFirst, 0, order, 0, steps.length);
        long start = notBefore;
        for (int agreed = 0; agreed < steps.length && start <= enough; ) {
            int index = order[agreed];
            Step step = steps[index];
            long needed = soonest(task, index, start + step.soonest, start + step.latest) - step.latest;
            if (needed <= start) {
                agreed++;
                continue;
            }
            // The step that objected last is the likeliest to object again.
            for (; agreed > 0; agreed--) {
                order[agreed] = order[agreed - 1];
            }
            order[0] = index;
            start = needed;
            agreed = step.soonest == step.latest ? 1 : 0;
        }
        return start;
    }

    /** The step's earliest start on any machine, or any that is good enough. */
    private long soonest(Task task, int step, long from, long goodEnough) {
        long soonest = Job.NEVER;
        for (int choice = task.steps[step].choices() - 1; choice >= 0 && soonest > goodEnough; choice--) {
            soonest = Math.min(soonest, find(task, step, choice, from).start);
        }
        return soonest;
    }

    /** For each step, a time before which it cannot start, whatever else is booked later. */
    public long[] soonestStarts(Task task) {
        long release = task.job.release();
        long latest = timetable.giveUp(task.job, release);
        turnTo(task, latest);
        long start = soonestStart(task, release, latest);
        start = start > latest ? release : start;
        long[] starts = new long[task.steps.length];
        for (int step = 0; step < starts.length; step++) {
            long from = start + task.steps[step].soonest;
            if (task.steps[step].follows) {
                from = Math.max(from, starts[step - 1] + task.job.entry(step) - task.job.entry(step - 1));
            }
            starts[step] = Math.max(from, Math.min(latest, soonest(task, step, from, from)));
        }
        return starts;
    }

    /** The first start from {@code from} on of a step that needs so many places, and lasts at least until {@code end}. */
    public long earliestStart(Task task, int step, int choice, int places, long from, long end) {
        Service service = task.steps[step].services[choice];
        long seconds = task.steps[step].seconds(choice);
        Gap gap = new Gap();
        for (long time = from; ; time = Math.max(gap.start, gap.until - seconds) + 1) {
            timetable.machines[service.machine()].find(
                    service, task.job, time, seconds, places, timetable.giveUp(task.job, from), gap);
            if (gap.until >= end) {
                return gap.start;
            }
        }
    }
}
