package dev.nowait.shop.flexible;

import java.util.ArrayList;
import java.util.List;

/**
 * Shares operations with given times out among machines that are alike. In order of start, each takes the free machine
 * that will be stopped or booked soonest. If the only free one is about to stop, it tries to trade its latest work with
 * a busy one that is not.
 */
final class PoolAssignment {
    record Work(Task task, Slot slot, int step) {
        long start() {
            return slot.starts[step];
        }

        long end() {
            return slot.ends[step];
        }
    }

    private static final long UNAVAILABLE = Long.MAX_VALUE;

    private final Timetable fixed;
    private final int[] machines;

    /** Each machine's work so far, in order. */
    private final List<List<Work>> given = new ArrayList<>();

    private final Gap gap = new Gap();

    PoolAssignment(Timetable fixed, int[] machines) {
        this.fixed = fixed;
        this.machines = machines;
        while (given.size() < machines.length) {
            given.add(new ArrayList<>());
        }
    }

    /** Sets the slots' choices; false if it found no way. */
    boolean share(List<Work> work) {
        work.sort((one, other) -> one.start() != other.start()
                ? Long.compare(one.start(), other.start())
                : Long.compare(one.end(), other.end()));
        for (Work each : work) {
            int member = tightestFor(each);
            member = member < 0 ? freedByTradeFor(each) : member;
            if (member < 0) {
                return false;
            }
            given.get(member).add(each);
        }
        for (int member = 0; member < machines.length; member++) {
            for (Work each : given.get(member)) {
                each.slot.choices[each.step] = each.task.steps[each.step].choiceOf(machines[member]);
            }
        }
        return true;
    }

    private int tightestFor(Work work) {
        int tightest = -1;
        long soonest = UNAVAILABLE;
        for (int member = 0; member < machines.length; member++) {
            long until = isFree(member, work) ? availableUntil(member, work) : UNAVAILABLE;
            if (until < soonest) {
                soonest = until;
                tightest = member;
            }
        }
        return tightest;
    }

    private int freedByTradeFor(Work work) {
        for (int busy = 0; busy < machines.length; busy++) {
            for (int free = 0; free < machines.length; free++) {
                if (isFree(free, work)
                        && !isFree(busy, work)
                        && availableUntil(busy, work) != UNAVAILABLE
                        && trade(busy, free)) {
                    return busy;
                }
            }
        }
        return -1;
    }

    /** Swaps two machines' work back to the last moment at which neither was in the middle of any, if each can do the other's. */
    private boolean trade(int busy, int free) {
        List<Work> ofBusy = given.get(busy);
        List<Work> ofFree = given.get(free);
        int keptByBusy = ofBusy.size() - 1;
        int keptByFree = ofFree.size();
        for (long cut = ofBusy.get(keptByBusy).start(); ; ) {
            if (keptByFree > 0 && ofFree.get(keptByFree - 1).end() > cut) {
                cut = Math.min(cut, ofFree.get(--keptByFree).start());
            } else if (keptByBusy > 0 && ofBusy.get(keptByBusy - 1).end() > cut) {
                cut = Math.min(cut, ofBusy.get(--keptByBusy).start());
            } else {
                break;
            }
        }
        List<Work> toFree = List.copyOf(ofBusy.subList(keptByBusy, ofBusy.size()));
        List<Work> toBusy = List.copyOf(ofFree.subList(keptByFree, ofFree.size()));
        if (!canDo(free, toFree) || !canDo(busy, toBusy)) {
            return false;
        }
        ofBusy.subList(keptByBusy, ofBusy.size()).clear();
        ofFree.subList(keptByFree, ofFree.size()).clear();
        ofBusy.addAll(toBusy);
        ofFree.addAll(toFree);
        return true;
    }

    private boolean canDo(int member, List<Work> work) {
        return work.stream().allMatch(each -> availableUntil(member, each) != UNAVAILABLE);
    }

    private boolean isFree(int member, Work work) {
        List<Work> own = given.get(member);
        return own.isEmpty() || own.get(own.size() - 1).end() <= work.start();
    }

    /** When the machine is next stopped or booked for fixed work, if that leaves time for this work. */
    private long availableUntil(int member, Work work) {
        Step step = work.task.steps[work.step];
        gap.cursor = 0;
        fixed.machines[machines[member]].find(
                step.services[step.choiceOf(machines[member])],
                work.task.job,
                work.start(),
                work.end() - work.start(),
                1,
                work.start(),
                gap);
        return gap.start == work.start() ? gap.until : UNAVAILABLE;
    }
}
