package dev.nowait.shop.flexible;

import dev.nowait.shop.Job;
import java.util.Arrays;

/** Finds gaps for one routing's steps while nothing is booked or removed, and remembers them. Not thread-safe. */
public final class GapFinder {
    private final Timetable timetable;
    private Gap[] gaps = {};
    private int[] checkOrder = {};
    private long giveUp;

    public GapFinder(Timetable timetable) {
        this.timetable = timetable;
    }

    /** Forgets all gaps. */
    void turnTo(Routing routing, long latestStart) {
        int count = routing.choicesBefore[routing.steps.length];
        if (gaps.length < count) {
            gaps = new Gap[count];
            Arrays.setAll(gaps, index -> new Gap());
        }
        for (int index = 0; index < count; index++) {
            gaps[index].forget();
        }
        checkOrder = checkOrder.length < routing.steps.length ? new int[routing.steps.length] : checkOrder;
        giveUp = latestStart;
    }

    /** The first gap in which a step, done by this choice, can start at {@code from} or later. */
    Gap find(Routing routing, int step, int choice, long from) {
        Gap gap = gaps[routing.choicesBefore[step] + choice];
        if (from < gap.searchedFrom || from > gap.latestStart) {
            search(routing, routing.steps[step], choice, from, gap);
        }
        return gap;
    }

    private void search(Routing routing, Step step, int choice, long from, Gap gap) {
        Service service = step.services[choice];
        long seconds = step.seconds(choice);
        gap.cursor = from < gap.searchedFrom ? 0 : gap.cursor;
        gap.searchedFrom = from;
        timetable.machines[service.machine()].find(service, routing.job, from, seconds, 1, giveUp, gap);
        gap.latestStart = gap.until - seconds;
    }

    /**
     * A time before which the routing cannot start: each step must find some machine, as far from the start as its
     * waits and stretches allow. Where there are none, it can start then. Stops once it is past {@code enough}.
     */
    long soonestStart(Routing routing, long notBefore, long enough) {
        Step[] steps = routing.steps;
        int[] order = checkOrder;
        System.arraycopy(routing.hardestFirst, 0, order, 0, steps.length);
        long start = notBefore;
        for (int agreed = 0; agreed < steps.length && start <= enough; ) {
            int index = order[agreed];
            Step step = steps[index];
            long needed = soonest(routing, index, start + step.soonest, start + step.latest) - step.latest;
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
    private long soonest(Routing routing, int step, long from, long goodEnough) {
        long soonest = Job.NEVER;
        for (int choice = routing.steps[step].choices() - 1; choice >= 0 && soonest > goodEnough; choice--) {
            soonest = Math.min(soonest, find(routing, step, choice, from).start);
        }
        return soonest;
    }

    /** For each step, a time before which it cannot start, whatever else is booked later. */
    public long[] soonestStarts(Routing routing) {
        long release = routing.job.release();
        long latest = timetable.giveUp(routing.job, release);
        turnTo(routing, latest);
        long start = soonestStart(routing, release, latest);
        start = start > latest ? release : start;
        long[] starts = new long[routing.steps.length];
        for (int step = 0; step < starts.length; step++) {
            long from = start + routing.steps[step].soonest;
            if (step > 0 && routing.steps[step].offset == Step.FOLLOWS) {
                from = Math.max(from, starts[step - 1] + routing.job.entry(step) - routing.job.entry(step - 1));
            }
            starts[step] = Math.max(from, Math.min(latest, soonest(routing, step, from, from)));
        }
        return starts;
    }
}
