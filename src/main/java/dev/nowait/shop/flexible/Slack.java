package dev.nowait.shop.flexible;

import java.util.Arrays;

/** Takes needless waits and stretches out of a slot, by starting its steps as late as their gaps allow. */
final class Slack {
    private Slack() {}

    /**
     * The last step of each branch keeps its end.
     *
     * @param until the latest end of each step in its gap
     * @param latestStarts is overwritten
     */
    static void trim(Task task, Slot slot, long[] until, long[] latestStarts) {
        Step[] steps = task.steps;
        long latestEnd = 0;
        for (int index = 0; index < steps.length; index++) {
            long latest = until[index] - steps[index].seconds(slot.choices[index]);
            if (isPinned(task, index)) {
                latest = slot.starts[index];
            } else if (index > 0) {
                latest = Math.min(latest, latestEnd + steps[index].mostLag);
            }
            latestStarts[index] = latest;
            latestEnd = isContested(task, index)
                    ? slot.ends[index]
                    : Math.min(until[index], latest + steps[index].longest(slot.choices[index]));
        }
        for (int index = steps.length - 1; index >= 0; index--) {
            Step step = steps[index];
            long seconds = step.seconds(slot.choices[index]);
            if (index + 1 < steps.length && steps[index + 1].follows) {
                long next = slot.starts[index + 1];
                slot.starts[index] = Math.min(latestStarts[index], next - steps[index + 1].leastLag - seconds);
                slot.ends[index] = Math.max(slot.starts[index] + seconds, next - steps[index + 1].mostLag);
            }
        }
    }

    /** Branches count from the order's start, so in an order that has any, neither may move. */
    private static boolean isPinned(Task task, int step) {
        return (step == 0 ? task.hasBranches : !task.steps[step].follows) || isContested(task, step);
    }

    /** A step that shares a machine with another branch has a gap that says nothing of that branch. */
    private static boolean isContested(Task task, int step) {
        if (!task.hasRivals) {
            return false;
        }
        for (int later = step + 1; later < task.steps.length; later++) {
            if (Arrays.binarySearch(task.rivals[later], step) >= 0) {
                return true;
            }
        }
        return task.rivals[step].length > 0;
    }
}
