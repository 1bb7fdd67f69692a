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
    static void trim(Routing routing, Slot slot, long[] until, long[] latestStarts) {
        Step[] steps = routing.steps;
        long latestEnd = 0;
        for (int index = 0; index < steps.length; index++) {
            long latest = until[index] - steps[index].seconds(slot.choices[index]);
            if (isPinned(routing, index)) {
                latest = slot.starts[index];
            } else if (index > 0) {
                latest = Math.min(latest, latestEnd + steps[index - 1].transfer + steps[index - 1].maxWait);
            }
            latestStarts[index] = latest;
            latestEnd = isContested(routing, index)
                    ? slot.ends[index]
                    : Math.min(until[index], latest + steps[index].longest(slot.choices[index]));
        }
        for (int index = steps.length - 1; index >= 0; index--) {
            Step step = steps[index];
            long seconds = step.seconds(slot.choices[index]);
            if (index + 1 < steps.length && steps[index + 1].offset == Step.FOLLOWS) {
                long arrival = slot.starts[index + 1] - step.transfer;
                slot.starts[index] = Math.min(latestStarts[index], arrival - seconds);
                slot.ends[index] = Math.max(slot.starts[index] + seconds, arrival - step.maxWait);
            }
        }
    }

    /** Branches count from the order's start, so in an order that has any, neither may move. */
    private static boolean isPinned(Routing routing, int step) {
        return (step == 0 ? routing.hasBranches : routing.steps[step].offset != Step.FOLLOWS)
                || isContested(routing, step);
    }

    /** A step that shares a machine with another branch has a gap that says nothing of that branch. */
    private static boolean isContested(Routing routing, int step) {
        if (!routing.hasRivals) {
            return false;
        }
        for (int later = step + 1; later < routing.steps.length; later++) {
            if (Arrays.binarySearch(routing.rivals[later], step) >= 0) {
                return true;
            }
        }
        return routing.rivals[step].length > 0;
    }
}
