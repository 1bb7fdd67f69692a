package dev.nowait.shop.flexible;

import dev.nowait.shop.Job;

/**
 * Finds an early slot for an order among what is booked. It takes the steps in turn, each on the machine that ends it
 * first. Where a step cannot follow in time, the one before it must end later, and so on back to the order's start.
 * Not thread-safe.
 */
public final class Fitter {

    private static final int TRIES = 4;
    private static final int NONE = -1;

    private Timetable timetable;
    private final GapFinder gaps;

    private final Gap crowded = new Gap();
    private long[] startFrom = {};
    private long[] endFrom = {};
    private long[] until = {};
    private int[] banned = {};

    /** For each step, another of the job's own that kept it off a machine when it last chose, or {@link #NONE}. */
    private int[] blockers = {};

    public Fitter(Timetable timetable) {
        this.timetable = timetable;
        gaps = new GapFinder(timetable);
    }

    /** Fits into another timetable of the same line from now on. */
    public void turnTo(Timetable other) {
        timetable = other;
        gaps.timetable = other;
    }

    /** Fills the slot, unless it would end after {@code latestEnd}. Books nothing. */
    public boolean fit(Task task, long notBefore, long latestEnd, Manner manner, Slot slot) {
        long from = Math.max(notBefore, task.job.release());
        long giveUp = timetable.giveUp(task.job, from);
        long latestStart = latestEnd - task.job.length();
        gaps.turnTo(task, giveUp);
        long start = gaps.soonestStart(task, from, Math.min(giveUp, latestStart));
        long last = Math.min(giveUp, latestStart);
        boolean found = false;
        for (int attempt = 0; attempt < (task.hasRivals ? TRIES : 1) && start <= last && !found; attempt++) {
            found = place(task, start, last, manner, attempt, false, slot);
        }
        if (task.hasRivals && task.hasSlack && start <= last && (!found || slot.start() > start)) {
            // Its branches may have put it off for want of a second machine, where a wait or a stretch would have done.
            Slot other = new Slot(task);
            for (int attempt = 0; attempt < TRIES; attempt++) {
                if (place(task, start, found ? slot.start() - 1 : last, manner, attempt, true, other)
                        && (!found || other.end < slot.end)) {
                    slot.copyFrom(other);
                    found = true;
                }
            }
        }
        if (found) {
            return slot.end <= latestEnd;
        }
        return latestStart > giveUp && new ShapeFitter(timetable).fit(task, task.safeShape(), from, latestEnd, slot);
    }

    /** One try, with no resort to the task's safe shape. */
    boolean tryOnce(Task task, long from, Manner manner, Slot slot) {
        long giveUp = timetable.giveUp(task.job, from);
        gaps.turnTo(task, giveUp);
        return place(task, from, giveUp, manner, 0, false, slot);
    }

    /** With {@code shares}, branches that want one machine take turns at it even if another will be free later. */
    private boolean place(
            Task task, long from, long latestStart, Manner manner, int attempt, boolean shares, Slot slot) {
        Step[] steps = task.steps;
        reset(steps.length, from);
        int repairs = 0;
        for (int step = 0; step < steps.length; ) {
            Step current = steps[step];
            long origin = current.follows ? slot.ends[step - 1] : step == 0 ? from : slot.start();
            long ready = origin + current.leastLag;
            long latest = step == 0 ? Job.NEVER : origin + current.mostLag;
            boolean chosen = choose(task, step, Math.max(ready, startFrom[step]), latest, manner, slot);
            int blocker = blockers[step];
            if (!chosen || (shares && blocker != NONE && slot.starts[step] > latest)) {
                if (blocker == NONE || ++repairs > 2 * steps.length) {
                    return false;
                }
                step = makeWay(task, step, blocker, ready, manner.bits(attempt, repairs), slot);
            } else if (slot.starts[step] - steps[step].latest > latestStart) {
                return false;
            } else if (slot.starts[step] <= latest) {
                step++;
            } else if (current.follows) {
                endFrom[step - 1] = slot.ends[step - 1] + slot.starts[step] - latest;
                step--;
            } else {
                startFrom[0] = slot.starts[step] - current.leastLag;
                step = 0;
            }
        }
        if (task.hasSlack && !manner.keepsWaits()) {
            Slack.trim(task, slot, until, startFrom);
        }
        slot.finish(task);
        return true;
    }

