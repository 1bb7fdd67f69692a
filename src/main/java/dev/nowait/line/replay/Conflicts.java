package dev.nowait.line.replay;

import dev.nowait.line.replay.MachineQueues.Stay;
import dev.nowait.shop.PlacedOperation;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the lots of a flexible line that cannot stay where they are placed. */
final class Conflicts {
    private final MachineQueues queues;
    private final Moment moment;
    private final Set<Lot> evicted = new HashSet<>();
    private boolean startedWorkFits;

    /** Evicts waiting lots until the others fit. Of two that conflict, the later one goes; a started one never does. */
    Conflicts(List<Lot> lots, Moment moment) {
        this.moment = moment;
        queues = new MachineQueues(lots, moment);
        for (int known = -1; known < evicted.size(); ) {
            known = evicted.size();
            startedWorkFits = true;
            queues.byMachine().forEach((machine, queue) -> {
                int capacity = moment.equipment().capacity(machine);
                if (capacity == 1) {
                    checkSingle(queue);
                } else {
                    checkRoom(queue, capacity);
                }
            });
        }
    }

    Set<Lot> evicted() {
        return evicted;
    }

    /** False if a started lot is left with a changeover for which it has no time. */
    boolean startedWorkFits() {
        return startedWorkFits;
    }

    private void checkSingle(List<Stay> queue) {
        Stay before = null;
        long busyUntil = Long.MIN_VALUE;
        for (Stay stay : queue) {
            if (evicted.contains(stay.lot())) {
                continue;
            }
            if (!queues.fitsBehind(stay, before, busyUntil) || isAmbiguous(stay, before)) {
                if (!moment.hasStarted(stay.lot())) {
                    evicted.add(stay.lot());
                    continue;
                }
                if (before != null && !moment.hasStarted(before.lot())) {
                    evicted.add(before.lot());
                } else {
                    startedWorkFits = false;
                }
            }
            before = stay;
            busyUntil = Math.max(busyUntil, stay.placed().end());
        }
    }

    /** Of two orders' operations of no length at one time, nobody could say which leaves its family. */
    private boolean isAmbiguous(Stay stay, @Nullable Stay before) {
        return before != null
                && before.lot() != stay.lot()
                && before.placed().start() == stay.placed().end()
                && before.placed().changeoverStart()
                        >= Math.min(moment.time, before.placed().start())
                && !(moment.hasStarted(before.lot()) && moment.hasStarted(stay.lot()))
                && moment.equipment().changesOver(stay.placed().machine());
    }

    private void checkRoom(List<Stay> queue, int capacity) {
        Queue<Stay> inside = new PriorityQueue<>(
                Comparator.comparingLong(stay -> stay.placed().end()));
        for (Stay stay : queue) {
            PlacedOperation placed = stay.placed().withChangeover(0);
            if (!moment.hasStarted(stay.lot()) && !moment.isOpenFor(placed)) {
                evicted.add(stay.lot());
            }
            if (!evicted.contains(stay.lot()) && placed.start() < placed.end()) {
                while (!inside.isEmpty() && inside.element().placed().end() <= placed.start()) {
                    inside.remove();
                }
                inside.add(stay);
                if (inside.size() > capacity) {
                    inside.stream()
                            .map(Stay::lot)
                            .filter(lot -> !moment.hasStarted(lot))
                            .max(Comparator.comparingLong(Lot::start))
                            .ifPresent(evicted::add);
                    inside.removeIf(other -> evicted.contains(other.lot()));
                }
            }
        }
    }
}
