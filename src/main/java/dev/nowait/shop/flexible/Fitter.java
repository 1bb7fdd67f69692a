package dev.nowait.shop.flexible;

import dev.nowait.shop.Job;

/**
 * Finds an early slot for an order among what is booked. It takes the steps in turn, each on the machine that ends it
 * first. Where a step cannot follow in time, the one before it must end later, and so on back to the order's start.
 * Not thread-safe.
 */
public final class Fitter {
    /** The plain way to fit. Any other variant leaves waits untrimmed or ties some steps to machines, as its bits say. */
    public static final int PLAIN = 0;

    /** The variant that is quickest: each step takes the first machine that is free for it. */
    public static final int HASTY = 2;

    private static final int TRIES = 4;
    private static final int NONE = -1;

    private final Timetable timetable;
    private final GapFinder gaps;
    private final ShapeFitter shapes;
    private final Gap crowded = new Gap();
    private long[] startFrom = {};
    private long[] endFrom = {};
    private long[] until = {};
    private int[] banned = {};
    private int blocker;

    public Fitter(Timetable timetable) {
        this.timetable = timetable;
        gaps = new GapFinder(timetable);
        shapes = new ShapeFitter(timetable);
    }

    /** Fills the slot, unless it would end after {@code latestEnd}. Books nothing. */
    public boolean fit(Routing routing, long notBefore, long latestEnd, int variant, Slot slot) {
        long from = Math.max(notBefore, routing.job.release());
        long giveUp = timetable.giveUp(routing.job, from);
        long latestStart = latestEnd - routing.job.length();
        gaps.turnTo(routing, giveUp);
        long start = gaps.soonestStart(routing, from, Math.min(giveUp, latestStart));
        long last = Math.min(giveUp, latestStart);
        boolean found = false;
        for (int attempt = 0; attempt < (routing.hasRivals ? TRIES : 1) && start <= last && !found; attempt++) {
            found = place(routing, start, last, variant, attempt, false, slot);
        }
        if (routing.hasRivals && routing.hasSlack && start <= last && (!found || slot.start() > start)) {
            // Its branches may have put it off for want of a second machine, where a wait or a stretch would have done.
            Slot other = new Slot(routing);
            for (int attempt = 0; attempt < TRIES; attempt++) {
                if (place(routing, start, found ? slot.start() - 1 : last, variant, attempt, true, other)
                        && (!found || other.end < slot.end)) {
                    slot.copyFrom(other);
                    found = true;
                }
            }
        }
        if (found) {
            return slot.end <= latestEnd;
        }
        return latestStart > giveUp && shapes.fit(routing, routing.safeShape(), from, latestEnd, slot);
    }

    /** One try, with no resort to the routing's safe shape. */
    boolean tryOnce(Routing routing, long from, int variant, Slot slot) {
        long giveUp = timetable.giveUp(routing.job, from);
        gaps.turnTo(routing, giveUp);
        return place(routing, from, giveUp, variant, 0, false, slot);
    }

    /** With {@code shares}, branches that want one machine take turns at it even if another will be free later. */
    private boolean place(
            Routing routing, long from, long latestStart, int variant, int attempt, boolean shares, Slot slot) {
        Step[] steps = routing.steps;
        reset(steps.length, from);
        int repairs = 0;
        for (int step = 0; step < steps.length; ) {
            boolean follows = step > 0 && steps[step].offset == Step.FOLLOWS;
            long ready = follows
                    ? slot.ends[step - 1] + steps[step - 1].transfer
                    : step == 0 ? from : slot.start() + steps[step].offset;
            long latest = step == 0 ? Job.NEVER : follows ? ready + steps[step - 1].maxWait : ready;
            boolean chosen = choose(routing, step, Math.max(ready, startFrom[step]), latest, variant, slot);
            if (!chosen || (shares && blocker != NONE && slot.starts[step] > latest)) {
                if (blocker == NONE || ++repairs > 2 * steps.length) {
                    return false;
                }
                step = makeWay(routing, step, ready, mix(variant + attempt, repairs), slot);
            } else if (slot.starts[step] - steps[step].latest > latestStart) {
                return false;
            } else if (slot.starts[step] <= latest) {
                step++;
            } else if (follows) {
                endFrom[step - 1] = slot.ends[step - 1] + slot.starts[step] - latest;
                step--;
            } else {
                startFrom[0] = slot.starts[step] - steps[step].offset;
                step = 0;
            }
        }
        if (routing.hasSlack && (variant & 1) == 0) {
            Slack.trim(routing, slot, until, startFrom);
        }
        slot.finish(routing);
        return true;
    }