    private void reset(int steps, long from) {
        if (until.length < steps) {
            startFrom = new long[steps];
            endFrom = new long[steps];
            until = new long[steps];
            banned = new int[steps];
            blockers = new int[steps];
        }
        for (int step = 0; step < steps; step++) {
            startFrom[step] = from;
            endFrom[step] = from;
            banned[step] = NONE;
        }
    }

    /**
     * Gives the step its best machine: of those that can start it by {@code latest}, the one that ends it first, and on a
     * tie the one with the tightest gap. If none can, the one that starts it first.
     */
    private boolean choose(Task task, int index, long ready, long latest, Manner manner, Slot slot) {
        Step step = task.steps[index];
        int tied = manner.tiedChoice(index, step.choices());
        long bestRank = Long.MAX_VALUE;
        long bestIdle = 0;
        blockers[index] = NONE;
        for (int choice = tied == Manner.UNTIED ? step.choices() - 1 : tied; choice >= Math.max(0, tied); choice--) {
            long from = Math.max(ready, endFrom[index] - step.longest(choice));
            while (choice != banned[index]) {
                Gap gap = gaps.find(task, index, choice, from);
                long start = Math.max(from, gap.start);
                long end = Math.max(start + step.seconds(choice), endFrom[index]);
                long rank = start <= latest ? end : Job.NEVER + start;
                if (start == Job.NEVER || rank > bestRank) {
                    break;
                }
                int rival = end <= gap.until && start <= latest
                        ? rivalInTheWay(task, index, choice, start, end, slot)
                        : NONE;
                if (end > gap.until) {
                    from = Math.max(start, gap.until - step.seconds(choice)) + 1;
                } else if (rival != NONE) {
                    blockers[index] = rival;
                    from = slot.ends[rival];
                    if (from > latest) {
                        break;
                    }
                } else {
                    long idle = Math.min(start - gap.idleSince, gap.until - end);
                    if (rank < bestRank || idle < bestIdle) {
                        bestRank = rank;
                        bestIdle = idle;
                        slot.choices[index] = choice;
                        slot.starts[index] = start;
                        slot.ends[index] = end;
                        until[index] = gap.until;
                    }
                    if (manner.hasty() && start == ready) {
                        return true;
                    }
                    break;
                }
            }
        }
        return bestRank < Long.MAX_VALUE;
    }

    /** One of the job's other branches, if they leave the machine no room then; else {@link #NONE}. */
    private int rivalInTheWay(Task task, int step, int choice, long start, long end, Slot slot) {
        Service service = task.steps[step].services[choice];
        int rivals = slot.rivalsOn(task, step, service.machine(), start, end);
        if (rivals == 0) {
            return NONE;
        }
        crowded.cursor = 0;
        timetable.machines[service.machine()].find(service, task.job, start, end - start, rivals + 1, start, crowded);
        int found = NONE;
        for (int rival : task.rivals[step]) {
            found = slot.machine(task, rival) == service.machine() && slot.overlaps(rival, start, end) ? rival : found;
        }
        return crowded.start == start ? NONE : found;
    }

    /** Two branches want one machine: one takes another, or one goes later. Gives the step to go on from. */
    private int makeWay(Task task, int step, int blocker, long ready, int bits, Slot slot) {
        Step other = task.steps[blocker];
        boolean otherMayWait = other.latest > other.soonest;
        boolean ownMayWait = task.steps[step].latest > task.steps[step].soonest;
        if (other.choices() > 1 && ((bits & 1) == 0 || !(otherMayWait || ownMayWait))) {
            banned[blocker] = slot.choices[blocker];
        } else if (ownMayWait && ((bits & 2) == 0 || !otherMayWait)) {
            startFrom[step] = slot.ends[blocker];
            return step;
        } else {
            long end = ready + task.job.exit(step) - task.job.entry(step);
            startFrom[blocker] = Math.max(slot.starts[blocker] + 1, end);
        }
        return blocker;
    }
}