    private void reset(int steps, long from) {
        if (until.length < steps) {
            startFrom = new long[steps];
            endFrom = new long[steps];
            until = new long[steps];
            banned = new int[steps];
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
    private boolean choose(Routing routing, int index, long ready, long latest, int variant, Slot slot) {
        Step step = routing.steps[index];
        int tied = tiedChoice(step, index, variant);
        long bestRank = Long.MAX_VALUE;
        long bestIdle = 0;
        blocker = NONE;
        for (int choice = tied == NONE ? step.choices() - 1 : tied; choice >= Math.max(0, tied); choice--) {
            long from = Math.max(ready, endFrom[index] - step.longest(choice));
            while (choice != banned[index]) {
                Gap gap = gaps.find(routing, index, choice, from);
                long start = Math.max(from, gap.start);
                long end = Math.max(start + step.seconds(choice), endFrom[index]);
                long rank = start <= latest ? end : Job.NEVER + start;
                if (start == Job.NEVER || rank > bestRank) {
                    break;
                }
                if (end > gap.until) {
                    from = Math.max(start, gap.until - step.seconds(choice)) + 1;
                } else if (start <= latest && collides(routing, index, choice, start, end, slot)) {
                    from = slot.ends[blocker];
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
                    if (variant == HASTY && start == ready) {
                        return true;
                    }
                    break;
                }
            }
        }
        return bestRank < Long.MAX_VALUE;
    }

    private static int tiedChoice(Step step, int index, int variant) {
        if (variant >>> 2 == 0) {
            return NONE;
        }
        int bits = mix(variant, -index);
        return (bits & 1) == 0 ? NONE : (bits >>> 1) % step.choices();
    }

    /** Whether the order's other branches leave the machine no room then. If so, one of them is the blocker. */
    private boolean collides(Routing routing, int step, int choice, long start, long end, Slot slot) {
        Service service = routing.steps[step].services[choice];
        int rivals = slot.rivalsOn(routing, step, service.machine(), start, end);
        if (rivals == 0) {
            return false;
        }
        crowded.cursor = 0;
        timetable.machines[service.machine()].find(
                service, routing.job, start, end - start, rivals + 1, start, crowded);
        if (crowded.start == start) {
            return false;
        }
        for (int rival : routing.rivals[step]) {
            if (slot.machine(routing, rival) == service.machine() && slot.overlaps(rival, start, end)) {
                blocker = rival;
            }
        }
        return true;
    }

    /** Two branches want one machine: one takes another, or one goes later. Gives the step to go on from. */
    private int makeWay(Routing routing, int step, long ready, int bits, Slot slot) {
        Step other = routing.steps[blocker];
        boolean otherMayWait = other.latest > other.soonest;
        boolean ownMayWait = routing.steps[step].latest > routing.steps[step].soonest;
        if (other.choices() > 1 && ((bits & 1) == 0 || !(otherMayWait || ownMayWait))) {
            banned[blocker] = slot.choices[blocker];
        } else if (ownMayWait && ((bits & 2) == 0 || !otherMayWait)) {
            startFrom[step] = slot.ends[blocker];
            return step;
        } else {
            long end = ready + routing.job.exit(step) - routing.job.entry(step);
            startFrom[blocker] = Math.max(slot.starts[blocker] + 1, end);
        }
        return blocker;
    }

    private static int mix(int one, int other) {
        return (int) ((((one * 0x9E3779B97F4A7C15L) ^ other) * 0xBF58476D1CE4E5B9L) >>> 33);
    }
}
